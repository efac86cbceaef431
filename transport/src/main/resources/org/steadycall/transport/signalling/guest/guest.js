/** @fileoverview The page: the guest's devices, and the buttons on them and on the call. */

import {Call} from './call.js';
import {converseOver} from './chat.js';
import {isOn, listCameras, openDevices, releaseDevices, resumeDevices, switchCamera, toggle, toggleScreen, tracks, trouble, turnDevice, watchDevices} from './devices.js';
import {directLinkInApp, faultOfLink, meetingIn} from './link.js';
import {MeetingLine} from './meeting.js';
import {recall, remember} from './storage.js';
import {WhipLine} from './whip.js';

/**
 * @param {string} field
 * @return {string} What the app wrote into this page, as it served or saved it.
 */
const given = (field) => document.querySelector(`meta[name=steadycall-${field}]`).content;

/** Null unless the page is for an internet link. */
const MEETING = meetingIn(given('link') || location.href);

/** A phone's screen is no wider than this, and is filled whatever the picture's shape. */
const PHONE_PIXELS = 500;

/** To fill a larger window, this much of the picture may be cut off. */
const MAX_CROP = 0.3;


/** Hang up appears where Join was, and the second tap of a double tap comes within this. */
const DOUBLE_TAP_MS = 700;


const PEER_PICTURE = {
  'off': 'The other side\'s camera is off.',
  'paused': 'The other side\'s connection is too slow for video. Voice goes on.',
};

const VOICE_ONLY = 'This browser has no H.264 video, so the call is voice only.';

/**
 * @param {string} id
 * @return {!Element}
 */
const element = (id) => document.getElementById(id);

let call = null;
let host = '';
let news = '';
let joinedAt = 0;

/** @param {string} name */
function showHost(name) {
  host = name;
  element('host').textContent = host;
  element('host').hidden = !host;
  if (host) element('title').textContent = document.title = `Call ${host}`;
}

/** @param {string} sentence It stands before whatever is wrong with the devices. */
function say(sentence) {
  news = sentence;
  element('status').textContent = `${news} ${trouble()}`.trim();
}

/** @param {string} sentence Shown in place of the other side's picture; empty for none. */
function cover(sentence) {
  element('cover').textContent = sentence;
  element('cover').hidden = !sentence;
}

/** Brings the preview, the buttons and the call into line with the tracks. */
function refresh() {
  const {microphone, camera, shared} = tracks();
  const picture = shared || camera;
  const preview = element('preview');
  if (!preview.srcObject || preview.srcObject.getTracks()[0] !== picture) {
    preview.srcObject = picture && new MediaStream([picture]);
  }
  preview.classList.toggle('mirrored', !shared && !!camera && camera.getSettings().facingMode !== 'environment');
  element('no-preview').hidden = !!picture;
  element('no-preview').textContent = isOn('camera') ? 'Your camera is off until you call again' : 'Camera off';
  element('mute').setAttribute('aria-pressed', !isOn('microphone'));
  element('camera-off').setAttribute('aria-pressed', !isOn('camera'));
  element('switch').disabled = !camera;
  if (camera) listCameras().then((ids) => element('switch').hidden = ids.length < 2);
  say(news);
  element('share').setAttribute('aria-pressed', !!shared);
  if (call) call.send(microphone, picture, !!shared);
}

/** @param {boolean} wanted Some phones have no such mode, and the others allow it only soon after a tap. */
function fillScreen(wanted) {
  if (document.fullscreenEnabled && wanted !== !!document.fullscreenElement) {
    (wanted ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => {});
  }
}

/** A phone gives its whole screen to the call. */
function fillTouchScreen() {
  if (window.matchMedia('(pointer: coarse)').matches) fillScreen(true);
}

/** The picture fills the window, unless that would cut off too much of it, or it is a shared screen. */
function fitPicture() {
  const remote = element('remote');
  const ratio = remote.videoWidth / remote.videoHeight / (window.innerWidth / window.innerHeight);
  const isPhone = Math.min(window.innerWidth, window.innerHeight) <= PHONE_PIXELS;
  const fills = element('peer-sharing').hidden && (isPhone || Math.min(ratio, 1 / ratio) >= 1 - MAX_CROP);
  remote.classList.toggle('filling', fills);
}

/** Rings, and follows the call to its end. */
function join() {
  if (call) return;
  let hasVideo = true;
  joinedAt = performance.now();
  const line = MEETING ? new MeetingLine(MEETING) : new WhipLine(location.origin + location.pathname);
  const name = element('name').value.trim();
  remember('name', name);
  element('peer-muted').hidden = element('peer-sharing').hidden = element('peer-recording').hidden = true;
  cover('');
  document.body.dataset['stage'] = 'ringing';
  element('hang-up').focus();
  say('Ringing…');
  resumeDevices();
  // A phone lets an element play sound only once it has been started in a click.
  element('voice').play().catch(() => {});
  call = new Call(line, {
    converseOver,
    onTrack: (track) => {
      // A video element would keep its sound back until a first frame, which may never come.
      element(track.kind === 'audio' ? 'voice' : 'remote').srcObject = new MediaStream([track]);
    },
    onConnected: (video) => {
      hasVideo = video;
      document.body.dataset['stage'] = 'call';
      say('');
      fillTouchScreen();
      if (!video) {
        cover(VOICE_ONLY);
        turnDevice('camera', false);
      }
      element('camera-off').disabled = element('share').disabled = !video;
    },
    onSafetyCode: (code) => {
      element('safety-code').textContent = code;
    },
    onReconnecting: (away) => say(away ? 'Reconnecting…' : ''),
    onPeerState: (muted, picture, recording) => {
      element('peer-recording').hidden = !recording;
      element('peer-muted').hidden = !muted;
      element('peer-sharing').hidden = !hasVideo || picture !== 'screen';
      fitPicture();
      if (hasVideo) cover(PEER_PICTURE[picture] || '');
    },
    onEnded: (why) => {
      call = null;
      element('remote').srcObject = element('voice').srcObject = null;
      if (document.body.dataset['stage'] === 'call') {
        element('title').textContent = host ? `Your call with ${host} is over` : 'Your call is over';
      }
      fillScreen(false);
      document.body.dataset['stage'] = 'lobby';
      element('join').textContent = 'Call again';
      element('join').focus();
      element('camera-off').disabled = false;
      releaseDevices();
      say(why);
    },
  });
  refresh();
  call.place(name);
}

element('certificate').hidden = !!MEETING;
element('in-app').href = MEETING ? MEETING.inApp : directLinkInApp(location.href);
element('name').value = recall('name');
showHost(given('host'));
element('name').addEventListener('keydown', (event) => {
  // An input method takes Enter for choosing a word.
  if (event.key === 'Enter' && !event.isComposing) element('join').click();
});
// The focus moves between Join and Hang up, so a key that is held would press them in turn.
element('buttons').addEventListener('keydown', (event) => event.repeat && event.key === 'Enter' && event.preventDefault());
element('remote').addEventListener('resize', fitPicture);
element('far').addEventListener('click', fillTouchScreen);
window.addEventListener('resize', fitPicture);
element('join').addEventListener('click', join);
element('hang-up').addEventListener('click', (event) => {
  const isSecondTap = event.isTrusted && performance.now() - joinedAt < DOUBLE_TAP_MS;
  if (!isSecondTap) call.end('You hung up.');
});
element('switch').addEventListener('click', switchCamera);
element('share').addEventListener('click', toggleScreen);
element('camera-off').addEventListener('click', () => toggle('camera'));
element('mute').addEventListener('click', () => toggle('microphone'));
window.addEventListener('pagehide', () => call && call.end('You left the call.'));

// A new link may differ from the last only after its #, for which a browser loads nothing.
window.addEventListener('hashchange', () => location.reload());

const fault = navigator.mediaDevices && window.RTCPeerConnection ?
    faultOfLink(MEETING, location.pathname) :
    'This browser cannot make calls. Open the link in Chrome, Edge, Firefox or Safari.';
if (fault) {
  document.body.dataset['stage'] = 'fault';
  element('title').textContent = 'This page cannot call';
  element('in-app').hidden = !MEETING?.secret;
  say(fault);
} else {
  if (MEETING && !host) new MeetingLine(MEETING).askName().then(showHost);
  element('share').hidden = !navigator.mediaDevices.getDisplayMedia;
  watchDevices({onChange: refresh, onNews: say});
  say('Allow the camera and microphone, to be seen and heard. Nothing is sent until you join.');
  openDevices().then(() => {
    element('join').disabled = false;
    say('');
    refresh();
  });
}
