package org.steadycall.app.call;

import java.util.function.Consumer;
import org.steadycall.media.sound.Pcm;

/** Tells from someone's voice whether they are speaking. It belongs to the speaker's thread. */
final class Speaking {
  /** A frame's peak, 30 dB under full scale. */
  private static final double LOUD = 0.03;

  /** A knock is shorter than this many frames. */
  private static final int FRAMES_TO_BEGIN = 8;

  /** A pause between words is shorter than this many. */
  private static final int FRAMES_TO_END = 60;

  private final Consumer<Boolean> onChange;
  private boolean speaking;
  private int contrary;

  Speaking(Consumer<Boolean> onChange) {
    this.onChange = onChange;
  }

  void hear(short[] frame) {
    boolean loud = Pcm.peak(frame) > LOUD;
    contrary = loud == speaking ? 0 : contrary + 1;
    if (contrary >= (speaking ? FRAMES_TO_END : FRAMES_TO_BEGIN)) {
      speaking = loud;
      contrary = 0;
      onChange.accept(speaking);
    }
  }
}
