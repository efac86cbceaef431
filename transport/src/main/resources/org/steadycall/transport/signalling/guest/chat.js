/** @fileoverview The panel of messages and files. All that people write is shown as text. */

import {Conversation, isOver, MAX_FILE_BYTES, MAX_MESSAGE} from './conversation.js';
import {nameOf} from './tiles.js';

/** It ends before a sentence's punctuation, and has its brackets in pairs. */
const ADDRESS = /(\bhttps?:\/\/(?:[^\p{Z}\p{C}<>"()。，、]|\([^\p{Z}\p{C}<>"()]*\))+(?<![.,;:!?']))/iu;

const STATUS = {
  'declined': 'It was declined.',
  'cancelled': 'It was cancelled.',
  'damaged': 'It was damaged on its way, and was not kept.',
  'too-large': `A browser can send up to ${MAX_FILE_BYTES / 1e6} MB. The app has no limit.`,
  'failed': 'It could not be read.',
  'failed-there': 'It failed at the other side.',
  'cut-off': 'The call ended before it had arrived.',
  'done': 'It has arrived whole.',
};

/**
 * @param {string} id
 * @return {!Element}
 */
const element = (id) => document.getElementById(id);

/**
 * @param {string} tag
 * @param {!Object} properties
 * @return {!Element}
 */
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** @type {!WeakMap<!Object, !Function>} For each file, what brings its card up to date. */
const cards = new WeakMap();

/** @type {!Set<!Conversation>} Those that take messages just now. */
const open = new Set();

/** The conversations that are open, and those that are about to be. */
const begun = new Set();

/** Once there have been several, each entry says whose it is. */
let wasGroup = false;

/** @param {boolean} shown */
function showPanel(shown) {
  element('chat').hidden = !shown;
  element('open-chat').setAttribute('aria-pressed', shown);
  element('open-chat').classList.remove('unread');
  element('entries').scrollTop = element('entries').scrollHeight;
  element(shown ? 'message' : 'open-chat').focus();
}

/**
 * @param {boolean} own
 * @param {string} byline
 * @param {!Array<!Node|string>} parts
 */
function addEntry(own, byline, parts) {
  const entry = make('li', {className: own ? 'own' : 'theirs', dir: 'auto'});
  entry.append(...wasGroup && byline ? [make('cite', {textContent: byline})] : [], ...parts);
  element('entries').append(entry);
  element('entries').scrollTop = element('entries').scrollHeight;
  element('open-chat').classList.toggle('unread', element('chat').hidden);
}

/**
 * @param {?Object} from A seat, or null for the guest.
 * @param {string} text
 */
function addText(from, text) {
  const link = (href) => make('a', {href, textContent: href, target: '_blank', rel: 'noopener noreferrer'});
  addEntry(!from, from ? nameOf(from) : '', text.split(ADDRESS).map((part, index) => index % 2 ? link(part) : part));
}

/**
 * @param {!Object} file
 * @param {!Conversation} of
 * @param {!Object} seat Of the one at the other end.
 * @return {!Function} It brings the card up to date.
 */
function addCard(file, of, seat) {
  const size = file.size < 1e6 ? `${Math.ceil(file.size / 1e3)} kB` : `${(file.size / 1e6).toFixed(1)} MB`;
  const name = file.name.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '');
  const progress = make('progress', {max: file.size || 1});
  const status = make('p', {className: 'file-status'});
  const accept = make('button', {className: 'accept-file', textContent: 'Accept', onclick: () => of.accept(file)});
  const cancel = make('button', {className: 'cancel-file', onclick: () => of.cancel(file)});
  const save = make('a', {className: 'save-file', textContent: 'Save it again', download: name, hidden: true});
  addEntry(file.own, `${file.own ? 'To ' : ''}${nameOf(seat)}`, [make('b', {textContent: `${name} (${size})`}), progress, status, accept, cancel, save]);
  return () => {
    const asks = !file.own && file.stage === 'offered';
    Object.assign(progress, {hidden: file.stage !== 'accepted', value: file.done});
    status.textContent = STATUS[file.stage] || (file.own && file.stage === 'offered' ? 'It waits for the other side to accept it.' : '');
    accept.hidden = !asks;
    Object.assign(cancel, {hidden: isOver(file), textContent: asks ? 'Decline' : 'Cancel'});
    if (file.blob) Object.assign(save, {href: URL.createObjectURL(file.blob), hidden: false}).click();
  };
}

/**
 * @param {!Conversation} conversation
 * @param {boolean} isOpen
 */
function onOpen(conversation, isOpen) {
  open[isOpen ? 'add' : 'delete'](conversation);
  if (!isOpen) begun.delete(conversation);
  wasGroup ||= open.size > 1;
  element('composer').hidden = !open.size;
  element('open-chat').hidden = !open.size && !element('entries').firstChild;
  element('chat').hidden ||= element('open-chat').hidden;
}

/** @param {!FileList} files */
function offer(files) {
  if (!open.size) return;
  showPanel(true);
  [...files].forEach((file) => open.forEach((conversation) => conversation.offer(file)));
}

/** Sends what has been typed. */
function send() {
  const field = element('message');
  field.setCustomValidity([...field.value].length > MAX_MESSAGE ? `A message has at most ${MAX_MESSAGE} characters.` : '');
  if (field.reportValidity() && field.value.trim()) {
    begun.forEach((conversation) => conversation.say(field.value));
    addText(null, field.value);
    field.value = '';
  }
}

/**
 * @param {!RTCPeerConnection} connection Before its offer is made.
 * @param {!Object} seat Of the one at the other end.
 * @return {!Conversation} The call must close it.
 */
export function converseOver(connection, seat) {
  const conversation = new Conversation(connection, seat.guest, {
    onOpen: (isOpen) => onOpen(conversation, isOpen),
    onText: (text) => addText(seat, text),
    onFile: (file) => {
      if (!cards.has(file)) cards.set(file, addCard(file, conversation, seat));
      cards.get(file)();
    },
  });
  begun.add(conversation);
  return conversation;
}

element('open-chat').addEventListener('click', () => showPanel(element('chat').hidden));
element('close-chat').addEventListener('click', () => showPanel(false));
element('chat').addEventListener('keydown', (event) => event.key === 'Escape' && !event.isComposing && showPanel(false));
element('send').addEventListener('click', send);
element('message').addEventListener('keydown', (event) => {
  // An input method takes Enter for choosing a word.
  if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    send();
  }
});
element('attach').addEventListener('click', () => element('files').click());
element('files').addEventListener('change', () => {
  offer(element('files').files);
  element('files').value = '';
});

// A browser would leave the call to show a file that is dropped on it.
window.addEventListener('dragover', (event) => event.dataTransfer.types.includes('Files') && event.preventDefault());
window.addEventListener('drop', (event) => {
  if (event.dataTransfer.files.length) {
    event.preventDefault();
    offer(event.dataTransfer.files);
  }
});
