package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A sample of {@link SweepBenchmark}'s links. */
class SweepTest {
  private static final long COLLAPSE_WITH_REPAIRS_WAITING = 106;
  private static final long COLLAPSE_WITH_LOSS = 152;
  private static final long COLLAPSE_BESIDE_TCP = 382;

  @Test
  void videoIsNotPausedWhileThereIsRoomAndQueuesDrainAfterADrop() {
    List<RandomLink.Outcome> outcomes =
        LongStream.concat(
                LongStream.rangeClosed(1, 40),
                LongStream.of(
                    COLLAPSE_WITH_REPAIRS_WAITING, COLLAPSE_WITH_LOSS, COLLAPSE_BESIDE_TCP))
            .parallel()
            .mapToObj(seed -> new RandomLink(seed).run())
            .toList();

    assertThat(outcomes).flatMap(RandomLink.Outcome::lateDrains).hasSizeGreaterThan(10);
    assertThat(outcomes.stream().mapToDouble(RandomLink.Outcome::used).average().orElseThrow())
        .isGreaterThan(0.7);
    assertThat(outcomes)
        .allSatisfy(
            outcome -> {
              assertThat(outcome.pause())
                  .as("the pause on %s", outcome.link())
                  .isLessThanOrEqualTo(RandomLink.MAX_PAUSE_SECONDS);
              assertThat(outcome.lateDrain())
                  .as("the drain of %s", outcome.link())
                  .isLessThanOrEqualTo(RandomLink.MAX_LATE_DRAIN_SECONDS);
            });
  }
}
