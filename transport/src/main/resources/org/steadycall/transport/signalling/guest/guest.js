/** @fileoverview The page: the guest's devices, and the buttons on them and on the call. */

import {converseOver} from './chat.js';
import {isOn, listCameras, openDevices, releaseDevices, resumeDevices, switchCamera, toggle, toggleScreen, tracks, trouble, turnDevice, watchDevices} from './devices.js';
import {directLinkInApp, faultOfLink, meetingIn} from './link.js';
import {MeetingLine} from './meeting.js';
import {Mesh} from './mesh.js';
import {recall, remember} from './storage.js';
import {nameOf, showSeats} from './tiles.js';
import {WhipLine} from './whip.js';

/**
 * @param {string} field
 * @return {string} What the app wrote into this page, as it served or saved it.
 */
const given = (field) => document.querySelector(`meta[name=steadycall-${field}]`).content;

/** Null unless the page is for an internet link. */
const MEETING = meetingIn(given('link') || location.href);

/** Hang up appears where Join was, and the second tap of a double tap comes within this. */
const DOUBLE_TAP_MS = 700;

/** Time to read who has come or gone. */
const NEWS_MS = 6000;

const RECONNECTING = 'Reconnecting…';

/**
 * @param {string} id
 * @return {!Element}
 */
const element = (id) => document.getElementById(id);

let call = null;
let host = '';
let news = '';
let joinedAt = 0;

/** @type {!WeakSet<!Object>} The seats that the guest has been told of. */
const announced = new WeakSet();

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

/** @param {string} sentence */
function sayBriefly(sentence) {
  say(sentence);
  setTimeout(() => news === sentence && say(''), NEWS_MS);
}

/** Brings the preview, the buttons and the call into line with the tracks. */
function refresh() {
  const {camera, shared} = tracks();
  const picture = camera || shared;
  const preview = element('preview');
  if (!preview.srcObject || preview.srcObject.getTracks()[0] !== picture) {
    preview.srcObject = picture && new MediaStream([picture]);
  }
  preview.classList.toggle('mirrored', !!camera && camera.getSettings().facingMode !== 'environment');
  element('no-preview').hidden = !!picture;
  element('no-preview').textContent = isOn('camera') ? 'Your camera is off until you call again' : 'Camera off';
  element('mute').setAttribute('aria-pressed', !isOn('microphone'));
  element('camera-off').setAttribute('aria-pressed', !isOn('camera'));
  element('switch').disabled = !camera;
  if (camera) listCameras().then((ids) => element('switch').hidden = ids.length < 2);
  say(news);
  element('share').setAttribute('aria-pressed', !!shared);
  call?.send(tracks());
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

/** @param {!Object} first The seat of the one who was called. */
function onConnected(first) {
  const {hasVideo} = first.call.peer;
  announced.add(first);
  document.body.dataset['stage'] = 'call';
  say('');
  fillTouchScreen();
  element('camera-off').disabled = element('share').disabled = !hasVideo;
  if (!hasVideo) turnDevice('camera', false);
}

/** @param {!Array<!Object>} seats The others in the call. */
function showCall(seats) {
  const linked = seats.filter(({stage}) => stage === 'linked');
  if (document.body.dataset['stage'] === 'ringing') {
    if (!linked.length) return;
    onConnected(linked[0]);
  }
  const inGroup = seats.length > 1;
  const lone = inGroup ? null : linked[0]?.call.peer;
  const recorders = linked.filter(({call}) => call.peer.recording).map((seat) => inGroup ? nameOf(seat) : 'The other side');
  const show = (id, text) => text !== element(id).textContent && Object.assign(element(id), {textContent: text, hidden: !text});
  show('host', inGroup ? seats.map(nameOf).join(', ') : seats[0]?.name ?? '');
  show('peer-recording', recorders.length ? `● ${recorders.join(' and ')} ${recorders.length > 1 ? 'are' : 'is'} recording this call` : '');
  show('safety-code', linked.map((seat) => (inGroup ? `${nameOf(seat)}: ` : '') + seat.call.peer.safetyCode).join('\n'));
  element('peer-muted').hidden = !lone?.muted;
  element('peer-sharing').hidden = !lone?.hasVideo || lone.picture !== 'screen';
  const isCutOff = linked.length > 0 && linked.every(({call}) => call.isAway());
  if (isCutOff !== (news === RECONNECTING)) say(isCutOff ? RECONNECTING : '');
  for (const seat of seats.filter((each) => !announced.has(each))) {
    announced.add(seat);
    sayBriefly(`${nameOf(seat)} is in the call too.`);
  }
  showSeats(seats);
}

/** @param {string} why */
function onEnded(why) {
  call = null;
  showSeats([]);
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
}

/** Rings, and follows the call to its end. */
async function join() {
  if (document.body.dataset['stage'] !== 'lobby') return;
  joinedAt = performance.now();
  const name = element('name').value.trim();
  remember('name', name);
  document.body.dataset['stage'] = 'ringing';
  element('hang-up').focus();
  say('Ringing…');
  resumeDevices();
  // A phone lets an element play sound only once it has been started in a click.
  element('voice').play().catch(() => {});
  const certificate = await RTCPeerConnection.generateCertificate({name: 'ECDSA', namedCurve: 'P-256'});
  call = new Mesh({name, certificate}, {converseOver, onChange: showCall, onLeft: (seat) => sayBriefly(`${nameOf(seat)} has left.`), onEnded});
  refresh();
  call.join(MEETING ? new MeetingLine(MEETING) : new WhipLine(location.origin + location.pathname));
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
element('far').addEventListener('click', fillTouchScreen);
element('join').addEventListener('click', join);
element('hang-up').addEventListener('click', (event) => {
  const isSecondTap = event.isTrusted && performance.now() - joinedAt < DOUBLE_TAP_MS;
  if (!isSecondTap) call?.end('You hung up.');
});
element('switch').addEventListener('click', switchCamera);
element('share').addEventListener('click', toggleScreen);
element('camera-off').addEventListener('click', () => toggle('camera'));
element('mute').addEventListener('click', () => toggle('microphone'));
window.addEventListener('pagehide', () => call?.end('You left the call.'));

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
