/** @fileoverview The line to another member of a group, through a third. It has the methods of the one in whip.js. */

import {fingerprintIn} from './keys.js';

/** A line whose messages the mesh carries. */
export class RelayedLine {
  /**
   * @param {{key: string, servers: !Array<!Object>, offer: string}} to The offer is the other's, or empty for the guest to make one.
   * @param {function(string, string)} carry Sends a signal of a kind, with a body.
   */
  constructor(to, carry) {
    /** @const {string} */
    this.offer = to.offer;
    /** @private @const */
    this.to_ = to;
    /** @private @const */
    this.carry_ = carry;
    /** @private {?Object} */
    this.listener_ = null;
    /** @private {boolean} */
    this.awaitsAnswer_ = !to.offer;
  }

  /** @param {!Object} listener */
  open(listener) {
    this.listener_ = listener;
    listener.onOpen(this.to_.servers);
  }

  /** @param {string} sdp */
  describe(sdp) {
    this.carry_(this.offer ? 'answer' : 'offer', sdp);
  }

  /** @param {string} fragment */
  sendIce(fragment) {
    this.carry_('ice', fragment);
  }

  /**
   * @param {string} kind 'answer' or 'ice'.
   * @param {string} body
   */
  receive(kind, body) {
    if (kind === 'ice') {
      if (!this.awaitsAnswer_) this.listener_.onIce(body);
    } else if (this.awaitsAnswer_ && fingerprintIn(body) === this.to_.key) {
      this.awaitsAnswer_ = false;
      this.listener_.onAnswer(body);
    }
  }

  /** The other connections look after themselves. */
  suspect() {}

  /** Hangs up. */
  close() {
    this.carry_('bye', '');
  }
}
