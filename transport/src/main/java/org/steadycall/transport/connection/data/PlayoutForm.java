package org.steadycall.transport.connection.data;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.PlayoutReport.Gaps;

/**
 * What a browser's {@code getStats()} says of our picture and voice, as the guest page sends it.
 */
record PlayoutForm(Map<String, List<String>> fields, Optional<Timestamp> sentAt) {
  private static final String START = "playout&";
  private static final Pattern NUMBER = Pattern.compile("\\d{1,13}(\\.\\d{1,20})?");
  private static final double SAMPLES_A_SECOND = 48_000;

  /** A longer delay comes of a browser that has not yet matched our timestamps to our clock. */
  private static final TimeDelta MAX_DELAY = seconds(30);

  /** {@code sentAt} is when the page wrote it, by our clock, if that is known. */
  static Optional<PlayoutReport> parse(String form, Optional<Timestamp> sentAt) {
    try {
      return Optional.of(form)
          .filter(any -> form.startsWith(START))
          .map(
              any ->
                  new PlayoutForm(new QueryStringDecoder(form, false).parameters(), sentAt)
                      .report());
    } catch (IllegalArgumentException badEscape) {
      return Optional.empty();
    }
  }

  private PlayoutReport report() {
    return new PlayoutReport(
        number("video.freezeCount")
            .map(
                any ->
                    new PlayoutReport.Picture(
                        delay("video"),
                        (int) Math.round(orZero("video.framesPerSecond")),
                        gaps("freezeCount", "totalFreezesDuration"),
                        gaps("pauseCount", "totalPausesDuration"))),
        number("audio.totalSamplesReceived")
            .map(
                samples ->
                    new PlayoutReport.Voice(
                        delay("audio"),
                        seconds(samples / SAMPLES_A_SECOND),
                        seconds(orZero("audio.concealedSamples") / SAMPLES_A_SECOND))));
  }

  private Gaps gaps(String count, String length) {
    return new Gaps((int) orZero("video." + count), seconds(orZero("video." + length)));
  }

  /** The browser says which moment of our clock it is playing, so its own clock does not matter. */
  private Optional<TimeDelta> delay(String kind) {
    return number(kind + ".estimatedPlayoutTimestamp")
        .flatMap(playing -> sentAt.map(now -> now.since(Timestamp.ZERO).minus(millis(playing))))
        .filter(delay -> delay.exceeds(TimeDelta.ZERO) && MAX_DELAY.exceeds(delay));
  }

  private double orZero(String name) {
    return number(name).orElse(0.0);
  }

  private Optional<Double> number(String name) {
    return fields.getOrDefault(name, List.of()).stream()
        .findFirst()
        .filter(NUMBER.asMatchPredicate())
        .map(Double::valueOf);
  }
}
