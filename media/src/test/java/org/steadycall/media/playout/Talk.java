package org.steadycall.media.playout;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.opus.VoiceEncoder;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * Real Opus from a made-up voice to a jitter buffer, over a path given as a function, in virtual
 * time.
 */
final class Talk {
  /** Each two seconds hold this much speech, and then silence. */
  private static final double SPEECH_SECONDS = 1.4;

  private record OnTheWay(double arrives, byte[] opus, int sequence, TimeDelta position) {}

  final LipSync sync = new LipSync();

  /** The delay of a packet sent at a given second; not a number if it is lost. */
  DoubleUnaryOperator path = second -> 0.025;

  /** Seconds that the microphone's clock gains on the speaker's, each second. */
  double drift;

  boolean pauses = true;
  boolean silent;
  boolean speakerStalled;
  TimeDelta packetTime = seconds(0.02);
  double expectedLoss;
  int packets;

  /** From the start of each burst of speech at the microphone to its start at the speaker. */
  final List<Double> delays = new ArrayList<>();

  /** The lengths of the silences that fell inside speech. */
  final List<Double> holes = new ArrayList<>();

  final VoiceMeter meter = new VoiceMeter();
  final JitterBuffer buffer = new JitterBuffer(sync, meter, Channels.MONO);
  private final VoiceEncoder encoder = new VoiceEncoder();
  private final Queue<OnTheWay> onTheWay =
      new PriorityQueue<>(
          Comparator.comparingLong((OnTheWay packet) -> Math.round(packet.arrives() * 1e6))
              .thenComparingInt(OnTheWay::sequence));
  private long spoken;
  private long played;
  private int highest;
  private double lastLoudAt = -1;

  static Timestamp at(double second) {
    return Timestamp.ZERO.plus(seconds(second));
  }

  double now() {
    return (double) played / Pcm.RATE;
  }

  Talk run(double seconds) {
    delays.clear();
    holes.clear();

    var frame = new short[Pcm.FRAME];
    for (double end = now() + seconds; now() < end; played += Pcm.FRAME) {
      while (secondOf(spoken + Pcm.FRAME) <= now()) {
        speak(frame);
      }
      while (!onTheWay.isEmpty() && onTheWay.element().arrives() <= now()) {
        OnTheWay packet = onTheWay.remove();
        buffer.add(
            packet.opus(),
            packet.position(),
            packet.sequence() > highest + 1,
            at(packet.arrives()));
        highest = Math.max(highest, packet.sequence());
      }
      if (!speakerStalled) {
        buffer.pull(frame, at(now()));
        listen(frame);
      }
    }
    return this;
  }

  private double secondOf(long sample) {
    return (double) sample / Pcm.RATE / (1 + drift);
  }

  /** A buzz with a wandering pitch, which Opus takes for a vowel. */
  private void speak(short[] frame) {
    for (int i = 0; i < frame.length; i++) {
      double time = secondOf(spoken++);
      double phase = 140 * time + 2 * Math.sin(7 * time);
      frame[i] =
          (short)
              (silent || (pauses && time % 2 > SPEECH_SECONDS)
                  ? 0
                  : (phase - Math.floor(phase) - 0.5) * 9000 * (1 + 0.5 * Math.sin(25 * time)));
    }
    double second = secondOf(spoken);
    encoder
        .add(frame, new VoiceEncoder.Settings(kbps(36), packetTime, expectedLoss, true))
        .ifPresent(
            packet -> {
              double arrives = second + path.applyAsDouble(second);
              packets++;
              if (!Double.isNaN(arrives)) {
                onTheWay.add(new OnTheWay(arrives, packet.data(), packets, packet.position()));
              }
            });
  }

  private void listen(short[] frame) {
    if (IntStream.range(0, frame.length)
            .mapToDouble(i -> frame[i] * frame[i])
            .average()
            .orElseThrow()
        > 200 * 200) {
      double silence = now() - lastLoudAt - 0.01;
      if (silence > 0.35) {
        delays.add(now() % 2);
      } else if (silence > 0.005) {
        holes.add(silence);
      }
      lastLoudAt = now();
    }
  }
}
