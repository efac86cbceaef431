/** @fileoverview The line to an app through brokers. It has the methods of the one in whip.js. */

import {beginExchange} from './exchange.js';
import {bytesOf, fingerprintIn, hex, lobbyOf, utf8} from './keys.js';
import {Broker} from './mqtt.js';
import {refusalOf} from './refusals.js';

/** Until there is a verdict, the greeting and then the offer are repeated this often. */
const REPEAT_MS = 1000;

/** So many in a row with no reply mean that nobody is there. */
const MAX_UNANSWERED = 10;

const WRONG_KEY = 'The other side\'s key does not match the link, so the call was stopped.';
const OUTDATED = 'The other side has an older Steadycall, which cannot take this call. Ask them to update it.';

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
    /** @private {?Object} */
    this.exchange_ = null;
    /** @private @const {!Map<string, string>} The last of each kind, for saying again. */
    this.standing_ = new Map();
    /** @private @const */
    this.counts_ = {sent: 0, unanswered: 0};
    /** @private @const {!Map<string, number>} The number of the latest of each kind, since brokers differ in speed. */
    this.heard_ = new Map();
    /** @private {?Object} The keys of this call, once the host has welcomed it. */
    this.keys_ = null;
    /** @private {string} Any holder of the link could have forged it, so it counts only if no true welcome comes. */
    this.badWelcome_ = '';
    /** @private {!Promise} Sealing and opening take turns, so that messages keep their order. */
    this.turn_ = Promise.resolve();
    /** @private {?Object} */
    this.listener_ = null;
    /** @private {?Object} */
    this.lobby_ = null;
    /** @private {!Array<!Broker>} */
    this.brokers_ = [];
    /** @private {number} */
    this.repeater_ = 0;
  }

  /** @param {!Object} listener */
  open(listener) {
    this.listener_ = listener;
    this.connect_();
  }

  /** @return {!Promise<string>} The name of the one who is called; empty if they do not say. It ends the line. */
  askName() {
    return new Promise((resolve) => {
      const done = (name) => {
        this.leave_();
        resolve(name);
      };
      this.open({onOpen: (servers, host) => done(host), onEnded: () => done('')});
    });
  }

  /** @private */
  connect_() {
    this.repeater_ = setInterval(() => this.onTick_(), REPEAT_MS);
    this.inTurn_(async () => {
      this.lobby_ = await lobbyOf(this.link_.secret);
      this.exchange_ = await beginExchange(this.lobby_.topicOf('host'), this.link_.fingerprint);
      const topic = this.lobby_.topicOf(this.exchange_.name);
      const onPayload = (payload) => this.inTurn_(() => this.onPayload_(payload, topic));
      this.brokers_ = this.link_.brokers.map((broker) => new Broker(broker, topic, () => this.repeat_(), onPayload));
    });
  }

  /** @param {string} sdp A browser's key lasts for one call, so the line for its proof is empty. */
  describe(sdp) {
    this.stand_('offer', `\n${sdp}`);
  }

  /** @param {string} fragment */
  sendIce(fragment) {
    this.stand_('ice', fragment);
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
    const text = `${kind} ${++this.counts_.sent}\n${body}`;
    if (this.keys_) this.publish_(async (topic) => [...utf8(this.exchange_.name), ...await this.keys_.toHost.seal(text, topic)]);
  }

  /**
   * @param {function(string): !Promise<!Array<number>>} seal Makes the payload for the host's topic.
   * @private
   */
  publish_(seal) {
    this.inTurn_(async () => {
      const topic = this.lobby_.topicOf('host');
      const payload = await seal(topic);
      this.brokers_.forEach((broker) => broker.publish(topic, payload));
    });
  }

  /** @private */
  repeat_() {
    if (!this.keys_) this.publish_((topic) => this.lobby_.key.seal(`hello ${this.exchange_.name} - 1\n${this.exchange_.share}`, topic));
    this.standing_.forEach((body, kind) => this.say_(kind, body));
  }

  /** @private */
  onTick_() {
    if (++this.counts_.unanswered <= MAX_UNANSWERED) {
      this.repeat_();
    } else if (this.keys_) {
      this.listener_.onEnded('The other side went away before it answered.');
    } else if (this.badWelcome_) {
      this.listener_.onEnded(this.badWelcome_);
    } else if (this.brokers_.some((broker) => broker.ready)) {
      this.listener_.onEnded('Nobody is waiting for a call at this link: Steadycall is not running there, or the link no longer works.');
    } else {
      this.listener_.onEnded('The servers that set up the call cannot be reached. Check your connection.');
    }
  }

  /**
   * @param {!Uint8Array} payload
   * @param {string} topic
   * @private
   */
  async onPayload_(payload, topic) {
    if (this.keys_) {
      this.receive_(await this.keys_.toCaller.open(payload.subarray(this.exchange_.name.length), topic));
      return;
    }
    const [, welcome] = /^welcome .*\n([^]*)/.exec(await this.lobby_.key.open(payload, topic));
    this.badWelcome_ = welcome.includes('\n') ? WRONG_KEY : OUTDATED;
    this.keys_ = await this.exchange_.finish(welcome);
    this.counts_.unanswered = 0;
    this.listener_.onOpen(serversIn(this.keys_.servers), this.keys_.host);
  }

  /**
   * @param {string} text
   * @private
   */
  receive_(text) {
    const [head, kind, number] = /^(\w+) (\d+)\n/.exec(text);
    const body = text.slice(head.length);
    if (Number(number) <= (this.heard_.get(kind) || 0)) return;
    this.heard_.set(kind, Number(number));
    this.counts_.unanswered = 0;
    if (kind === 'answer' && this.standing_.delete('offer')) {
      this.onAnswer_(body);
    } else if (kind === 'refuse') {
      this.listener_.onEnded(refusalOf(body));
    } else if (kind === 'ice') {
      this.listener_.onIce(body);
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
    if (fingerprintIn(sdp) === hex(bytesOf(this.link_.fingerprint))) {
      this.listener_.onAnswer(sdp);
    } else {
      this.listener_.onEnded(WRONG_KEY);
    }
  }
}
