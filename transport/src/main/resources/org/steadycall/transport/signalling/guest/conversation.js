/** @fileoverview The messages and files between the guest and one other, as docs/wire-format.md has them. It knows nothing of the page. */

import {hex, sha256} from './keys.js';

/** A page must hold a whole file in memory, to check it. */
export const MAX_FILE_BYTES = 200e6;

/** In code points. */
export const MAX_MESSAGE = 4000;

/** The messages and offers that are taken in one call. */
const MAX_ENTRIES = 2000;

/** The peer answers each block of this size with a receipt. */
const BLOCK_BYTES = 4096;

/** An app's pace does not depend on receipts. */
const BYTES_PER_RECEIPT_OF_APP = 65536;

const MAX_WINDOW_BYTES = 1 << 20;

/** A browser's data channel would fill the queue that the call waits in. So, as in LEDBAT, a file adds no more than this. */
const TARGET_QUEUE_MS = 20;

/**
 * @param {string} reason As the wire has it.
 * @return {string} A file's stage.
 */
const stageFor = (reason) => ['declined', 'cancelled', 'damaged'].includes(reason) ? reason : 'failed-there';

/**
 * @param {{stage: string}} file
 * @return {boolean}
 */
export const isOver = (file) => !['offered', 'accepted'].includes(file.stage);

/** Each file is an object with `own`, `number`, `name`, `size`, `done` and `stage`, and at last the `blob` that has come. */
export class Conversation {
  /**
   * @param {!RTCPeerConnection} connection
   * @param {boolean} withGuest Whether the peer is a page too.
   * @param {{
   *   onOpen: function(boolean),
   *   onText: function(string),
   *   onFile: function(!Object),
   * }} listener onFile is told of each change.
   */
  constructor(connection, withGuest, listener) {
    /** @private @const */
    this.bytesPerReceipt_ = withGuest ? BLOCK_BYTES : BYTES_PER_RECEIPT_OF_APP;
    /** @private @const */
    this.listener_ = listener;
    /** @private @const */
    this.notes_ = connection.createDataChannel('conversation', {negotiated: true, id: 1});
    /** @private @const */
    this.bulk_ = connection.createDataChannel('bulk', {negotiated: true, id: 2});
    /** @private @const {!Map<number, !Object>} */
    this.outgoing_ = new Map();
    /** @private @const {!Map<number, !Object>} */
    this.incoming_ = new Map();
    /** @private {?Object} The file that is being sent, with its bytes and its window. */
    this.sending_ = null;
    /** @private @const */
    this.counts_ = {offered: 0, taken: 0, lastNumber: 0};
    /** @private {?Array<string>} What is said until the peer's hello comes, which may be after their picture. */
    this.unsent_ = [];
    this.bulk_.binaryType = 'arraybuffer';
    this.notes_.onopen = () => this.tell_('hello', 0, MAX_FILE_BYTES);
    this.notes_.onmessage = this.bulk_.onmessage =
        ({data}) => typeof data === 'string' ? this.onNote_(data) : this.onBlock_(data);
  }

  /** @param {string} text */
  say(text) {
    if (this.unsent_) {
      this.unsent_.push(text);
    } else {
      this.tell_('text', 0, '', text);
    }
  }

  /** @param {!File} source */
  offer(source) {
    const file = {own: true, number: ++this.counts_.offered, name: source.name, size: source.size, done: 0, source};
    this.outgoing_.set(file.number, file);
    this.show_(file, file.size > MAX_FILE_BYTES ? 'too-large' : 'offered');
    if (!isOver(file)) this.tell_('offer', file.number, file.size, file.name);
  }

  /** @param {!Object} file */
  accept(file) {
    if (file.stage !== 'offered') return;
    Object.assign(file, {bytes: new Uint8Array(file.size), written: 0});
    this.show_(file, 'accepted');
    this.tell_('accept', file.number, '');
  }

  /**
   * Declines, withdraws or stops a file.
   * @param {!Object} file
   */
  cancel(file) {
    this.giveUp_(file, !file.own && file.stage === 'offered' ? 'declined' : 'cancelled');
  }

  /** The call is over. */
  close() {
    this.notes_.onmessage = this.bulk_.onmessage = this.sending_ = null;
    [...this.outgoing_.values(), ...this.incoming_.values()].filter((file) => !file.isWhole).forEach((file) => this.show_(file, 'cut-off'));
    this.listener_.onOpen(false);
  }

  /**
   * @param {string} text
   * @private
   */
  onNote_(text) {
    const [, kind, digits, word, body] = /^([a-z]+) (\d{1,9}) (\w*).*\n([^]*)/.exec(text) || [];
    const number = Number(digits);
    const own = this.outgoing_.get(number);
    const theirs = this.incoming_.get(number);
    if (kind === 'hello') {
      const unsent = this.unsent_ ?? [];
      this.unsent_ = null;
      unsent.forEach((text) => this.say(text));
      this.listener_.onOpen(true);
    } else if (kind === 'text' && this.counts_.taken++ < MAX_ENTRIES) {
      this.listener_.onText(body);
    } else if (kind === 'offer' && this.counts_.taken++ < MAX_ENTRIES) {
      this.onOffer_({own: false, number, name: body, size: Number(word), done: 0});
    } else if (kind === 'withdraw' && theirs) {
      this.show_(theirs, stageFor(word));
    } else if (kind === 'end' && theirs?.bytes) {
      this.onEnd_(theirs, word);
    } else if (kind === 'accept' && own) {
      this.show_(own, 'accepted');
    } else if (kind === 'got' && own && own === this.sending_?.file) {
      this.onReceipt_(Number(word));
    } else if ((kind === 'saved' || kind === 'refuse') && own) {
      this.show_(own, kind === 'saved' ? 'done' : stageFor(word));
    }
    this.sendMore_();
  }

  /**
   * @param {!Object} file
   * @private
   */
  onOffer_(file) {
    if (file.number > this.counts_.lastNumber && Number.isInteger(file.size) && file.size <= MAX_FILE_BYTES) {
      this.counts_.lastNumber = file.number;
      this.incoming_.set(file.number, file);
      this.show_(file, 'offered');
    }
  }

  /**
   * @param {!ArrayBuffer} block
   * @private
   */
  onBlock_(block) {
    const file = block.byteLength >= 4 && this.incoming_.get(new DataView(block).getUint32(0));
    if (!file?.bytes) return;
    const content = new Uint8Array(block, 4);
    if (file.written + content.length > file.size) {
      this.giveUp_(file, 'damaged');
      return;
    }
    file.bytes.set(content, file.written);
    file.written += content.length;
    if (file.written - file.done >= this.bytesPerReceipt_) {
      file.done = file.written;
      this.tell_('got', file.number, file.done);
      this.listener_.onFile(file);
    }
  }

  /**
   * @param {!Object} file
   * @param {string} checksum
   * @private
   */
  async onEnd_(file, checksum) {
    const {bytes} = file;
    file.isWhole = true;
    if (file.written !== file.size || hex(await sha256(bytes)) !== checksum) {
      this.giveUp_(file, 'damaged');
    } else if (!isOver(file)) {
      // With any other type, a browser might show it as a page of this site.
      file.blob = new Blob([bytes], {type: 'application/octet-stream'});
      this.tell_('saved', file.number, '');
      this.show_(file, 'done');
    }
  }

  /**
   * The window grows while the round trip shows no queue, and shrinks while it shows one.
   * @param {number} bytes
   * @private
   */
  onReceipt_(bytes) {
    const sending = this.sending_;
    const roundTrip = performance.now() - sending.sentAt.shift();
    sending.shortest = Math.min(sending.shortest, roundTrip);
    const room = Math.max(-1, 1 - (roundTrip - sending.shortest) / TARGET_QUEUE_MS);
    const window = sending.window + room * BLOCK_BYTES * BLOCK_BYTES / sending.window;
    sending.window = Math.max(2 * BLOCK_BYTES, Math.min(MAX_WINDOW_BYTES, window));
    sending.file.done = bytes;
    this.listener_.onFile(sending.file);
  }

  /** @private */
  sendMore_() {
    const sending = this.sending_;
    if (!sending) {
      const next = [...this.outgoing_.values()].find((file) => file.stage === 'accepted');
      if (next) this.read_(next);
    } else if (sending.checksum && this.bulk_.readyState === 'open') {
      const {file, bytes} = sending;
      while (sending.sent < file.size && sending.sent + BLOCK_BYTES <= file.done + sending.window) {
        const content = bytes.subarray(sending.sent, sending.sent + BLOCK_BYTES);
        const block = new Uint8Array(4 + content.length);
        new DataView(block.buffer).setUint32(0, file.number);
        block.set(content, 4);
        this.bulk_.send(block);
        sending.sent += content.length;
        sending.sentAt.push(performance.now());
      }
      if (sending.sent === file.size) {
        this.bulk_.send(`end ${file.number} ${sending.checksum}\n`);
        sending.checksum = '';
      }
    }
  }

  /**
   * @param {!Object} file
   * @private
   */
  async read_(file) {
    const sending = this.sending_ = {file, sent: 0, sentAt: [], shortest: Infinity, window: 2 * BLOCK_BYTES};
    try {
      sending.bytes = new Uint8Array(await file.source.arrayBuffer());
      sending.checksum = hex(await sha256(sending.bytes));
    } catch (unreadable) {
      this.giveUp_(file, 'failed');
    }
    this.sendMore_();
  }

  /**
   * @param {!Object} file
   * @param {string} reason
   * @private
   */
  giveUp_(file, reason) {
    if (isOver(file)) return;
    this.tell_(file.own ? 'withdraw' : 'refuse', file.number, reason);
    this.show_(file, reason);
    this.sendMore_();
  }

  /**
   * @param {!Object} file
   * @param {string} stage
   * @private
   */
  show_(file, stage) {
    file.stage = stage;
    if (isOver(file)) {
      (file.own ? this.outgoing_ : this.incoming_).delete(file.number);
      file.bytes = null;
      if (file === this.sending_?.file) this.sending_ = null;
    }
    this.listener_.onFile(file);
  }

  /**
   * @param {string} kind
   * @param {number} number
   * @param {string|number} word
   * @param {string=} body
   * @private
   */
  tell_(kind, number, word, body = '') {
    if (this.notes_.readyState === 'open') this.notes_.send(`${kind} ${number} ${word}\n${body}`);
  }
}
