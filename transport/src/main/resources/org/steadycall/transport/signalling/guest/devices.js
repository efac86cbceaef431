/** @fileoverview The guest's microphone, camera and shared screen. */

const CAMERA = {width: {ideal: 1280}, height: {ideal: 720}, frameRate: {max: 30}};

const NO_MICROPHONE = 'Your microphone stopped, so you are not heard. Plug one in.';

let listener = null;
let microphone = null;
let lostMicrophone = null;
let camera = null;
let shared = null;
let facing = {facingMode: 'user'};

/** @return {!Object} The tracks in use. Each may be null. */
export const tracks = () => ({microphone, camera, shared});

/** @param {{onChange: function(), onNews: function(string)}} next */
export function watchDevices(next) {
  listener = next;
  navigator.mediaDevices.addEventListener('devicechange', () => {
    const lost = microphone ? null : lostMicrophone;
    lostMicrophone = null;
    if (lost) replaceMicrophone(lost);
  });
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
    listener.onNews(failure.name === 'NotAllowedError' ?
        `Your browser has not allowed the ${device}. You can take part without it.` :
        `No ${device} could be started. You can take part without one.`);
    return null;
  }
}

/** @param {?MediaStreamTrack} track */
function useMicrophone(track) {
  microphone = track;
  if (track) track.onended = () => replaceMicrophone(track);
  listener.onChange();
}

/** @param {!MediaStreamTrack} ended The next one is muted if this was. */
async function replaceMicrophone(ended) {
  useMicrophone(null);
  const next = await openMicrophone();
  if (next) {
    next.enabled = ended.enabled;
    useMicrophone(next);
  }
  listener.onNews(next ? 'Your microphone stopped, so another is in use.' : NO_MICROPHONE);
  lostMicrophone = next ? null : ended;
}

/** @param {?MediaStreamTrack} track */
export function useCamera(track) {
  if (camera) camera.stop();
  camera = track;
  if (track) {
    track.onended = () => {
      useCamera(null);
      listener.onNews('Your camera stopped. Turn it on again once it is plugged in.');
    };
  }
  listener.onChange();
}

/** @param {?MediaStreamTrack} track */
export function useScreen(track) {
  if (shared) shared.stop();
  shared = track;
  if (track) {
    track.contentHint = 'text';
    track.onended = () => useScreen(null);
  }
  listener.onChange();
}

/** @return {!Promise<?MediaStreamTrack>} */
const openMicrophone = () => openDevice({audio: true}, 'microphone');

/** @return {!Promise<?MediaStreamTrack>} */
const openCamera = () => openDevice({video: {...CAMERA, ...facing}}, 'camera');

/** @return {!Promise<!Array<string>>} The ids of the cameras. */
export async function listCameras() {
  const devices = await navigator.mediaDevices.enumerateDevices();
  return devices.filter((device) => device.kind === 'videoinput').map((device) => device.deviceId);
}

/** Asks for both devices in one prompt, and then for each alone if that fails. */
export async function openDevices() {
  try {
    const stream = await navigator.mediaDevices.getUserMedia({audio: true, video: {...CAMERA, ...facing}});
    useMicrophone(stream.getAudioTracks()[0]);
    useCamera(stream.getVideoTracks()[0]);
  } catch (oneIsMissing) {
    useCamera(await openCamera());
    useMicrophone(await openMicrophone());
  }
}

/** Moves to the next camera. A phone can run only one at a time, so this one stops first. */
export async function switchCamera() {
  const ids = await listCameras();
  const next = ids.indexOf(camera ? camera.getSettings().deviceId : '') + 1;
  facing = {deviceId: {exact: ids[next % ids.length]}};
  useCamera(null);
  useCamera(await openCamera());
}

/** Starts or stops sharing. */
export async function toggleScreen() {
  try {
    useScreen(shared ? null : (await navigator.mediaDevices.getDisplayMedia({video: true})).getTracks()[0]);
  } catch (cancelled) {
    useScreen(null);
  }
}

/** A camera that is off is let go, so that its light goes out. */
export async function toggleCamera() {
  useCamera(camera ? null : await openCamera());
}

/** Mutes or unmutes, or asks again for a microphone that was refused. */
export async function toggleMute() {
  if (microphone) microphone.enabled = !microphone.enabled;
  useMicrophone(microphone || await openMicrophone());
}
