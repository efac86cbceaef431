package org.steadycall.app.devices;

import org.steadycall.media.sound.Pcm;

/** Tells speech from a knock or a room's noise, by how long it lasts. Thread-safe. */
final class SpeechDetector {
  /**
   * A frame's peak, 26 dB under full scale. Speech at a laptop reaches it, and a quiet room does
   * not.
   */
  private static final double LOUD = 0.05;

  /** About a word or two. Each quiet frame takes one away. */
  private static final int LOUD_FRAMES = 40;

  /** Ten seconds, so that someone who is talking to the room is not nagged. */
  private static final int REST_FRAMES = 1000;

  private int score;
  private int resting;

  /** Returns whether speech has just been found. */
  synchronized boolean hears(short[] frame) {
    resting = Math.max(0, resting - 1);
    score = resting > 0 ? 0 : Math.max(0, score + (Pcm.peak(frame) > LOUD ? 1 : -1));
    resting = score >= LOUD_FRAMES ? REST_FRAMES : resting;
    return score >= LOUD_FRAMES;
  }
}
