/** @fileoverview The link that this page was opened with, as docs/wire-format.md has it. */

import {fromBase64} from './keys.js';

const MAX_BROKERS = 5;

/**
 * @param {string} text
 * @return {string}
 */
const unescaped = (text) => text.replace(/%([2-7][0-9a-f])/gi, (whole, hex) => String.fromCharCode(parseInt(hex, 16)));

/**
 * @param {string} encoded
 * @return {!Array<!Array<string>>} For each broker, a user name and a password, or nothing.
 */
const loginsIn = (encoded) => fromBase64(encoded.slice(0, encoded.length & ~3)).split('\n')
    .map((line) => line ? line.split(':').map(decodeURIComponent) : []);

/**
 * @param {string} address
 * @return {?Object} Null unless it is an internet link. Its secret is empty if it was cut short.
 */
export function meetingIn(address) {
  const match = /([?&]broker=[^#]*)#?(?:([\w-]{22})\.([\w-]{43}))?(?:&login=([\w-]*))?/.exec(unescaped(address));
  if (!match) return null;
  const [whole, query, secret = '', fingerprint, logins = ''] = match;
  const brokers = [...query.matchAll(/[?&]broker=([^&?]*)/g)]
      .map(([parameter, url], index) => ({url, login: loginsIn(logins)[index] || []}))
      .filter((broker) => /^wss?:/.test(broker.url));
  return {brokers: brokers.slice(0, MAX_BROKERS), secret, fingerprint, inApp: `steadycall://meet?${whole.slice(1)}`};
}

/**
 * @param {string} address Of a page that the app has served.
 * @return {string} A link that opens the app.
 */
export const directLinkInApp = (address) => `steadycall://call?link=${encodeURIComponent(address)}`;

/**
 * @param {?Object} meeting What meetingIn has made of the page's address.
 * @param {string} path Of the page.
 * @return {string} Why this page cannot call; empty if it can.
 */
export function faultOfLink(meeting, path) {
  if (meeting ? !meeting.secret : !/^\/call\/[\w-]{22}(%23|$)/.test(path)) {
    return 'This link is cut short. Open all of the link that you were sent, with the part after the #.';
  }
  return meeting && !meeting.brokers.length ? 'A browser cannot call this link. Open it in the Steadycall app.' : '';
}
