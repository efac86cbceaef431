/** @fileoverview The line to the app that served this page. */

const RETRY_MS = 1000;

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
    /** @private {!Promise} States go one at a time, so that they arrive in order. */
    this.telling_ = Promise.resolve();
  }

  /**
   * @param {{
   *   onOpen: function(!Array<!Object>),
   *   onAnswer: function(string),
   *   onIce: function(string),
   *   onState: function(string),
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
        this.listener_.onEnded(body);
        return;
      }
      this.session_ = new URL(response.headers.get('Location'), this.link_).href;
      this.listener_.onAnswer(body);
      this.watch_();
    } catch (unreachable) {
      this.listener_.onEnded('Steadycall is no longer running at the other end, or cannot be reached.');
    }
  }

  /** @param {string} fragment All our candidates. With new credentials, the app answers with its own. */
  async sendIce(fragment) {
    if (!this.session_) return;
    try {
      const headers = {'Content-Type': 'application/trickle-ice-sdpfrag'};
      const response = await fetch(this.session_, {method: 'PATCH', headers, body: fragment, signal: this.signal_()});
      if (response.status === 200) this.listener_.onIce(await response.text());
    } catch (unreachable) {
      // The call restarts again, for as long as it must.
    }
  }

  /** @param {string} state */
  tell(state) {
    if (this.session_) this.telling_ = this.telling_.then(() => this.ask_('', {method: 'PUT', body: state}));
  }

  /** Each request has its own connection, so there is none to mend. */
  suspect() {}

  /** Hangs up. */
  close() {
    this.closed_.abort();
    if (this.session_) fetch(this.session_, {method: 'DELETE', keepalive: true}).catch(() => {});
  }

  /**
   * @return {!AbortSignal}
   * @private
   */
  signal_() {
    return AbortSignal.timeout(TIMEOUT_MS);
  }

  /**
   * Follows the other side's state. Each request is answered when that has changed.
   * @private
   */
  async watch_() {
    let known = '';
    while ((known = await this.ask_(`?${known}`, {})) !== null) this.listener_.onState(known);
  }

  /**
   * Asks the session, until it answers.
   * @param {string} query
   * @param {!Object} request
   * @return {!Promise<?string>} Null once the call is over.
   * @private
   */
  async ask_(query, request) {
    while (!this.closed_.signal.aborted) {
      try {
        const response = await fetch(this.session_ + query, {...request, signal: this.signal_()});
        if (response.ok && !this.closed_.signal.aborted) return await response.text();
        this.listener_.onEnded('The call has ended.');
      } catch (unreachable) {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    return null;
  }
}
