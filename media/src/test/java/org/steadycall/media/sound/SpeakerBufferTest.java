package org.steadycall.media.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;

class SpeakerBufferTest {
  /** The length after a minute in which the thread is held up every so many frames. */
  private static double millisAfter(int heldUpEvery, double heldUpMillis) {
    var buffer = new SpeakerBuffer();
    Timestamp now = Timestamp.ZERO;
    for (int frame = 1; frame <= 6000; frame++) {
      now = now.plus(millis(frame % heldUpEvery == 0 ? heldUpMillis : 10));
      buffer.onWritten(now);
    }
    return buffer.length().toMillis();
  }

  @ParameterizedTest
  @CsvSource({"100, 22, 20", "400, 100, 20", "100, 40, 40", "100, 500, 60"})
  void itGrowsOnlyAsFarAsUnderrunsKeepComing(int every, double heldUp, double expected) {
    assertThat(millisAfter(every, heldUp)).isEqualTo(expected);
  }
}
