/** @fileoverview The others' pictures and voices: one that fills the page, a grid, or a large one with the rest beside it. */

/** A phone's screen is no wider than this, and is filled whatever the picture's shape. */
const PHONE_PIXELS = 500;

/** To fill a larger window, this much of the picture may be cut off. */
const MAX_CROP = 0.3;

const VOICE_ONLY = 'This browser has no H.264 video, so the call is voice only.';

const far = document.getElementById('far');

/** The page comes with one tile, whose voice is started in the click on Join. The rest are copies of it. */
const pool = [far.firstElementChild];

/** @type {!Map<!Element, {seat: !Object, isPresenter: boolean}>} */
const inUse = new Map();

let seats = [];
let chosen = null;

/**
 * @param {!Object} seat
 * @return {string}
 */
export const nameOf = (seat) => seat.name || 'Guest';

/**
 * @param {!Object} seat
 * @return {string} Why there is no picture of them; empty if there is one.
 */
function whyUnseen(seat) {
  const subject = seats.length > 1 ? nameOf(seat) : 'The other side';
  if (seat.stage === 'joining') return `${subject} is joining the call.`;
  if (seat.stage === 'unreachable') return `${subject} is in the call, but the two of you could not be connected, so you cannot see or hear each other.`;
  if (!seat.call.peer.hasVideo) return VOICE_ONLY;
  if (seats.length > 1 && seat.call.isAway()) return `Reconnecting with ${subject}…`;
  return {off: `${subject}'s camera is off.`, paused: `${subject}'s connection is too slow for video. Voice goes on.`}[seat.call.peer.picture] || '';
}

/**
 * @param {!Object} seat
 * @param {boolean} isPresenter
 * @return {!Element}
 */
function tileFor(seat, isPresenter) {
  const known = pool.find((tile) => inUse.get(tile)?.seat === seat && inUse.get(tile).isPresenter === isPresenter);
  let tile = known || pool.find((spare) => !inUse.has(spare));
  if (!tile) {
    tile = far.appendChild(pool[0].cloneNode(true));
    tile.querySelectorAll('[id]').forEach((part) => part.removeAttribute('id'));
    tile.querySelector('video').muted = true;
    pool.push(tile);
  }
  inUse.set(tile, {seat, isPresenter});
  return tile;
}

/**
 * A video element would keep its sound back until a first frame, which may never come, so each has one track.
 * @param {!HTMLMediaElement} player
 * @param {?MediaStreamTrack|undefined} track
 */
function play(player, track) {
  if (player.srcObject?.getTracks()[0] !== (track || undefined)) player.srcObject = track ? new MediaStream([track]) : null;
}

/**
 * @param {!Element} tile
 */
function fill(tile) {
  const {seat, isPresenter} = inUse.get(tile);
  const peer = seat.stage === 'linked' ? seat.call.peer : {};
  const [voice, main, presenter] = seat.call?.tracks() || [];
  play(tile.querySelector('video'), isPresenter ? presenter : main);
  play(tile.querySelector('audio'), isPresenter ? null : voice);
  const cover = whyUnseen(seat);
  Object.assign(tile.querySelector('.cover'), {textContent: cover, hidden: !cover});
  Object.assign(tile.querySelector('.caption'), {textContent: nameOf(seat) + (peer.muted ? ' (muted)' : ''), hidden: seats.length < 2});
  tile.classList.toggle('speaking', seats.length > 1 && !!peer.speaking && !peer.muted && isPresenter === peer.presenter);
  tile.classList.toggle('shared', !isPresenter && peer.picture === 'screen');
}

/** A lone picture fills the window, unless that would cut off too much of it, or it is a shared screen. */
function fit() {
  for (const [tile, {seat, isPresenter}] of inUse) {
    const video = tile.querySelector('video');
    const ratio = video.videoWidth / video.videoHeight / (window.innerWidth / window.innerHeight);
    const isPhone = Math.min(window.innerWidth, window.innerHeight) <= PHONE_PIXELS;
    video.classList.toggle('filling', inUse.size === 1 && !tile.classList.contains('shared') && (isPhone || Math.min(ratio, 1 / ratio) >= 1 - MAX_CROP));
    if (!isPresenter && seat.stage === 'linked') {
      seat.call.showAt(seats.length > 1 ? [tile.clientWidth, tile.clientHeight].map((side) => Math.round(side * window.devicePixelRatio)) : [0, 0]);
    }
  }
}

/** @param {!Array<!Object>} others The seats of mesh.js. */
export function showSeats(others) {
  seats = others;
  const hasPresenter = (seat) => seat.stage === 'linked' && seat.call.peer.presenter && seat.call.peer.hasVideo;
  inUse.forEach(({seat, isPresenter}, tile) => (seats.includes(seat) && (!isPresenter || hasPresenter(seat))) || inUse.delete(tile));
  seats.flatMap((seat) => [tileFor(seat, false), ...hasPresenter(seat) ? [tileFor(seat, true)] : []]).forEach(fill);
  if (!inUse.has(chosen)) chosen = null;
  const large = chosen || pool.find((tile) => inUse.has(tile) && tile.classList.contains('shared'));
  for (const tile of pool) {
    tile.hidden = !inUse.has(tile);
    tile.classList.toggle('large', tile === large);
    if (tile.hidden) tile.querySelectorAll('video, audio').forEach((player) => play(player, null));
  }
  far.dataset['layout'] = inUse.size < 2 ? 'single' : large ? 'strip' : 'grid';
  fit();
}

far.addEventListener('click', (event) => {
  const tile = event.target.closest('.tile');
  chosen = inUse.size > 1 && tile !== chosen ? tile : null;
  showSeats(seats);
});
far.addEventListener('resize', fit, true);
window.addEventListener('resize', fit);
