/** @fileoverview One connection, to an app or to another guest. It knows nothing of the page. */

import {fingerprintIn, safetyCode} from './keys.js';
import {playoutReport} from './playout.js';
import {sendTracks, stateOf} from './sending.js';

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

/** A voice that is louder than this share of full scale is speech. */
const SPEECH_LEVEL = 0.03;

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

/**
 * @param {string} sdp The guest's own.
 * @param {string} name
 * @return {string} With what the app needs to know. The second video is the camera beside a share (RFC 4796).
 */
function forPeer(sdp, name) {
  return sdp.replace(/^t=.*\r\n/m, (times) => `${times}a=steadycall-guest:${name.replace(/[\r\n]/g, ' ')}\r\na=steadycall-groups\r\n`)
      .replace(/^m=video [^]*?^m=video [^]*?^a=mid:.*\r\n/m, '$&a=content:speaker\r\n');
}

/** A connection, from its offer to its end. */
export class Call {
  /**
   * @param {!Object} line A WhipLine, a MeetingLine or a RelayedLine. One that has an `offer` is answered.
   * @param {{name: string, certificate: !RTCCertificate}} guest The name may be empty.
   * @param {{
   *   converseOver: function(!RTCPeerConnection): {close: function()},
   *   onServers: function(!Array<!Object>),
   *   onConnected: function({key: string, name: string}),
   *   onChange: function(),
   *   onGroupMessage: function(string),
   *   onEnded: function(string),
   * }} listener onEnded is told why the connection is over.
   */
  constructor(line, guest, listener) {
    /** @const {!Object} What is known of the other end. */
    this.peer = {name: '', hasVideo: true, muted: false, picture: 'camera', recording: false, presenter: false, speaking: false, safetyCode: ''};
    /** @private @const */
    this.name_ = guest.name;
    /** @private @const */
    this.line_ = line;
    /** @private @const */
    this.listener_ = listener;
    /** @private @const */
    this.connection_ = new RTCPeerConnection({bundlePolicy: 'max-bundle', certificates: [guest.certificate]});
    // Voice leads the bundle, which then stands even if the video is turned down.
    /** @private {!Array<!RTCRtpTransceiver>} Of the voice, the main picture and the presenter. An offer brings its own. */
    this.transceivers_ = line.offer ? [] : ['audio', 'video', 'video'].map((kind) => this.connection_.addTransceiver(kind));
    // States and goodbyes take the media's path, so a call that has connected needs no server.
    /** @private @const */
    this.channel_ = this.connection_.createDataChannel('state', {negotiated: true, id: 0});
    /** @private @const */
    this.group_ = this.connection_.createDataChannel('group', {negotiated: true, id: 3});
    /** @private @const */
    this.conversation_ = listener.converseOver(this.connection_);
    /** @private {string} */
    this.stage_ = 'ringing';
    /** @private @const What is sent, the peer's tile for it, and our tile as the peer was last told of it. */
    this.sending_ = {tracks: {}, tile: null, ownTile: 'tile 0 0\n', done: Promise.resolve()};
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
    /** @private @const {!Array<string>} The group's messages that came before the browser told of the connection. */
    this.early_ = [];
  }

  /** @param {!Object} tracks What is sent from now on, as devices.js gives them. */
  send(tracks) {
    if (this.stage_ === 'over') return;
    const sending = Object.assign(this.sending_, {tracks});
    sending.done = sending.done.then(() => sendTracks(this.transceivers_.map(({sender}) => sender), sending.tracks, sending.tile));
    this.tell_(stateOf(tracks));
  }

  /** @return {!Array<!MediaStreamTrack>} The peer's voice, main picture and presenter. */
  tracks() {
    return this.transceivers_.map(({receiver}) => receiver.track);
  }

  /** @return {boolean} Whether it has connected, and nothing gets through just now. */
  isAway() {
    return this.stage_ === 'away' && !this.isHeard_();
  }

  /** @param {!Array<number>} size At which the peer's picture is shown; zeros if it has the whole view. */
  showAt([width, height]) {
    const message = `tile ${width} ${height}\n`;
    if (message !== this.sending_.ownTile && this.tellGroup(message)) this.sending_.ownTile = message;
  }

  /**
   * @param {string} message
   * @return {boolean} Whether the group's channel is open.
   */
  tellGroup(message) {
    if (this.group_.readyState === 'open') this.group_.send(message);
    return this.group_.readyState === 'open';
  }

  /** Rings, or answers. All that comes of it goes to the listener. */
  start() {
    this.connection_.onconnectionstatechange = () => this.onConnectionState_();
    this.connection_.onicecandidate = () => this.sendIceIn_(BATCH_MS);
    this.channel_.onopen = () => this.tell_(stateOf(this.sending_.tracks));
    this.channel_.onmessage = (event) => this.onMessage_(event.data);
    this.group_.onopen = () => this.listener_.onChange();
    this.group_.onmessage = (event) => this.onGroupMessage_(String(event.data));
    this.line_.open({
      onOpen: (iceServers) => this.step_(async () => {
        this.listener_.onServers(iceServers);
        useServers(this.connection_, iceServers);
        await (this.line_.offer ? this.answer_() : this.offer_({}));
        this.line_.describe(forPeer(await withFullSize(this.connection_.localDescription.sdp), this.name_));
      }),
      onAnswer: (sdp) => this.step_(async () => {
        this.peer.name = /^a=steadycall-name:(.*)/m.exec(sdp)?.[1] ?? '';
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
    } else if (this.stage_ !== 'over' && message.startsWith('muted=')) {
      const state = new URLSearchParams(message);
      ['muted', 'recording', 'presenter'].forEach((flag) => this.peer[flag] = state.get(flag) === 'true');
      this.peer.picture = state.get('picture');
      this.listener_.onChange();
    }
  }

  /**
   * @param {string} message
   * @private
   */
  onGroupMessage_(message) {
    const [isTile, width, height] = /^tile (\d+) (\d+)/.exec(message) || [];
    if (this.stage_ === 'ringing') {
      this.early_.push(message);
    } else if (isTile) {
      this.sending_.tile = width * height ? {width: Number(width), height: Number(height)} : null;
      this.send(this.sending_.tracks);
    } else {
      this.listener_.onGroupMessage(message);
    }
  }

  /**
   * @param {!RTCOfferOptions} options
   * @private
   */
  async offer_(options) {
    await this.connection_.setLocalDescription(inStereo(await this.connection_.createOffer(options)));
  }

  /** @private */
  async answer_() {
    await this.connection_.setRemoteDescription({type: 'offer', sdp: this.line_.offer});
    this.transceivers_ = this.connection_.getTransceivers();
    this.transceivers_.forEach((transceiver) => transceiver.direction = 'sendrecv');
    await this.connection_.setLocalDescription();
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
   * New credentials answer our restart, or are the restart of the one who made the offer. All else stays as it was.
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
      await this.connection_.setRemoteDescription({type: this.line_.offer ? 'offer' : 'answer', sdp});
      if (this.line_.offer) {
        await this.connection_.setLocalDescription();
        this.sendIce_();
      }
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
      this.listener_.onChange();
    }
  }

  /** @private */
  async listen_() {
    const stats = [...(await this.connection_.getStats()).values()];
    const ofMainTracks = stats.filter((stat) => stat.trackIdentifier !== this.tracks()[2]?.id);
    // A report that had to wait behind others would tell of a delay that is not the media's.
    if (this.channel_.bufferedAmount === 0) this.tell_(playoutReport(ofMainTracks));
    const speaking = stats.some((stat) => stat.type === 'inbound-rtp' && stat.audioLevel > SPEECH_LEVEL);
    if (speaking !== this.peer.speaking) {
      this.peer.speaking = speaking;
      this.listener_.onChange();
    }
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
    this.peer.hasVideo = /^m=video (\d+)/m.exec(descriptions[1])?.[1] > 0;
    // A sender takes its size only once it has been negotiated.
    this.send(this.sending_.tracks);
    this.listener_.onConnected({key: fingerprintIn(descriptions[1]), name: this.peer.name});
    this.early_.splice(0).forEach((message) => this.onGroupMessage_(message));
    this.peer.safetyCode = await safetyCode(descriptions.map(fingerprintIn));
    this.listener_.onChange();
  }

  /**
   * Restarts until the peer has answered one, since it may have acted on one whose answer was lost. The end that
   * answered the first offer only waits.
   * @private
   */
  reconnect_() {
    const giveUpAt = Date.now() + TIMEOUT_MS;
    const restart = () => {
      const connected = this.isHeard_();
      this.listener_.onChange();
      if (connected && this.connection_.signalingState === 'stable') {
        this.stage_ = 'call';
        clearInterval(this.restarter_);
      } else if (!connected && Date.now() > giveUpAt) {
        this.end('The other side could not be reached for a minute, so the call was ended.');
      } else if (!this.line_.offer) {
        this.line_.suspect();
        this.step_(async () => {
          await this.offer_({iceRestart: true});
          this.sendIce_();
        });
      }
    };
    this.stage_ = 'away';
    this.restarter_ = setInterval(restart, RESTART_MS);
    restart();
  }
}
