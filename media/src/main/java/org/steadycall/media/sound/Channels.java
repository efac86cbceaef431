package org.steadycall.media.sound;

/** How many channels a frame has. Two are interleaved, left first. */
public enum Channels {
  MONO(1),
  STEREO(2);

  public final int count;

  Channels(int count) {
    this.count = count;
  }

  public static Channels of(short[] frame) {
    return frame.length == Pcm.FRAME ? MONO : STEREO;
  }

  public short[] newFrame() {
    return new short[count * Pcm.FRAME];
  }

  /** The same frame if it has these channels already, and otherwise a copy that has. */
  public short[] convert(short[] frame) {
    if (of(frame) == this) {
      return frame;
    }
    short[] converted = newFrame();
    for (int i = 0; i < converted.length; i++) {
      converted[i] =
          this == STEREO ? frame[i / 2] : (short) ((frame[2 * i] + frame[2 * i + 1]) / 2);
    }
    return converted;
  }
}
