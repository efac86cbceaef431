package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.PlayoutReport;

class PlayoutExchangeTest {
  private final List<PlayoutReport> heard = new ArrayList<>();
  private PlayoutReport own = PlayoutReport.NONE;
  private final MediaListener listener =
      new MediaListener() {
        @Override
        public PlayoutReport playout() {
          return own;
        }

        @Override
        public void onPeerPlayout(PlayoutReport report) {
          heard.add(report);
        }
      };
  private final PlayoutExchange near = new PlayoutExchange(listener);
  private final PlayoutExchange far = new PlayoutExchange(listener);

  @Test
  void aReportArrivesWholeUnlessALaterOneHasOvertakenIt() throws Exception {
    assertThat(near.next()).isEmpty();
    var voice = new PlayoutReport.Voice(Optional.empty(), seconds(40_000), millis(30));
    own = new PlayoutReport(Optional.empty(), Optional.of(voice));
    byte[] first = near.next().orElseThrow();
    var picture =
        new PlayoutReport.Picture(
            Optional.of(millis(81)),
            30,
            new PlayoutReport.Gaps(2, millis(700)),
            new PlayoutReport.Gaps(1, seconds(6)));
    own = new PlayoutReport(Optional.of(picture), Optional.of(voice));
    far.onMessage(near.next().orElseThrow());
    far.onMessage(first);
    assertThat(heard).containsExactly(own);
  }
}
