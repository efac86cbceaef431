/** @fileoverview One call to the link that this page came from. It knows nothing of the page. */

/** The app learns our address from our first check, so a slow search for others is not awaited. */
const GATHERING_MS = 500;

const RETRY_MS = 1000;

/** The app ends a silent call after 7 s. */
const SILENCE_MS = 8000;

/**
 * @param {number} ms
 * @return {!Promise}
 */
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A call, from its offer to its end. */
export class Call {
  /**
   * @param {string} link
   * @param {{
   *   onStream: function(!MediaStream),
   *   onConnected: function(boolean),
   *   onPeerState: function(boolean, string),
   *   onEnded: function(string),
   * }} listener onConnected is told whether there is video, and onEnded why the call is over.
   */
  constructor(link, listener) {
    /** @private @const */
    this.link_ = link;
    /** @private @const */
    this.listener_ = listener;
    /** @private @const */
    this.connection_ = new RTCPeerConnection({bundlePolicy: 'max-bundle'});
    // Voice leads the bundle, which then stands even if the video is turned down.
    /** @private @const */
    this.voice_ = this.connection_.addTransceiver('audio');
    /** @private @const */
    this.video_ = this.connection_.addTransceiver('video');
    /** @private @const */
    this.ended_ = new AbortController();
    /** @private {string} */
    this.session_ = '';
    /** @private {string} */
    this.state_ = '';
    /** @private {!Promise} States go one at a time, so that they arrive in order. */
    this.telling_ = Promise.resolve();
    /** @private {number} */
    this.silence_ = 0;
  }

  /**
   * Changes what is sent, at any time.
   * @param {?MediaStreamTrack} voice
   * @param {?MediaStreamTrack} picture
   * @param {boolean} isScreen
   */
  send(voice, picture, isScreen) {
    if (this.ended_.signal.aborted) return;
    this.voice_.sender.replaceTrack(voice);
    this.video_.sender.replaceTrack(picture);
    const kind = isScreen ? 'screen' : 'camera';
    this.state_ = `muted=${!voice || !voice.enabled}&picture=${picture ? kind : 'off'}`;
    this.tell_();
  }

  /** Rings. All that comes of it goes to the listener. */
  async place() {
    const stream = new MediaStream();
    this.connection_.ontrack = (event) => {
      stream.addTrack(event.track);
      this.listener_.onStream(stream);
    };
    this.connection_.onconnectionstatechange = () => this.onConnectionState_();
    let answer;
    try {
      answer = await this.ring_();
    } catch (unreachable) {
      this.end('Steadycall is no longer running at the other end, or cannot be reached.');
      return;
    }
    try {
      if (answer) await this.connection_.setRemoteDescription({type: 'answer', sdp: answer});
    } catch (refused) {
      this.end('This browser could not use the answer. Try another one.');
    }
  }

  /** @param {string} why */
  end(why) {
    if (this.ended_.signal.aborted) return;
    this.ended_.abort();
    this.connection_.close();
    if (this.session_) fetch(this.session_, {method: 'DELETE', keepalive: true}).catch(() => {});
    this.listener_.onEnded(why);
  }

  /**
   * @return {!Promise<string>} The answer; empty if the call was turned down.
   * @private
   */
  async ring_() {
    const gathered = new Promise((resolve) => {
      this.connection_.onicecandidate = (event) => event.candidate || resolve();
    });
    await this.connection_.setLocalDescription(await this.connection_.createOffer());
    await Promise.race([gathered, pause(GATHERING_MS)]);
    const response = await fetch(this.link_, {
      method: 'POST',
      headers: {'Content-Type': 'application/sdp'},
      body: this.connection_.localDescription.sdp,
      signal: this.ended_.signal,
    });
    const body = await response.text();
    if (response.status !== 201) {
      this.end(body);
      return '';
    }
    this.session_ = new URL(response.headers.get('Location'), this.link_).href;
    return body;
  }

  /** @private */
  onConnectionState_() {
    const state = this.connection_.connectionState;
    const wasSilent = this.silence_ !== 0;
    clearTimeout(this.silence_);
    if (state === 'connected' && !wasSilent) {
      this.listener_.onConnected(!/^m=video 0 /m.test(this.connection_.remoteDescription.sdp));
      this.tell_();
      this.watch_();
    } else if (state === 'disconnected') {
      this.silence_ = setTimeout(() => this.end('The connection was lost.'), SILENCE_MS);
    } else if (state === 'failed') {
      this.end('No sound or picture gets through. A firewall may be in the way.');
    }
  }

  /** @private */
  tell_() {
    if (!this.session_) return;
    this.telling_ = this.telling_.then(() => this.ask_('', {method: 'PUT', body: this.state_}));
  }

  /**
   * Follows the other side's state. Each request is answered when that has changed.
   * @private
   */
  async watch_() {
    let known = '';
    while ((known = await this.ask_(`?${known}`, {})) !== null) {
      const state = new URLSearchParams(known);
      this.listener_.onPeerState(state.get('muted') === 'true', state.get('picture'));
    }
  }

  /**
   * Asks the session, until it answers.
   * @param {string} query
   * @param {!Object} request
   * @return {!Promise<?string>} Null once the call is over.
   * @private
   */
  async ask_(query, request) {
    while (!this.ended_.signal.aborted) {
      try {
        const response = await fetch(this.session_ + query, {...request, signal: this.ended_.signal});
        if (response.ok) return await response.text();
        this.end('The call has ended.');
      } catch (unreachable) {
        await pause(RETRY_MS);
      }
    }
    return null;
  }
}
