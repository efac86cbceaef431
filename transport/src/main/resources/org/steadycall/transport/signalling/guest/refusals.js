/** @fileoverview Our own words for a call that was turned away. What a server says is never shown. */

const SENTENCES = {
  '403': 'The call was declined.',
  '404': 'That link is no longer valid. Ask for a new one.',
  '408': 'Nobody answered.',
  '409': 'The other side is in another call. Try again later.',
  '422': 'This browser has no format of sound or video in common with the other side. Try another browser.',
  '429': 'The other side has had too many calls. Wait a minute and try again.',
  '480': 'The other side does not want to be disturbed just now, and will see that you called.',
  '486': 'The call is full. Try again when someone has left.',
  '503': 'The other side cannot take calls just now. Try again later.',
};

/**
 * @param {string} status Of HTTP, by which it is known on a broker too.
 * @return {string}
 */
export const refusalOf = (status) => SENTENCES[status] || 'The other side could not take the call.';
