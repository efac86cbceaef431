package org.steadycall.media.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VoiceProcessorTest {
  private static final int SECONDS = 12;

  private static final double[] BREATH =
      new Random(1).doubles(SECONDS * Pcm.RATE, -0.2, 0.2).toArray();

  /** Bursts of a breathy buzz with a wandering pitch, at about the level of speech. */
  private static short voice(int sample) {
    double time = (double) sample / Pcm.RATE;
    double phase = 140 * time + 2 * Math.sin(7 * time) + Math.sin(2.3 * time);
    return (short)
        (time < 0 || time % 1 > 0.7
            ? 0
            : (phase - Math.floor(phase) - 0.5 + BREATH[sample])
                * 9000
                * (1 + 0.5 * Math.sin(25 * time)));
  }

  private static short[] clean(IntUnaryOperator speaker, IntUnaryOperator microphone) {
    var out = new short[SECONDS * Pcm.RATE];
    var played = new short[Pcm.FRAME];
    var heard = new short[Pcm.FRAME];
    try (var cleaner = new WebRtcVoiceProcessor()) {
      // The speaker plays before the microphone is cleaned, as it does while a call rings.
      for (int frame = 0; frame < 300; frame++) {
        cleaner.onPlayed(played);
      }
      for (int start = 0; start < out.length; start += Pcm.FRAME) {
        for (int i = 0; i < Pcm.FRAME; i++) {
          played[i] = (short) speaker.applyAsInt(start + i);
          heard[i] = (short) microphone.applyAsInt(start + i);
        }
        cleaner.onPlayed(played);
        cleaner.clean(heard);
        System.arraycopy(heard, 0, out, start, Pcm.FRAME);
      }
    }
    return out;
  }

  /** Over the second half, against the voice. */
  private static double decibels(short[] sound) {
    return decibels(sound, SECONDS / 2, SECONDS);
  }

  private static double decibels(short[] sound, int fromSecond, int toSecond) {
    int from = fromSecond * Pcm.RATE;
    int to = toSecond * Pcm.RATE;
    return 10
        * Math.log10(
            IntStream.range(from, to).mapToDouble(i -> sound[i] * sound[i]).sum()
                / IntStream.range(from, to).mapToDouble(i -> voice(i) * voice(i)).sum());
  }

  @Test
  void anEchoOfTheSpeakerIsTakenDownBy30Decibels() {
    assertThat(decibels(clean(VoiceProcessorTest::voice, i -> voice(i - 6 * Pcm.FRAME))))
        .isLessThan(-30);
  }

  @Test
  void withAHeadsetAVoiceIsHeardFromTheStartThoughBothTalk() {
    var noise = new Random(2);
    short[] out = clean(i -> noise.nextInt(-6000, 6000), VoiceProcessorTest::voice);
    assertThat(decibels(out, 0, 3)).isGreaterThan(-6);
  }

  @Test
  void anEchoIsTakenDownBy20DecibelsAfterItsFirstSecond() {
    assertThat(decibels(clean(VoiceProcessorTest::voice, i -> voice(i - 6 * Pcm.FRAME)), 1, 3))
        .isLessThan(-20);
  }

  @Test
  void aVoiceInTheRoomPassesWithTheStatedDelay() {
    short[] out = clean(i -> 0, VoiceProcessorTest::voice);
    assertThat(decibels(out)).isGreaterThan(-6);
    int onset =
        IntStream.range(0, Pcm.RATE)
            .filter(i -> Math.abs(out[10 * Pcm.RATE + i]) > 500)
            .findFirst()
            .orElseThrow();
    assertThat(Pcm.time(onset).toMillis()).isCloseTo(VoiceProcessor.DELAY.toMillis(), within(2.0));
  }
}
