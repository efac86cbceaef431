/** @fileoverview The line to the app that served this page. */

import {refusalOf} from './refusals.js';

/** A request on a network that has gone would otherwise wait for minutes. */
const TIMEOUT_MS = 25000;

/**
 * @param {string} header WHIP's Link header.
 * @return {!Array<!Object>}
 */
function serversIn(header) {
  const link = /<([^>]+)>; rel="ice-server"(?:; username="((?:\\.|[^"\\])*)"; credential="((?:\\.|[^"\\])*)")?/g;
  const unquoted = (text = '') => text.replace(/\\(.)/g, '$1');
  return [...header.matchAll(link)]
      .map(([whole, urls, user, password]) => ({urls, username: unquoted(user), credential: unquoted(password)}));
}

/** How a call speaks to the app beside its media. */
export class WhipLine {
  /** @param {string} link */
  constructor(link) {
    /** @private @const */
    this.link_ = link;
    /** @private @const */
    this.closed_ = new AbortController();
    /** @private {?Object} */
    this.listener_ = null;
    /** @private {string} */
    this.session_ = '';
  }

  /**
   * @param {{
   *   onOpen: function(!Array<!Object>),
   *   onAnswer: function(string),
   *   onIce: function(string),
   *   onEnded: function(string),
   * }} listener onOpen is given the servers that the call may use.
   */
  async open(listener) {
    this.listener_ = listener;
    const response = await fetch(this.link_, {method: 'OPTIONS', signal: this.closed_.signal}).catch(() => null);
    listener.onOpen(serversIn(response && response.headers.get('Link') || ''));
  }

  /** @param {string} sdp The offer. */
  async describe(sdp) {
    try {
      const response = await fetch(
          this.link_, {method: 'POST', headers: {'Content-Type': 'application/sdp'}, body: sdp, signal: this.closed_.signal});
      const body = await response.text();
      if (response.status !== 201) {
        this.listener_.onEnded(refusalOf(String(response.status)));
        return;
      }
      this.session_ = new URL(response.headers.get('Location'), this.link_).href;
      this.listener_.onAnswer(body);
    } catch (unreachable) {
      this.listener_.onEnded('Steadycall is no longer running at the other end, or cannot be reached.');
    }
  }

  /** @param {string} fragment All our candidates. With new credentials, the app answers with its own. */
  async sendIce(fragment) {
    if (!this.session_) return;
    try {
      const headers = {'Content-Type': 'application/trickle-ice-sdpfrag'};
      const response = await fetch(this.session_, {method: 'PATCH', headers, body: fragment, signal: AbortSignal.timeout(TIMEOUT_MS)});
      if (response.status === 200) this.listener_.onIce(await response.text());
    } catch (unreachable) {
      // The call restarts again, for as long as it must.
    }
  }

  /** Each request has its own connection, so there is none to mend. */
  suspect() {}

  /** Hangs up. */
  close() {
    this.closed_.abort();
    if (this.session_) fetch(this.session_, {method: 'DELETE', keepalive: true}).catch(() => {});
  }
}
