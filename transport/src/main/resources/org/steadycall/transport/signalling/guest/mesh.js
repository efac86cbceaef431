/** @fileoverview Who is in the call, and the connection to each, as docs/wire-format.md has it. It knows nothing of the page. */

import {Call} from './call.js';
import {fingerprintIn} from './keys.js';
import {RelayedLine} from './relayed.js';

const MAX_PEOPLE = 4;

/** The same as the app's. */
const ATTEMPT_TIMEOUT_MS = 20000;
const SETTLING_MS = 3000;
const RETRY_MS = 10000;

const POLL_MS = 500;

/**
 * @param {string} lines The body of a roster.
 * @return {!Array<!Object>}
 */
const membersIn = (lines) => [...lines.matchAll(/^(\d{1,16}) ([2-9]) ([0-9a-f]{64}) (app|guest) (.*)$/gm)]
    .slice(0, MAX_PEOPLE)
    .map(([whole, id, most, key, kind, name]) => ({id: Number(id), most: Number(most), key, guest: kind === 'guest', name}));

/**
 * @param {!Array<!Object>} everyone
 * @return {!Array<!Object>} Those who may stay, when several have been added at once.
 */
function withRoom(everyone) {
  const staying = [];
  for (const member of [...everyone].sort((one, other) => one.id - other.id)) {
    if ([...staying, member].every(({most}) => staying.length < most)) staying.push(member);
  }
  return staying;
}

/**
 * @param {!Object} seat
 * @return {boolean}
 */
const isLive = (seat) => seat.stage === 'linked' && !seat.call.isAway();

/**
 * The guest's place in a full mesh. Each other person has a seat: an object with their `name`, a `stage` of 'joining',
 * 'linked', 'leaving' or 'unreachable', and the `call` with them, if there is one.
 */
export class Mesh {
  /**
   * @param {{name: string, certificate: !RTCCertificate}} guest One key serves all connections, since the others know the guest by it.
   * @param {{
   *   converseOver: function(!RTCPeerConnection, !Object): {close: function()},
   *   onChange: function(!Array<!Object>),
   *   onLeft: function(!Object),
   *   onEnded: function(string),
   * }} listener onChange is given the seats that are to be shown.
   */
  constructor(guest, listener) {
    /** @private @const */
    this.guest_ = guest;
    /** @private @const */
    this.listener_ = listener;
    /** @private @const */
    this.self_ = {id: Date.now() * 1000 + Math.floor(Math.random() * 1000), most: MAX_PEOPLE, guest: true};
    /** @private {!Array<!Object>} */
    this.seats_ = [];
    /** @private {!Object} */
    this.tracks_ = {};
    /** @private {!Array<!Object>} Those that the first peer has lent. */
    this.servers_ = [];
    /** @private {number} */
    this.lastAttempt_ = 0;
    /** @private {number} Zero once the call is over. */
    this.poller_ = setInterval(() => this.poll_(), POLL_MS);
  }

  /** @param {!Object} line To the app whose link the page was opened with. */
  join(line) {
    this.connect_(this.newSeat_({most: MAX_PEOPLE, guest: false, name: ''}), line);
  }

  /** @param {!Object} tracks What everyone is sent from now on. */
  send(tracks) {
    this.tracks_ = tracks;
    this.seats_.forEach((seat) => seat.call?.send(tracks));
  }

  /** @param {string} why */
  end(why) {
    if (!this.poller_) return;
    clearInterval(this.poller_);
    this.poller_ = 0;
    this.seats_.forEach((seat) => this.closeCall_(seat));
    this.listener_.onEnded(why);
  }

  /**
   * @param {!Object} member
   * @return {!Object}
   * @private
   */
  newSeat_(member) {
    const seat = {...member, stage: 'joining', call: null, roster: [], dueAt: Infinity};
    this.seats_.push(seat);
    return seat;
  }

  /**
   * @param {!Object} seat
   * @param {!Object} line
   * @private
   */
  connect_(seat, line) {
    const whileCurrent = (action) => (value) => {
      if (seat.call !== call) return;
      action(value);
      this.poll_();
    };
    const call = new Call(line, this.guest_, {
      converseOver: (connection) => this.listener_.converseOver(connection, seat),
      onServers: (servers) => this.servers_ = servers,
      onConnected: whileCurrent((who) => Object.assign(seat, {key: who.key, name: who.name || seat.name, stage: 'linked', negotiated: true, dueAt: Infinity})),
      onChange: whileCurrent(() => {}),
      onGroupMessage: whileCurrent((text) => this.onMessage_(seat, text)),
      onEnded: whileCurrent((why) => this.onClosed_(seat, why)),
    });
    Object.assign(seat, {call, line});
    call.send(this.tracks_);
    call.start();
  }

  /**
   * @param {!Object} seat
   * @private
   */
  closeCall_(seat) {
    const {call} = seat;
    Object.assign(seat, {call: null, line: null, negotiated: false, roster: [], told: ''});
    if (seat.stage === 'linked') seat.stage = 'leaving';
    call?.end('');
  }

  /**
   * @param {!Object} seat
   * @param {string} why
   * @private
   */
  onClosed_(seat, why) {
    seat.dueAt = Date.now() + (seat.stage === 'unreachable' ? RETRY_MS : SETTLING_MS);
    this.closeCall_(seat);
    if (!this.seats_.some((other) => other.call)) {
      this.end(why);
    } else if (seat.stage === 'leaving') {
      this.listener_.onLeft(seat);
    }
  }

  /**
   * @param {!Object} from
   * @param {string} text
   * @private
   */
  onMessage_(from, text) {
    const [, id, most, lines] = /^here (\d{1,16}) ([2-9])\n([^]*)/.exec(text) || [];
    const [, way, member, attempt, kind, body] = /^(to|from) (\d{1,16}) (\d{1,9}) (offer|answer|ice|bye)\n([^]*)/.exec(text) || [];
    const other = this.seats_.find((seat) => seat.id === Number(member));
    if (id && Number(id) === (from.id ??= Number(id))) {
      Object.assign(from, {most: Number(most), roster: membersIn(lines)});
    } else if (way === 'from' && other) {
      this.onSignal_(other, Number(attempt), kind, body);
    } else if (way === 'to' && other && from.id && isLive(other)) {
      other.call.tellGroup(`from ${from.id} ${attempt} ${kind}\n${body}`);
    }
  }

  /**
   * A connection says its own goodbye, so a third member cannot end it.
   * @param {!Object} seat
   * @param {number} attempt
   * @param {string} kind
   * @param {string} body
   * @private
   */
  onSignal_(seat, attempt, kind, body) {
    if (kind === 'offer' && !isLive(seat) && fingerprintIn(body) === seat.key) {
      this.closeCall_(seat);
      this.relay_(seat, attempt, body);
    } else if (kind === 'bye' && seat.stage === 'joining' && [0, seat.attempt].includes(attempt)) {
      this.closeCall_(seat);
      seat.dueAt = Date.now() + SETTLING_MS;
    } else if (['answer', 'ice'].includes(kind) && attempt === seat.attempt && seat.line) {
      seat.negotiated = true;
      seat.line.receive(kind, body);
    }
  }

  /**
   * Starts an attempt, whose signals go through a third member if there is one.
   * @param {!Object} seat
   * @param {number} attempt
   * @param {string} offer The other's, or empty for the guest to make one.
   * @private
   */
  relay_(seat, attempt, offer) {
    const carry = (kind, body) => {
      const third = this.seats_.find((other) => isLive(other) && other.roster.some(({id}) => id === seat.id));
      (third || seat).call?.tellGroup(`${third ? `to ${seat.id}` : `from ${this.self_.id}`} ${attempt} ${kind}\n${body}`);
    };
    const stage = seat.stage === 'leaving' ? 'joining' : seat.stage;
    Object.assign(seat, {attempt, stage, negotiated: !!offer, dueAt: Date.now() + ATTEMPT_TIMEOUT_MS});
    this.connect_(seat, new RelayedLine({key: seat.key, servers: this.servers_, offer}, carry));
  }

  /**
   * An app answers a guest. Of two guests, the newer makes the offer.
   * @param {!Object} seat
   * @private
   */
  attempt_(seat) {
    seat.dueAt = Date.now() + ATTEMPT_TIMEOUT_MS;
    if (!seat.guest || this.self_.id > seat.id) this.relay_(seat, ++this.lastAttempt_, '');
  }

  /** @private */
  poll_() {
    if (!this.poller_) return;
    const live = this.seats_.filter((seat) => isLive(seat) && seat.id);
    const everyone = new Map([...live.flatMap((seat) => seat.roster), ...live, this.self_].map((member) => [member.id, member]));
    const staying = withRoom([...everyone.values()]);
    if (!staying.includes(this.self_)) {
      this.end('The call is full. Try again when someone has left.');
      return;
    }
    const newcomers = staying.filter((member) => member !== this.self_ && !this.seats_.some(({id}) => id === member.id));
    const isGone = (seat) => (seat.id && !seat.negotiated && !staying.some(({id}) => id === seat.id)) ||
        (!!seat.call?.isAway() && newcomers.some(({key}) => key === seat.key));
    const gone = this.seats_.filter(isGone);
    gone.forEach((seat) => this.closeCall_(seat));
    this.seats_ = this.seats_.filter((seat) => !gone.includes(seat));
    for (const seat of this.seats_.filter(({id, dueAt}) => id && dueAt <= Date.now())) {
      this.closeCall_(seat);
      seat.stage = 'unreachable';
      this.attempt_(seat);
    }
    const introduced = newcomers.map((member) => this.newSeat_(member));
    this.listener_.onChange(this.seats_.filter(({stage}) => stage !== 'leaving'));
    introduced.forEach((seat) => this.attempt_(seat));
    this.tellRoster_(live);
  }

  /**
   * @param {!Array<!Object>} live
   * @private
   */
  tellRoster_(live) {
    const lines = live.map(({id, most, key, guest, name}) => `${id} ${most} ${key} ${guest ? 'guest' : 'app'} ${name}\n`);
    const roster = `here ${this.self_.id} ${MAX_PEOPLE}\n${lines.join('')}`;
    for (const seat of this.seats_) {
      if (seat.stage === 'linked' && seat.told !== roster && seat.call.tellGroup(roster)) seat.told = roster;
    }
  }
}
