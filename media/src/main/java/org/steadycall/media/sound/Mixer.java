package org.steadycall.media.sound;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Adds up streams of stereo that each come by their own clock. Thread-safe. */
public final class Mixer {
  /**
   * A stream that is further ahead loses its oldest frame, so that it cannot fall behind its
   * picture.
   */
  private static final int MAX_FRAMES = 6;

  /** A stream that has run dry waits for this many, so that it does not do so again at once. */
  private static final int FRAMES_TO_START = 2;

  private static final class Input {
    final Deque<short[]> frames = new ArrayDeque<>();
    boolean playing;
  }

  private final Map<String, Input> inputs = new HashMap<>();

  /** The frame is kept. */
  synchronized void add(String stream, short[] frame) {
    Deque<short[]> frames = inputs.computeIfAbsent(stream, name -> new Input()).frames;
    frames.add(frame);
    if (frames.size() > MAX_FRAMES) {
      frames.remove();
    }
  }

  synchronized void remove(String stream) {
    inputs.remove(stream);
  }

  /** Adds each stream's next frame to a stereo frame. */
  public synchronized void mixInto(short[] frame) {
    for (Input input : inputs.values()) {
      input.playing = input.frames.size() >= (input.playing ? 1 : FRAMES_TO_START);
      if (input.playing) {
        short[] next = input.frames.remove();
        for (int i = 0; i < frame.length; i++) {
          frame[i] = Pcm.mix(frame[i], next[i]);
        }
      }
    }
  }
}
