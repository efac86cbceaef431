/** @fileoverview The key exchange that gives a call through brokers its own keys, as docs/wire-format.md has it. */

import {bytesOf, hex, sealingKey, sha256, toBase64, utf8} from './keys.js';

const ECDH = {name: 'ECDH', namedCurve: 'P-256'};
const ECDSA = {name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256'};
const NAME_LENGTH = 22;

/** Every SubjectPublicKeyInfo of P-256 starts with these bytes, and has this length. */
const KEY_START = '3059301306072a8648ce3d020106082a8648ce3d030107034200';
const KEY_BYTES = 91;

/**
 * @param {string} proof A certificate and a signature.
 * @param {string} fingerprint That the link pins, in base64url.
 * @param {string} statement
 * @return {!Promise<boolean>}
 */
async function proves(proof, fingerprint, statement) {
  const [certificate, signature] = proof.split('.').map(bytesOf);
  if (hex(await sha256(certificate)) !== hex(bytesOf(fingerprint))) return false;
  // The certificate is the very one that the app made, so its key can be found without a parser.
  const start = hex(certificate).indexOf(KEY_START) / 2;
  const key = await crypto.subtle.importKey('spki', certificate.slice(start, start + KEY_BYTES), ECDSA, false, ['verify']);
  return crypto.subtle.verify(ECDSA, key, signature, utf8(statement));
}

/**
 * @param {string} hostTopic
 * @param {string} fingerprint That the link pins, in base64url.
 * @return {!Promise<{share: string, name: string, finish: !Function}>} `finish` takes the body of a welcome, and gives
 *     the keys, and the host's name and servers. It rejects a welcome that the host has not signed.
 */
export async function beginExchange(hostTopic, fingerprint) {
  const pair = await crypto.subtle.generateKey(ECDH, false, ['deriveBits']);
  const share = toBase64(new Uint8Array(await crypto.subtle.exportKey('spki', pair.publicKey)));
  const finish = async (welcome) => {
    const [hostShare, proof, sealed] = welcome.split('\n');
    const transcript = [hostTopic, share, hostShare].join('\n');
    if (!await proves(proof, fingerprint, `steadycall host\n${transcript}`)) throw new Error('Not signed by the host.');
    const hostKey = await crypto.subtle.importKey('spki', bytesOf(hostShare), ECDH, false, []);
    const secret = new Uint8Array(await crypto.subtle.deriveBits({name: 'ECDH', public: hostKey}, pair.privateKey, 256));
    const toHost = await sealingKey(secret, `steadycall to host\n${transcript}`);
    const toCaller = await sealingKey(secret, `steadycall to caller\n${transcript}`);
    const [host, servers] = (await toCaller.open(bytesOf(sealed), 'welcome')).split('\n');
    return {toHost, toCaller, host, servers};
  };
  return {share, name: hex(await sha256(utf8(share))).slice(0, NAME_LENGTH), finish};
}
