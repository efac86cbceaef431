/** @fileoverview The cryptography of an internet link and of the safety code, as the app has it. */

const NONCE_BYTES = 12;

const SAFETY_ROUNDS = 20000;

/**
 * @param {string} text
 * @return {!Uint8Array}
 */
export const utf8 = (text) => new TextEncoder().encode(text);

/**
 * @param {!Iterable<number>} bytes
 * @return {string}
 */
export const hex = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');

/**
 * @param {!Uint8Array} secret
 * @param {!Object} method
 * @param {number} length
 * @return {!Promise<!Uint8Array>}
 */
async function derive(secret, method, length) {
  const key = await crypto.subtle.importKey('raw', secret, method.name, false, ['deriveBits']);
  return new Uint8Array(await crypto.subtle.deriveBits({hash: 'SHA-256', ...method}, key, 8 * length));
}

/** @return {string} 22 characters that nobody can guess. */
export const randomName = () => hex(crypto.getRandomValues(new Uint8Array(11)));

/**
 * @param {string} base64url
 * @return {string}
 */
export const fromBase64 = (base64url) => atob(base64url.replaceAll('-', '+').replaceAll('_', '/'));

/**
 * @param {string} base64url
 * @return {!Uint8Array}
 */
export const bytesOf = (base64url) => Uint8Array.from(fromBase64(base64url), (byte) => byte.charCodeAt(0));

/**
 * @param {!Uint8Array} bytes
 * @return {string} In base64url, with no padding.
 */
export const toBase64 = (bytes) => btoa(String.fromCharCode(...bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');

/**
 * @param {!Uint8Array} bytes
 * @return {!Promise<!Uint8Array>}
 */
export const sha256 = async (bytes) => new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));

/**
 * @param {string} sdp
 * @return {string} Its fingerprint in hex; empty unless all that it gives are the same SHA-256.
 */
export function fingerprintIn(sdp) {
  const given = [...new Set((sdp.match(/^\s*a=fingerprint:.*/gim) || []).map((line) => line.trim().toLowerCase()))];
  const match = given.length === 1 && /^a=fingerprint:sha-256 ([0-9a-f:]{95})$/.exec(given[0]);
  return match ? match[1].replaceAll(':', '') : '';
}

/**
 * @param {!Array<string>} fingerprints Of the two ends, in hex.
 * @return {!Promise<string>}
 */
export async function safetyCode(fingerprints) {
  const method = {name: 'PBKDF2', salt: utf8('steadycall safety code'), iterations: SAFETY_ROUNDS};
  const halves = await Promise.all(fingerprints.map(async (fingerprint) => {
    const digest = Uint8Array.from(fingerprint.match(/../g), (pair) => parseInt(pair, 16));
    return BigInt(`0x${hex(await derive(digest, method, 8))}`).toString().slice(-12).padStart(12, '0');
  }));
  return halves.sort().join('').match(/.{4}/g).join(' ');
}

/**
 * @param {!Uint8Array} secret
 * @param {string} purpose
 * @param {number} length
 * @return {!Promise<!Uint8Array>}
 */
const expand = (secret, purpose, length) => derive(secret, {name: 'HKDF', salt: utf8(''), info: utf8(purpose)}, length);

/**
 * @param {!Uint8Array} secret
 * @param {string} purpose
 * @return {!Promise<{seal: !Function, open: !Function}>} Opening rejects what was altered, or is for another topic.
 */
export async function sealingKey(secret, purpose) {
  const key = await crypto.subtle.importKey('raw', await expand(secret, purpose, 32), 'AES-GCM', false, ['encrypt', 'decrypt']);
  const method = (iv, topic) => ({name: 'AES-GCM', iv, additionalData: utf8(topic)});
  return {
    seal: async (text, topic) => {
      const nonce = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
      return [...nonce, ...new Uint8Array(await crypto.subtle.encrypt(method(nonce, topic), key, utf8(text)))];
    },
    open: async (payload, topic) => new TextDecoder().decode(
        await crypto.subtle.decrypt(method(payload.slice(0, NONCE_BYTES), topic), key, payload.slice(NONCE_BYTES))),
  };
}

/**
 * @param {string} secret Of a link.
 * @return {!Promise<{topicOf: !Function, key: !Object}>} What every holder of the link has.
 */
export async function lobbyOf(secret) {
  const room = hex(await expand(utf8(secret), 'steadycall room', 16));
  return {topicOf: (addressee) => `steadycall/1/${room}/${addressee}`, key: await sealingKey(utf8(secret), 'steadycall key')};
}
