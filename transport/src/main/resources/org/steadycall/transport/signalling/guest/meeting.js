/** @fileoverview The line to an app through brokers. It has the methods of the one in whip.js. */

import {fingerprintIn, randomName, sealOf, toHex} from './keys.js';
import {Broker} from './mqtt.js';

/** Until there is a verdict, the greeting and then the offer are repeated this often. */
const REPEAT_MS = 1000;

/** So many in a row with no reply mean that nobody is there. */
const MAX_UNANSWERED = 10;

const REFUSALS = {
  '403': 'The call was declined.',
  '404': 'That link is no longer valid. Ask for a new one.',
  '408': 'Nobody answered.',
  '409': 'The other side is in another call. Try again later.',
  '429': 'The other side has had too many calls. Wait a minute and try again.',
};

/**
 * @param {string} text As the app lends them.
 * @return {!Array<!Object>}
 */
const serversIn = (text) => text.split(' ').filter(Boolean).map((uri) => {
  const [, scheme, user = '', password = '', rest] = /^(\w+:)(?:([^:@]*):([^@]*)@)?(.*)$/.exec(uri);
  return {urls: scheme + rest, username: decodeURIComponent(user), credential: decodeURIComponent(password)};
}).filter((server) => server.urls.startsWith('stun:') || server.username);

/** A line to the app whose internet link this page was opened with. */
export class MeetingLine {
  /**
   * @param {!Object} link As link.js reads it.
   */
  constructor(link) {
    /** @private @const */
    this.link_ = link;
    /** @private @const */
    this.name_ = randomName();
    /** @private @const {!Map<string, string>} The last of each kind, for saying again. */
    this.standing_ = new Map();
    /** @private @const */
    this.counts_ = {sent: 0, unanswered: 0};
    /** @private @const {!Map<string, number>} The number of the latest of each kind, since brokers differ in speed. */
    this.heard_ = new Map();
    /** @private {string} */
    this.ticket_ = '-';
    /** @private {!Promise} Sealing and opening take turns, so that messages keep their order. */
    this.turn_ = Promise.resolve();
    /** @private {?Object} */
    this.listener_ = null;
    /** @private {?Object} */
    this.seal_ = null;
    /** @private {!Array<!Broker>} */
    this.brokers_ = [];
    /** @private {number} */
    this.repeater_ = 0;
  }

  /** @param {!Object} listener */
  open(listener) {
    this.listener_ = listener;
    this.connect_('hello');
  }

  /** @return {!Promise<string>} The name of the one who is called; empty if they do not say. It ends the line. */
  askName() {
    return new Promise((resolve) => {
      const done = (name) => {
        this.leave_();
        resolve(name);
      };
      this.listener_ = {onHost: done, onEnded: () => done('')};
      this.connect_('who');
    });
  }

  /**
   * @param {string} greeting
   * @private
   */
  connect_(greeting) {
    const listener = this.listener_;
    this.standing_.set(greeting, '');
    if (!this.link_.secret) {
      listener.onEnded('This link is cut short. Copy all of it, with the part after the #.');
    } else if (!this.link_.brokers.length) {
      listener.onEnded('A browser cannot call this link. Open it in the Steadycall app.');
    } else {
      this.repeater_ = setInterval(() => this.onTick_(), REPEAT_MS);
      this.inTurn_(async () => {
        this.seal_ = await sealOf(this.link_.secret);
        const topic = this.seal_.topicOf(this.name_);
        const onPayload = (payload) => this.inTurn_(async () => this.receive_(await this.seal_.open(payload, topic)));
        this.brokers_ = this.link_.brokers.map((broker) => new Broker(broker, topic, () => this.repeat_(), onPayload));
      });
    }
  }

  /** @param {string} sdp */
  describe(sdp) {
    this.stand_('offer', sdp);
  }

  /** @param {string} fragment */
  sendIce(fragment) {
    this.stand_('ice', fragment);
  }

  /** @param {string} state */
  tell(state) {
    this.stand_('state', state);
    // Nothing answers a state, so it is said a few times.
    [1, 2].forEach((repeats) => setTimeout(() => this.say_('state', this.standing_.get('state')), repeats * REPEAT_MS));
  }

  /** The media does not get through, so the line may have broken too. */
  suspect() {
    this.brokers_.forEach((broker) => broker.suspect());
  }

  /** Hangs up. */
  close() {
    // Nothing answers it, so it is said twice.
    this.say_('bye', '');
    this.say_('bye', '');
    this.leave_();
  }

  /** @private */
  leave_() {
    clearInterval(this.repeater_);
    this.inTurn_(() => this.brokers_.forEach((broker) => broker.close()));
  }

  /**
   * A task that fails, as opening a stranger's message does, is passed over.
   * @param {!Function} task
   * @private
   */
  inTurn_(task) {
    this.turn_ = this.turn_.then(task).catch(() => {});
  }

  /**
   * @param {string} kind
   * @param {string} body
   * @private
   */
  stand_(kind, body) {
    this.standing_.set(kind, body);
    this.say_(kind, body);
  }

  /**
   * @param {string} kind
   * @param {string} body
   * @private
   */
  say_(kind, body) {
    const text = `${kind} ${this.name_} ${this.ticket_} ${++this.counts_.sent}\n${body}`;
    this.inTurn_(async () => {
      const topic = this.seal_.topicOf('host');
      const payload = await this.seal_.close(text, topic);
      this.brokers_.forEach((broker) => broker.publish(topic, payload));
    });
  }

  /** @private */
  repeat_() {
    this.standing_.forEach((body, kind) => this.say_(kind, body));
  }

  /** @private */
  onTick_() {
    if (++this.counts_.unanswered <= MAX_UNANSWERED) {
      this.repeat_();
    } else if (this.brokers_.some((broker) => broker.ready)) {
      this.listener_.onEnded('Nobody is waiting for a call at this link: Steadycall is not running there, or the link no longer works.');
    } else {
      this.listener_.onEnded('The servers that set up the call cannot be reached. Check your connection.');
    }
  }

  /**
   * @param {string} text
   * @private
   */
  receive_(text) {
    const [head, kind, ticket, number] = /^(\w+) \S+ (\S+) (\d+)\n/.exec(text);
    const body = text.slice(head.length);
    if (kind === 'welcome' && this.standing_.delete('hello')) {
      this.ticket_ = ticket;
      this.listener_.onOpen(serversIn(body));
    }
    if (ticket !== this.ticket_ || Number(number) <= (this.heard_.get(kind) || 0)) return;
    this.heard_.set(kind, Number(number));
    this.counts_.unanswered = 0;
    if (kind === 'answer' && this.standing_.delete('offer')) {
      this.onAnswer_(body);
    } else if (kind === 'host') {
      this.listener_.onHost(body);
    } else if (kind === 'refuse') {
      this.listener_.onEnded(REFUSALS[body] || 'The other side could not take the call.');
    } else if (kind === 'ice') {
      this.listener_.onIce(body);
    } else if (kind === 'state') {
      this.listener_.onState(body);
    } else if (kind === 'bye') {
      this.listener_.onEnded('The call has ended.');
    }
  }

  /**
   * @param {string} sdp
   * @private
   */
  onAnswer_(sdp) {
    clearInterval(this.repeater_);
    if (fingerprintIn(sdp) === toHex(this.link_.fingerprint)) {
      this.listener_.onAnswer(sdp);
    } else {
      this.listener_.onEnded('The other side\'s key does not match the link, so the call was stopped.');
    }
  }
}
