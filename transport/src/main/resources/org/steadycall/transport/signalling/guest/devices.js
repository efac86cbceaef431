/** @fileoverview The guest's microphone, camera and shared screen. Nothing else opens one, or decides what is sent. */

import {recall, remember} from './storage.js';

const CAMERA = {width: {ideal: 1280}, height: {ideal: 720}, frameRate: {max: 30}};

/** The tracks that are open. */
const open = {microphone: null, camera: null, shared: null};

/** What the guest wants on. It lasts from one call and one visit to the next. */
const wanted = {microphone: recall('microphone') !== 'off', camera: recall('camera') !== 'off'};

/** For each device, why it is not running although the guest wanted it. */
const troubles = {microphone: '', camera: ''};

let listener = null;
let facing = {facingMode: 'user'};

/** After a call, no device is held until the guest asks again. */
let resting = false;

/** Whether to take the next microphone that is plugged in. */
let awaitsMicrophone = false;

/** Devices open one at a time, so that each finds the guest's latest wish when it is ready. */
let turn = Promise.resolve();

/** @return {!Object} The tracks in use. Each may be null. */
export const tracks = () => ({...open});

/**
 * @param {string} device
 * @return {boolean} Whether it runs, or will when the guest calls again.
 */
export const isOn = (device) => wanted[device] && (resting || !!open[device]);

/** @return {string} What is wrong with the devices just now, if anything. */
export const trouble = () => `${troubles.camera} ${troubles.microphone}`.trim();

/** @param {{onChange: function(), onNews: function(string)}} next */
export function watchDevices(next) {
  listener = next;
  navigator.mediaDevices.addEventListener('devicechange', () => awaitsMicrophone && replaceMicrophone());
  ['microphone', 'camera'].forEach(async (device) => {
    // Not every browser tells of a permission that changes.
    const permission = await navigator.permissions?.query({name: device}).catch(() => null);
    permission?.addEventListener('change', () => {
      if (permission.state === 'granted' && troubles[device]) {
        troubles[device] = `The ${device} is allowed now. Press its button to turn it on.`;
        listener.onChange();
      }
    });
  });
}

/**
 * @param {string} device
 * @return {!Object}
 */
const constraintsOf = (device) => device === 'camera' ? {video: {...CAMERA, ...facing}} : {audio: true};

/**
 * Puts a track in use, unless the guest has turned its device off while it was opening.
 * @param {string} device
 * @param {?MediaStreamTrack} track
 */
function use(device, track) {
  open[device]?.stop();
  open[device] = track && wanted[device] && !resting ? track : null;
  if (open[device]) {
    troubles[device] = '';
    track.onended = device === 'camera' ? onCameraEnded : replaceMicrophone;
  } else {
    track?.stop();
  }
  listener.onChange();
}

/** @param {string} device */
async function openIfWanted(device) {
  if (!wanted[device] || resting || open[device]) return;
  try {
    use(device, (await navigator.mediaDevices.getUserMedia(constraintsOf(device))).getTracks()[0]);
  } catch (failure) {
    troubles[device] = failure.name === 'NotAllowedError' ?
        `Your browser has not allowed the ${device}. To allow it, press the icon beside this page's address.` :
        `No ${device} could be started. You can take part without one.`;
    use(device, null);
  }
}

/**
 * @param {!Function} task
 * @return {!Promise}
 */
const inTurn = (task) => turn = turn.then(task);

/** A camera is not started again by itself, since another might show something else. */
function onCameraEnded() {
  troubles.camera = 'Your camera stopped. Turn it on again once it is plugged in.';
  use('camera', null);
}

/** @return {!Promise} */
function replaceMicrophone() {
  use('microphone', null);
  return inTurn(async () => {
    await openIfWanted('microphone');
    awaitsMicrophone = wanted.microphone && !resting && !open.microphone;
    if (awaitsMicrophone) troubles.microphone = 'Your microphone stopped, so you are not heard. Plug one in.';
    listener.onNews(open.microphone ? 'Your microphone stopped, so another is in use.' : '');
  });
}

/** @return {!Promise} Asks for the devices that are wanted in one prompt, and then for each alone if that fails. */
export function openDevices() {
  resting = false;
  return inTurn(async () => {
    const missing = ['camera', 'microphone'].filter((device) => wanted[device] && !open[device]);
    if (missing.length === 2) {
      const both = {...constraintsOf('camera'), ...constraintsOf('microphone')};
      const stream = await navigator.mediaDevices.getUserMedia(both).catch(() => null);
      stream?.getTracks().forEach((track) => use(track.kind === 'video' ? 'camera' : 'microphone', track));
    }
    for (const device of missing) await openIfWanted(device);
  });
}

/** Opens again what was let go after the last call. A device that shows as off stays off. */
export function resumeDevices() {
  if (resting) openDevices();
}

/** Lets go of every device, so that the camera's light goes out. One that was not running stays off. */
export function releaseDevices() {
  ['camera', 'microphone'].forEach((device) => wanted[device] = isOn(device));
  resting = true;
  awaitsMicrophone = false;
  use('camera', null);
  use('microphone', null);
  useScreen(null);
}

/**
 * A camera that is off is let go. A microphone is only silenced, so that it is back at once.
 * @param {string} device
 * @param {boolean} on
 */
export function turnDevice(device, on) {
  wanted[device] = on;
  if (device === 'microphone' && open.microphone) open.microphone.enabled = on;
  if (device === 'camera' && !on) use('camera', null);
  if (on && resting) {
    openDevices();
  } else {
    inTurn(() => openIfWanted(device));
  }
  listener.onChange();
}

/** @param {string} device */
export function toggle(device) {
  remember(device, isOn(device) ? 'off' : 'on');
  turnDevice(device, !isOn(device));
}

/** @return {!Promise<!Array<string>>} The ids of the cameras. */
export async function listCameras() {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter((device) => device.kind === 'videoinput').map((device) => device.deviceId);
}

/** @return {!Promise} A phone turns between front and back, whatever its lenses, and a computer takes its next camera. */
export const switchCamera = () => inTurn(async () => {
  if (!open.camera) return;
  const {facingMode, deviceId} = open.camera.getSettings();
  const ids = await listCameras();
  facing = facingMode ?
      {facingMode: facingMode === 'user' ? 'environment' : 'user'} :
      {deviceId: {exact: ids[(ids.indexOf(deviceId) + 1) % ids.length]}};
  // A phone can run only one at a time, so this one stops first.
  use('camera', null);
  await openIfWanted('camera');
});

/** @param {?MediaStreamTrack} track */
function useScreen(track) {
  open.shared?.stop();
  open.shared = resting ? null : track;
  if (open.shared) {
    track.contentHint = 'text';
    track.onended = () => useScreen(null);
  } else {
    track?.stop();
  }
  listener.onChange();
}

/** Starts or stops sharing. */
export async function toggleScreen() {
  try {
    useScreen(open.shared ? null : (await navigator.mediaDevices.getDisplayMedia({video: true})).getTracks()[0]);
  } catch (cancelled) {
    useScreen(null);
  }
}
