package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class BrowserPlayoutTest {
  private final BrowserPlayout playout = new BrowserPlayout();
  private int frame;
  private boolean voiceIsRepeated;
  private TimeDelta againstFreeze = TimeDelta.ZERO;

  /**
   * The delays in ms that the next seconds' frames are given, over a path whose transit time is a
   * function of the time.
   */
  private List<Double> run(int seconds, DoubleUnaryOperator transit) {
    var delays = new ArrayList<Double>();
    for (int end = frame + 30 * seconds; frame < end; frame++) {
      Timestamp sentAt = Timestamp.ZERO.plus(seconds(frame / 30.0));
      // The browser's clock is far from ours.
      Timestamp arrivedAt = sentAt.plus(seconds(-500 + transit.applyAsDouble(frame / 30.0)));
      playout.onPackets(
          List.of(
              new PacketResult(sentAt, bytes(1000), Optional.of(arrivedAt)),
              new PacketResult(sentAt, bytes(1000), Optional.empty())));
      delays.add(playout.forNextFrame(voiceIsRepeated, againstFreeze).most().toMillis());
    }
    return delays;
  }

  @Test
  void anEvenPathGetsTheLeastDelayHoweverLongItIs() {
    assertThat(run(10, second -> 0.2)).containsOnly(30.0);
  }

  @Test
  void stallsThatRecurRaiseTheDelayGentlyAndAreThenForgotten() {
    List<Double> rough = run(20, second -> Math.max(0, 0.2 - second % 2));
    assertThat(rough.get(rough.size() - 1)).isBetween(200.0, 230.0);
    assertThat(
            IntStream.range(1, rough.size())
                .mapToObj(i -> Math.abs(rough.get(i) - rough.get(i - 1))))
        .allMatch(step -> step < 10.001);
    run(32, second -> 0);
    assertThat(run(1, second -> 0)).containsOnly(30.0);
  }

  @Test
  void oneOutageDoesNotRaiseIt() {
    run(30, second -> 0);
    assertThat(run(10, second -> Math.max(0, 30.9 - second))).containsOnly(30.0);
  }

  @Test
  void aVoiceThatIsRepeatedAgainstLossAddsAPacket() {
    voiceIsRepeated = true;
    assertThat(run(1, second -> 0)).startsWith(40.0).endsWith(50.0);
  }

  @ParameterizedTest
  @CsvSource({"20, 50", "100, 100", "300, 130"})
  void onALongLossyPathThePictureGivesUpItsLeadToWaitForRepairs(double needed, double held) {
    voiceIsRepeated = true;
    againstFreeze = TimeDelta.millis(needed);
    run(8, second -> 0);
    assertThat(run(1, second -> 0).get(0)).isCloseTo(held, within(1.0));
  }
}
