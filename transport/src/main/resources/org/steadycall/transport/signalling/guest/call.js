/** @fileoverview One call over a line to the app. It knows nothing of the page. */

import {fingerprintIn, safetyCode} from './keys.js';
import {playoutReport} from './playout.js';

/** While nothing gets through, ICE is restarted this often. */
const RESTART_MS = 2500;

/** The app reports every second, and a browser by itself would take five to miss it. */
const SILENCE_MS = 2000;

const LISTEN_MS = 250;

/** Candidates come in a burst, and a public broker drops more than five messages a second. */
const BATCH_MS = 300;

/** Any message may be lost, so the candidates are told this often until the call connects. */
const REPEAT_MS = 1000;

/** As long as the app waits. */
const TIMEOUT_MS = 60000;

/** Time for a goodbye to leave before the connection is closed. */
const GOODBYE_MS = 300;
const GOODBYE = 'bye';

/**
 * @param {string} sdp
 * @param {string} names Of attributes, with bars between.
 * @return {!Array<string>} Their lines.
 */
const linesOf = (sdp, names) => [...new Set(sdp.match(new RegExp(`^a=(${names}):.*`, 'gm')))];

/**
 * A browser refuses a whole list for one server that it does not like, so each is tried in turn.
 * @param {!RTCPeerConnection} connection
 * @param {!Array<!Object>} servers
 */
function useServers(connection, servers) {
  const iceServers = [];
  for (const server of servers) {
    try {
      connection.setConfiguration({...connection.getConfiguration(), iceServers: [...iceServers, server]});
      iceServers.push(server);
    } catch (refused) {
      // The others may do.
    }
  }
}

/**
 * Some browsers play Opus in mono unless their own description asks for stereo.
 * @param {!RTCSessionDescriptionInit} offer
 * @return {!Object}
 */
const inStereo = (offer) => ({type: 'offer', sdp: offer.sdp.replace(/^a=fmtp:(?!.*stereo=).*useinbandfec=1/m, '$&;stereo=1')});

/**
 * Browsers state a level that ends at 720p, whatever they can decode. RFC 6184 has parameters for saying more.
 * @param {string} sdp
 * @return {!Promise<string>}
 */
async function withFullSize(sdp) {
  const video = {contentType: 'video/H264', width: 1920, height: 1080, framerate: 30, bitrate: 4e6};
  const answer = await navigator.mediaCapabilities?.decodingInfo({type: 'webrtc', video}).catch(() => null);
  return answer?.supported ? sdp.replace(/^a=fmtp:(?!.*max-fs=).*profile-level-id=.*/gm, '$&;max-fs=8192;max-mbps=245760') : sdp;
}

/** A call, from its offer to its end. */
export class Call {
  /**
   * @param {!Object} line A WhipLine or a MeetingLine.
   * @param {{
   *   converseOver: function(!RTCPeerConnection): {close: function()},
   *   onTrack: function(!MediaStreamTrack),
   *   onConnected: function(boolean),
   *   onSafetyCode: function(string),
   *   onReconnecting: function(boolean),
   *   onPeerState: function(boolean, string, boolean),
   *   onEnded: function(string),
   * }} listener onConnected is told whether there is video, and onEnded why the call is over.
   */
  constructor(line, listener) {
    /** @private @const */
    this.line_ = line;
    /** @private @const */
    this.listener_ = listener;
    /** @private @const */
    this.connection_ = new RTCPeerConnection({bundlePolicy: 'max-bundle'});
    // Voice leads the bundle, which then stands even if the video is turned down.
    /** @private @const */
    this.voice_ = this.connection_.addTransceiver('audio');
    /** @private @const */
    this.video_ = this.connection_.addTransceiver('video');
    // States and goodbyes take the media's path, so a call that has connected needs no server.
    /** @private @const */
    this.channel_ = this.connection_.createDataChannel('state', {negotiated: true, id: 0});
    /** @private @const */
    this.conversation_ = listener.converseOver(this.connection_);
    /** @private {string} */
    this.stage_ = 'ringing';
    /** @private {string} */
    this.state_ = '';
    /** @private {!Promise} Each step of negotiation waits for the last. */
    this.steps_ = Promise.resolve();
    /** @private {number} */
    this.restarter_ = 0;
    /** @private {number} */
    this.listening_ = 0;
    /** @private {number} */
    this.iceTimer_ = 0;
    /** @private */
    this.heard_ = {bytes: 0, at: Infinity};
  }

  /**
   * Changes what is sent, at any time.
   * @param {?MediaStreamTrack} voice
   * @param {?MediaStreamTrack} picture
   * @param {boolean} isScreen
   */
  send(voice, picture, isScreen) {
    if (this.stage_ === 'over') return;
    this.voice_.sender.replaceTrack(voice);
    this.video_.sender.replaceTrack(picture);
    const kind = isScreen ? 'screen' : 'camera';
    this.state_ = `muted=${!voice || !voice.enabled}&picture=${picture ? kind : 'off'}`;
    this.tell_(this.state_);
  }

  /**
   * Rings. All that comes of it goes to the listener.
   * @param {string} name The guest's, which may be empty.
   */
  place(name) {
    this.connection_.ontrack = (event) => this.listener_.onTrack(event.track);
    this.connection_.onconnectionstatechange = () => this.onConnectionState_();
    this.connection_.onicecandidate = () => this.sendIceIn_(BATCH_MS);
    this.channel_.onopen = () => this.tell_(this.state_);
    this.channel_.onmessage = (event) => this.onMessage_(event.data);
    this.line_.open({
      onOpen: (iceServers) => this.step_(async () => {
        useServers(this.connection_, iceServers);
        await this.connection_.setLocalDescription(inStereo(await this.connection_.createOffer()));
        const named = (times) => `${times}a=steadycall-guest:${name.replace(/[\r\n]/g, ' ')}\r\n`;
        this.line_.describe((await withFullSize(this.connection_.localDescription.sdp)).replace(/^t=.*\r\n/m, named));
      }),
      onAnswer: (sdp) => this.step_(async () => {
        await this.connection_.setRemoteDescription({type: 'answer', sdp});
        this.sendIce_();
      }),
      onIce: (fragment) => this.step_(() => this.onIce_(fragment).catch(() => {})),
      onEnded: (why) => this.end(why),
    });
  }

  /** @param {string} why */
  end(why) {
    if (this.stage_ === 'over') return;
    this.stage_ = 'over';
    clearInterval(this.restarter_);
    clearInterval(this.listening_);
    this.tell_(GOODBYE);
    setTimeout(() => this.connection_.close(), GOODBYE_MS);
    this.conversation_.close();
    this.line_.close();
    this.listener_.onEnded(why);
  }

  /**
   * @param {string} message
   * @private
   */
  tell_(message) {
    if (this.channel_.readyState === 'open') this.channel_.send(message);
  }

  /**
   * @param {string} message
   * @private
   */
  onMessage_(message) {
    if (message === GOODBYE) {
      this.end('The call has ended.');
    } else if (this.stage_ !== 'over') {
      const state = new URLSearchParams(message);
      this.listener_.onPeerState(state.get('muted') === 'true', state.get('picture'), state.get('recording') === 'true');
    }
  }

  /**
   * @param {!Function} step
   * @private
   */
  step_(step) {
    this.steps_ = this.steps_.then(step).catch(() => this.end('This browser could not set up the call. Try another one.'));
  }

  /** @private */
  sendIce_() {
    if (this.stage_ === 'over') return;
    this.line_.sendIce(linesOf(this.connection_.localDescription.sdp, 'ice-ufrag|ice-pwd|candidate').join('\r\n'));
    if (this.stage_ === 'ringing' && this.connection_.remoteDescription) this.sendIceIn_(REPEAT_MS);
  }

  /**
   * Does nothing if they are to be sent already.
   * @param {number} milliseconds
   * @private
   */
  sendIceIn_(milliseconds) {
    this.iceTimer_ = this.iceTimer_ || setTimeout(() => {
      this.iceTimer_ = 0;
      this.step_(() => this.sendIce_());
    }, milliseconds);
  }

  /**
   * New credentials answer our restart. All else in the answer stays as it was.
   * @param {string} fragment
   * @private
   */
  async onIce_(fragment) {
    let sdp = this.connection_.remoteDescription.sdp;
    const [user] = linesOf(fragment, 'ice-ufrag');
    const [password] = linesOf(fragment, 'ice-pwd');
    if (!linesOf(sdp, 'ice-ufrag').includes(user)) {
      sdp = sdp.replace(/^a=(candidate:|end-of-candidates).*\r?\n/gm, '')
                .replace(/^a=ice-ufrag:.*/gm, () => user)
                .replace(/^a=ice-pwd:.*/gm, () => password);
      await this.connection_.setRemoteDescription({type: 'answer', sdp});
    }
    for (const line of linesOf(fragment, 'candidate')) {
      await this.connection_.addIceCandidate({candidate: line.slice(2), sdpMLineIndex: 0});
    }
  }

  /** @private */
  onConnectionState_() {
    const state = this.connection_.connectionState;
    if (this.stage_ === 'ringing' && state === 'connected') {
      this.onConnected_();
    } else if (this.stage_ === 'ringing' && state === 'failed') {
      this.end('No sound or picture gets through. A firewall may be in the way.');
    } else if (this.stage_ === 'call' && !this.isHeard_()) {
      this.reconnect_();
    } else if (this.stage_ === 'away' && this.isHeard_()) {
      this.listener_.onReconnecting(false);
    }
  }

  /** @private */
  async listen_() {
    const stats = [...(await this.connection_.getStats()).values()];
    // A report that had to wait behind others would tell of a delay that is not the media's.
    if (this.channel_.bufferedAmount === 0) this.tell_(playoutReport(stats));
    const pairs = stats.filter((stat) => stat.type === 'candidate-pair');
    const bytes = pairs.reduce((sum, pair) => sum + (pair.bytesReceived || 0), 0);
    this.heard_ = {bytes, at: bytes > this.heard_.bytes ? Date.now() : this.heard_.at};
    this.onConnectionState_();
  }

  /**
   * @return {boolean}
   * @private
   */
  isHeard_() {
    return this.connection_.connectionState === 'connected' && Date.now() - this.heard_.at < SILENCE_MS;
  }

  /** @private */
  async onConnected_() {
    const descriptions = [this.connection_.localDescription.sdp, this.connection_.remoteDescription.sdp];
    this.stage_ = 'call';
    this.listening_ = setInterval(() => this.listen_(), LISTEN_MS);
    this.listener_.onConnected(!/^m=video 0 /m.test(descriptions[1]));
    this.listener_.onSafetyCode(await safetyCode(descriptions.map(fingerprintIn)));
  }

  /**
   * Restarts until the app has answered one, since it may have acted on one whose answer was lost.
   * @private
   */
  reconnect_() {
    const giveUpAt = Date.now() + TIMEOUT_MS;
    const restart = () => {
      const connected = this.isHeard_();
      this.listener_.onReconnecting(!connected);
      if (connected && this.connection_.signalingState === 'stable') {
        this.stage_ = 'call';
        clearInterval(this.restarter_);
      } else if (!connected && Date.now() > giveUpAt) {
        this.end('The other side could not be reached for a minute, so the call was ended.');
      } else {
        this.line_.suspect();
        this.step_(async () => {
          await this.connection_.setLocalDescription(inStereo(await this.connection_.createOffer({iceRestart: true})));
          this.sendIce_();
        });
      }
    };
    this.stage_ = 'away';
    this.restarter_ = setInterval(restart, RESTART_MS);
    restart();
  }
}
