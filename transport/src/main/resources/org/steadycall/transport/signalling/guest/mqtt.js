/** @fileoverview As much of MQTT 3.1.1 as one subscription needs, so that the page loads no library. */

import {randomName, utf8} from './keys.js';

const CONNECT = 0x10;
const CONNACK = 0x20;
const PUBLISH = 0x30;
const SUBSCRIBE = 0x82;
const SUBACK = 0x90;
const PINGREQ = 0xc0;

// Flags of CONNECT.
const CLEAN_SESSION = 0x02;
const USER_AND_PASSWORD = 0xc0;

const KEEP_ALIVE_SECONDS = 120;

/** A connection that has said nothing from one ping to the next is replaced. */
const PING_MS = 20000;

const RETRY_MS = 1000;

/** For the answer to a ping, while a call waits on it. */
const HASTY_MS = 700;

/** An offer of 64 KiB, and its wrapping. */
const MAX_BYTES = 66 * 1024;

/**
 * @param {string} text
 * @return {!Array<number>}
 */
function counted(text) {
  const bytes = utf8(text);
  return [bytes.length >> 8, bytes.length & 255, ...bytes];
}

/**
 * @param {number} length
 * @return {!Array<number>}
 */
const varint = (length) => length < 128 ? [length] : [length & 127 | 128, ...varint(length >> 7)];

/** Stays subscribed to one topic, and connects again whenever it must. */
export class Broker {
  /**
   * @param {{url: string, login: !Array<string>}} address
   * @param {string} topic
   * @param {function()} onReady Comes after each new connection.
   * @param {function(!Uint8Array)} onPayload
   */
  constructor(address, topic, onReady, onPayload) {
    /** @private @const */
    this.given_ = {...address, topic, onReady, onPayload};
    /** @private {?WebSocket} */
    this.socket_ = null;
    /** @private {!Uint8Array} */
    this.unread_ = new Uint8Array(0);
    /** @private {boolean} */
    this.heard_ = true;
    /** @private {number} */
    this.retry_ = 0;
    /** @private @const */
    this.pinger_ = setInterval(() => this.check_(), PING_MS);
    /** @type {boolean} */
    this.ready = false;
    this.connect_();
  }

  /**
   * Nothing is queued while there is no connection.
   * @param {string} topic
   * @param {!Array<number>} payload
   */
  publish(topic, payload) {
    if (this.ready) this.send_(PUBLISH, [...counted(topic), ...payload]);
  }

  /** Finds out at once whether the connection still works. */
  suspect() {
    this.check_();
    if (this.ready) this.retry_ = setTimeout(() => this.heard_ || this.connect_(), HASTY_MS);
  }

  /**
   * Pings, or connects again if the last ping has had no answer.
   * @private
   */
  check_() {
    if (!this.heard_) {
      this.connect_();
    } else {
      this.heard_ = false;
      if (this.ready) this.send_(PINGREQ, []);
    }
  }

  /** Ends it for good. */
  close() {
    clearInterval(this.pinger_);
    this.drop_();
  }

  /** @private */
  drop_() {
    clearTimeout(this.retry_);
    this.ready = false;
    if (this.socket_) {
      this.socket_.onopen = this.socket_.onmessage = this.socket_.onclose = null;
      this.socket_.close();
    }
  }

  /** @private */
  connect_() {
    this.drop_();
    this.heard_ = true;
    this.unread_ = new Uint8Array(0);
    const {url, login} = this.given_;
    const flags = CLEAN_SESSION | (login.length ? USER_AND_PASSWORD : 0);
    try {
      this.socket_ = new WebSocket(url, 'mqtt');
    } catch (notSecure) {
      return;  // A page that came over HTTPS may use only the link's wss brokers.
    }
    this.socket_.binaryType = 'arraybuffer';
    this.socket_.onopen = () =>
        this.send_(CONNECT, [...counted('MQTT'), 4, flags, 0, KEEP_ALIVE_SECONDS, ...[randomName(), ...login].flatMap(counted)]);
    this.socket_.onmessage = (event) => this.read_(new Uint8Array(event.data));
    this.socket_.onclose = () => this.retryLater_();
  }

  /** @private */
  retryLater_() {
    this.drop_();
    this.retry_ = setTimeout(() => this.connect_(), RETRY_MS);
  }

  /**
   * @param {number} type
   * @param {!Array<number>} body
   * @private
   */
  send_(type, body) {
    this.socket_.send(new Uint8Array([type, ...varint(body.length), ...body]));
  }

  /**
   * A frame may hold part of a packet, or several.
   * @param {!Uint8Array} frame
   * @private
   */
  read_(frame) {
    this.heard_ = true;
    let bytes = new Uint8Array([...this.unread_, ...frame]);
    for (;;) {
      const digits = bytes.subarray(1, 5).findIndex((byte) => byte < 128) + 1;
      const end = 1 + digits + bytes.subarray(1, 1 + digits).reduceRight((sum, byte) => sum * 128 + (byte & 127), 0);
      if (digits === 0 || bytes.length < end) break;
      this.onPacket_(bytes[0] & 0xf0, bytes.subarray(1 + digits, end));
      bytes = bytes.subarray(end);
    }
    this.unread_ = bytes;
    if (bytes.length > MAX_BYTES) this.retryLater_();
  }

  /**
   * @param {number} type
   * @param {!Uint8Array} body
   * @private
   */
  onPacket_(type, body) {
    if (type === CONNACK && body[1] === 0) {
      this.send_(SUBSCRIBE, [0, 1, ...counted(this.given_.topic), 0]);
    } else if (type === SUBACK && body[2] === 0) {
      this.ready = true;
      this.given_.onReady();
    } else if (type === PUBLISH) {
      this.given_.onPayload(body.subarray(2 + 256 * body[0] + body[1]));
    }
  }
}
