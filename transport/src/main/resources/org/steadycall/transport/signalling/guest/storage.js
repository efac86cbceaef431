/** @fileoverview What the page keeps from one visit to the next. A browser may refuse a page its storage. */

/**
 * @param {string} name
 * @return {string} Empty if nothing is kept.
 */
export function recall(name) {
  try {
    return window.localStorage.getItem(`steadycall-${name}`) || '';
  } catch (refused) {
    return '';
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
export function remember(name, value) {
  try {
    window.localStorage.setItem(`steadycall-${name}`, value);
  } catch (refused) {
    // It then lasts only for this visit.
  }
}
