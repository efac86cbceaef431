/** @fileoverview What goes to one peer: which track each sender has, and at what size. */

/** The sides of a picture, as shares of the camera's. Steps keep a window that is resized from costing keyframes. */
const SCALES = [0.125, 0.1875, 0.25, 0.375, 0.5, 0.75, 1];

/** A picture may be so much smaller than its tile. */
const MAX_ENLARGEMENT = 1.1;

/** The camera beside a share. */
const PRESENTER = {width: 320, height: 180, maxBitrate: 300e3};

/**
 * @param {!RTCRtpSender} sender
 * @param {?MediaStreamTrack} track
 * @param {?Object} tile Its size, and any highest rate; null for the picture as it is.
 */
async function sendAt(sender, track, tile) {
  // Chromium starts a track's size afresh even if it is the same, and may then stay at its smallest.
  if (sender.track !== track) await sender.replaceTrack(track);
  const parameters = sender.getParameters();
  const [encoding] = parameters.encodings;
  const {width, height} = track?.getSettings() ?? {};
  const least = tile ? Math.min(tile.width / width, tile.height / height) / MAX_ENLARGEMENT : 1;
  // A sender that is active has a share of the rate set aside, even with no track.
  const wanted = {active: !!track, scaleResolutionDownBy: 1 / (SCALES.find((scale) => scale >= least) ?? 1), maxBitrate: tile?.maxBitrate};
  if (encoding && Object.entries(wanted).some(([name, value]) => ({scaleResolutionDownBy: 1, ...encoding})[name] !== value)) {
    Object.assign(encoding, wanted);
    await sender.setParameters(parameters);
  }
}

/**
 * What is shared takes the main track and keeps its size, and the camera then goes beside it.
 * @param {!Array<!RTCRtpSender>} senders Of the voice, the main picture and the presenter.
 * @param {!Object} tracks As devices.js gives them.
 * @param {?Object} tile The size at which the peer shows the main picture; null if that has its whole view.
 * @return {!Promise} A sender that the peer has turned down refuses its track, which harms no other.
 */
export function sendTracks([voice, main, presenter], {microphone = null, camera = null, shared = null}, tile) {
  return Promise.allSettled([
    voice?.replaceTrack(microphone),
    main && sendAt(main, shared || camera, shared ? null : tile),
    presenter && sendAt(presenter, shared && camera, PRESENTER),
  ]);
}

/**
 * @param {!Object} tracks
 * @return {string} What the peer is told of them.
 */
export function stateOf({microphone, camera, shared}) {
  const picture = shared ? 'screen' : camera ? 'camera' : 'off';
  return `muted=${!microphone?.enabled}&picture=${picture}${shared && camera ? '&presenter=true' : ''}`;
}
