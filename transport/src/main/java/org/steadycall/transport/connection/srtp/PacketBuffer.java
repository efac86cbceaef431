package org.steadycall.transport.connection.srtp;

import java.util.Arrays;
import org.jitsi.utils.ByteArrayBuffer;
import org.steadycall.transport.wire.Overhead;

/** A packet in the form that Jitsi's library works on in place. */
final class PacketBuffer implements ByteArrayBuffer {
  private byte[] data;
  private int offset;
  private int length;

  PacketBuffer(byte[] packet) {
    data = Arrays.copyOf(packet, packet.length + Overhead.SRTCP);
    length = packet.length;
  }

  byte[] toArray() {
    return Arrays.copyOfRange(data, offset, offset + length);
  }

  @Override
  public byte[] getBuffer() {
    return data;
  }

  @Override
  public int getOffset() {
    return offset;
  }

  @Override
  public void setOffset(int offset) {
    this.offset = offset;
  }

  @Override
  public int getLength() {
    return length;
  }

  @Override
  public void setLength(int length) {
    this.length = length;
  }

  @Override
  public boolean isInvalid() {
    return false;
  }

  @Override
  public void readRegionToBuff(int from, int count, byte[] target) {
    System.arraycopy(data, offset + from, target, 0, count);
  }

  @Override
  public void append(byte[] more, int count) {
    grow(count);
    System.arraycopy(more, 0, data, offset + length, count);
    length += count;
  }

  @Override
  public void grow(int count) {
    if (offset + length + count > data.length) {
      data = Arrays.copyOf(data, offset + length + count);
    }
  }

  @Override
  public void shrink(int count) {
    length = Math.max(0, length - count);
  }
}
