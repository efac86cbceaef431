/** @fileoverview The page: the guest's devices, and the buttons on them and on the call. */

import {Call} from './call.js';
import {MeetingLine} from './meeting.js';
import {WhipLine} from './whip.js';

/** Null unless the page was opened with an internet link. */
const BROKER = new URLSearchParams(location.search).get('broker');

const CAMERA = {width: {ideal: 1280}, height: {ideal: 720}, frameRate: {max: 30}};

const PEER_PICTURE = {
  'off': 'The other side\'s camera is off.',
  'paused': 'The other side\'s connection is too slow for video. Voice goes on.',
};

const NO_MICROPHONE = 'Your microphone stopped, so you are not heard. Plug one in.';

const VOICE_ONLY = 'This browser has no H.264 video, so the call is voice only.';

/**
 * @param {string} id
 * @return {!Element}
 */
const element = (id) => document.getElementById(id);

let microphone = null;
let lostMicrophone = null;
let camera = null;
let shared = null;
let call = null;
let facing = {facingMode: 'user'};

/** @param {string} sentence */
function say(sentence) {
  element('status').textContent = sentence;
}

/** @param {string} sentence Shown in place of the other side's picture; empty for none. */
function cover(sentence) {
  element('cover').textContent = sentence;
  element('cover').hidden = !sentence;
}

/** Brings the preview, the buttons and the call into line with the tracks. */
function refresh() {
  const picture = shared || camera;
  const preview = element('preview');
  if (!preview.srcObject || preview.srcObject.getTracks()[0] !== picture) {
    preview.srcObject = picture && new MediaStream([picture]);
  }
  preview.classList.toggle('mirrored', !shared && !!camera && camera.getSettings().facingMode !== 'environment');
  element('no-preview').hidden = !!picture;
  element('mute').setAttribute('aria-pressed', !microphone || !microphone.enabled);
  element('camera-off').setAttribute('aria-pressed', !camera);
  element('share').setAttribute('aria-pressed', !!shared);
  if (call) call.send(microphone, picture, !!shared);
}

/**
 * @param {!Object} constraints For one track.
 * @param {string} device What to call it if it cannot be had.
 * @return {!Promise<?MediaStreamTrack>}
 */
async function openDevice(constraints, device) {
  try {
    return (await navigator.mediaDevices.getUserMedia(constraints)).getTracks()[0];
  } catch (failure) {
    say(failure.name === 'NotAllowedError' ?
        `Your browser has not allowed the ${device}. You can take part without it.` :
        `No ${device} could be started. You can take part without one.`);
    return null;
  }
}

/** @param {?MediaStreamTrack} track */
function useMicrophone(track) {
  microphone = track;
  if (track) track.onended = () => replaceMicrophone(track);
  refresh();
}

/** @param {!MediaStreamTrack} ended The next one is muted if this was. */
async function replaceMicrophone(ended) {
  useMicrophone(null);
  const next = await openMicrophone();
  if (next) {
    next.enabled = ended.enabled;
    useMicrophone(next);
  }
  say(next ? 'Your microphone stopped, so another is in use.' : NO_MICROPHONE);
  lostMicrophone = next ? null : ended;
}

/** @param {?MediaStreamTrack} track */
function useCamera(track) {
  if (camera) camera.stop();
  camera = track;
  if (track) {
    track.onended = () => {
      useCamera(null);
      say('Your camera stopped. Turn it on again once it is plugged in.');
    };
  }
  refresh();
}

/** @param {?MediaStreamTrack} track */
function useScreen(track) {
  if (shared) shared.stop();
  shared = track;
  if (track) {
    track.contentHint = 'text';
    track.onended = () => useScreen(null);
  }
  refresh();
}

/** @return {!Promise<?MediaStreamTrack>} */
const openMicrophone = () => openDevice({audio: true}, 'microphone');

/** @return {!Promise<?MediaStreamTrack>} */
const openCamera = () => openDevice({video: {...CAMERA, ...facing}}, 'camera');

/** @return {!Promise<!Array<string>>} The ids of the cameras. */
async function listCameras() {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter((device) => device.kind === 'videoinput').map((device) => device.deviceId);
}

/** Asks for both devices in one prompt, and then for each alone if that fails. */
async function openDevices() {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({audio: true, video: {...CAMERA, ...facing}});
    useMicrophone(stream.getAudioTracks()[0]);
    useCamera(stream.getVideoTracks()[0]);
  } catch (oneIsMissing) {
    useCamera(await openCamera());
    useMicrophone(await openMicrophone());
  }
  element('switch').hidden = (await listCameras()).length < 2;
}

/** Moves to the next camera. A phone can run only one at a time, so this one stops first. */
async function switchCamera() {
  const ids = await listCameras();
  const next = ids.indexOf(camera ? camera.getSettings().deviceId : '') + 1;
  facing = {deviceId: {exact: ids[next % ids.length]}};
  useCamera(null);
  useCamera(await openCamera());
}

/** Starts or stops sharing. */
async function toggleScreen() {
  try {
    useScreen(shared ? null : (await navigator.mediaDevices.getDisplayMedia({video: true})).getTracks()[0]);
  } catch (cancelled) {
    useScreen(null);
  }
}

/** Rings, and follows the call to its end. */
function join() {
  let hasVideo = true;
  const line = BROKER ? new MeetingLine(BROKER, location.hash.slice(1)) : new WhipLine(location.origin + location.pathname);
  element('peer-muted').hidden = element('peer-sharing').hidden = true;
  cover('');
  document.body.dataset['stage'] = 'ringing';
  say('Ringing…');
  // A phone lets an element play sound only once it has been started in a click.
  element('voice').play().catch(() => {});
  call = new Call(line, {
    onTrack: (track) => {
      // A video element would keep its sound back until a first frame, which may never come.
      element(track.kind === 'audio' ? 'voice' : 'remote').srcObject = new MediaStream([track]);
    },
    onConnected: (video) => {
      hasVideo = video;
      document.body.dataset['stage'] = 'call';
      say('');
      if (!video) {
        cover(VOICE_ONLY);
        useCamera(null);
      }
      element('camera-off').disabled = element('share').disabled = !video;
    },
    onSafetyCode: (code) => {
      element('safety-code').textContent = code;
    },
    onReconnecting: (away) => say(away ? 'Reconnecting…' : ''),
    onPeerState: (muted, picture) => {
      element('peer-muted').hidden = !muted;
      element('peer-sharing').hidden = !hasVideo || picture !== 'screen';
      if (hasVideo) cover(PEER_PICTURE[picture] || '');
    },
    onEnded: (why) => {
      call = null;
      element('remote').srcObject = element('voice').srcObject = null;
      document.body.dataset['stage'] = 'lobby';
      element('join').textContent = 'Call again';
      useScreen(null);
      say(why);
    },
  });
  refresh();
  call.place();
}

element('certificate').hidden = !!BROKER;
element('join').addEventListener('click', join);
element('hang-up').addEventListener('click', () => call.end('You hung up.'));
element('switch').addEventListener('click', switchCamera);
element('share').addEventListener('click', toggleScreen);
element('camera-off').addEventListener('click', async () => useCamera(camera ? null : await openCamera()));
element('mute').addEventListener('click', async () => {
  if (microphone) microphone.enabled = !microphone.enabled;
  useMicrophone(microphone || await openMicrophone());
});
window.addEventListener('pagehide', () => call && call.end('You left the call.'));

if (navigator.mediaDevices && window.RTCPeerConnection) {
  element('share').hidden = !navigator.mediaDevices.getDisplayMedia;
  navigator.mediaDevices.addEventListener('devicechange', () => {
    const lost = microphone ? null : lostMicrophone;
    lostMicrophone = null;
    if (lost) replaceMicrophone(lost);
  });
  say('Allow the camera and microphone, to be seen and heard.');
  openDevices().finally(() => {
    if (microphone && camera) say('');
    element('join').disabled = false;
  });
} else {
  say('This browser cannot make calls. Open the link in Chrome, Edge, Firefox or Safari.');
}
