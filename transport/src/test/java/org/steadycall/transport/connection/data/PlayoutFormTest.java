package org.steadycall.transport.connection.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.PlayoutReport;

class PlayoutFormTest {
  private static final Optional<Timestamp> SENT_AT = Optional.of(Timestamp.ZERO.plus(seconds(4e9)));

  @Test
  void aDelayIsTheTimeSinceTheMomentThatIsPlaying() {
    PlayoutReport report =
        PlayoutForm.parse(
                "playout&video.freezeCount=2&video.totalFreezesDuration=0.5&video.estimatedPlayoutTimestamp=3999999999920&audio.totalSamplesReceived=96000&audio.concealedSamples=4800",
                SENT_AT)
            .orElseThrow();
    assertThat(report.picture().orElseThrow().delay().orElseThrow().toMillis())
        .isCloseTo(80, within(0.01));
    assertThat(report.picture().orElseThrow().freezes())
        .isEqualTo(new PlayoutReport.Gaps(2, millis(500)));
    assertThat(report.voice())
        .contains(new PlayoutReport.Voice(Optional.empty(), seconds(2), millis(100)));
  }

  @Test
  void whatIsNoNumberIsLeftOut() {
    assertThat(
            PlayoutForm.parse(
                "playout&video.freezeCount=NaN&audio.totalSamplesReceived=-1", SENT_AT))
        .contains(PlayoutReport.NONE);
    assertThat(PlayoutForm.parse("playout&%zz", SENT_AT)).isEmpty();
    assertThat(PlayoutForm.parse("muted=true&picture=off", SENT_AT)).isEmpty();
  }
}
