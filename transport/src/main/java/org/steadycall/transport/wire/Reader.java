package org.steadycall.transport.wire;

import java.util.Arrays;

/** Reads big-endian fields, and throws rather than read past the end. */
public final class Reader {
  private final byte[] data;
  private final int end;
  private int position;

  public Reader(byte[] data) {
    this(data, 0, data.length);
  }

  private Reader(byte[] data, int position, int end) {
    this.data = data;
    this.position = position;
    this.end = end;
  }

  /** Counted from the start of the array, in a slice too. */
  public int position() {
    return position;
  }

  public int remaining() {
    return end - position;
  }

  public int u8() throws MalformedException {
    return (int) unsigned(1);
  }

  public int u16() throws MalformedException {
    return (int) unsigned(2);
  }

  public int u24() throws MalformedException {
    return (int) unsigned(3);
  }

  public int i32() throws MalformedException {
    return (int) unsigned(4);
  }

  public long u32() throws MalformedException {
    return unsigned(4);
  }

  public long i64() throws MalformedException {
    return unsigned(8);
  }

  public byte[] take(int length) throws MalformedException {
    int from = advance(length);
    return Arrays.copyOfRange(data, from, position);
  }

  /** A reader of the next {@code length} bytes, which this one passes over. */
  public Reader slice(int length) throws MalformedException {
    int from = advance(length);
    return new Reader(data, from, position);
  }

  public void skip(int length) throws MalformedException {
    advance(length);
  }

  /** What remains, less the padding that its last byte counts (RFC 3550, section 5.1). */
  public Reader unpadded() throws MalformedException {
    int padding = remaining() == 0 ? 0 : data[end - 1] & 0xff;
    if (padding == 0) {
      throw new MalformedException("padding of no length");
    }
    return slice(remaining() - padding);
  }

  private long unsigned(int length) throws MalformedException {
    long value = 0;
    for (int i = advance(length); i < position; i++) {
      value = value << 8 | (data[i] & 0xff);
    }
    return value;
  }

  private int advance(int length) throws MalformedException {
    if (length < 0 || length > remaining()) {
      throw new MalformedException("cut short");
    }
    position += length;
    return position - length;
  }
}
