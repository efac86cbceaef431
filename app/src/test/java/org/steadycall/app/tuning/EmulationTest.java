package org.steadycall.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

class EmulationTest {
  private static Optional<Emulation> parse(String text) {
    return Emulation.parse(text, Path.of(""));
  }

  /** When each of some packets of 1250 bytes, all sent at once, arrives. */
  private static List<Double> arrivals(LinkEmulator emulator, int packets, double atSeconds) {
    Timestamp now = Timestamp.ZERO.plus(seconds(1000 + atSeconds));
    return Stream.generate(() -> emulator.admit(new byte[0], bytes(1250), now))
        .limit(packets)
        .flatMap(Optional::stream)
        .map(arrival -> Math.rint(arrival.since(now).toMillis()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity=1000 delay=40 queue=3",
        "capacity=1000,delay=40,queue=3",
        "Capacity = 1 Mbps; delay = 0.04 s; queue = 3 packets",
        "home capacity=1000 delay=40 queue=3"
      })
  void packetsQueueCrossAndOverflow(String text) {
    var emulator = new LinkEmulator();
    emulator.set(parse(text).map(Emulation::wayOut));
    assertThat(arrivals(emulator, 5, 0)).containsExactly(50.0, 60.0, 70.0);
  }

  @Test
  void aChangeKeepsTheQueueAndOffHoldsNothing() {
    var emulator = new LinkEmulator();
    emulator.set(parse("capacity=1000").map(Emulation::wayOut));
    assertThat(arrivals(emulator, 2, 0)).containsExactly(10.0, 20.0);
    emulator.set(parse("capacity=100").map(Emulation::wayOut));
    assertThat(arrivals(emulator, 1, 0)).containsExactly(120.0);
    emulator.set(parse("off").map(Emulation::wayOut));
    assertThat(arrivals(emulator, 1, 0)).containsExactly(0.0);
  }

  @Test
  void stepsCountFromTheFirstPacketAfterARewind() {
    var emulator = new LinkEmulator();
    emulator.set(parse("capacity=1000, 100 at 5 s").map(Emulation::wayOut));
    assertThat(arrivals(emulator, 1, 0)).containsExactly(10.0);
    assertThat(arrivals(emulator, 1, 6)).containsExactly(100.0);
    emulator.rewind();
    assertThat(arrivals(emulator, 1, 7)).containsExactly(10.0);
  }

  @Test
  void aRouteGrowsLongerAtItsTime() {
    var emulator = new LinkEmulator();
    emulator.set(parse("delay=20 reroute=70 ms at 12 s").map(Emulation::wayOut));

    assertThat(arrivals(emulator, 1, 0)).containsExactly(20.0);
    assertThat(arrivals(emulator, 1, 13)).containsExactly(70.0);
  }

  @Test
  void aStallHoldsPacketsOnceInEachPeriod() {
    var emulator = new LinkEmulator();
    emulator.set(parse("stall=100 ms every 1 s").map(Emulation::wayOut));

    List<Double> waits =
        IntStream.range(0, 300).mapToObj(i -> arrivals(emulator, 1, i / 100.0).get(0)).toList();

    assertThat(Collections.max(waits)).isBetween(90.0, 100.0);
    assertThat(waits.stream().filter(wait -> wait > 0)).hasSizeBetween(18, 32);
  }

  @Test
  void lossesComeInBurstsOfTheLengthGiven() {
    var emulator = new LinkEmulator();
    emulator.set(parse("loss=5 burst=4").map(Emulation::wayOut));

    String fates =
        IntStream.range(0, 20_000)
            .mapToObj(i -> arrivals(emulator, 1, i / 100.0).isEmpty() ? "x" : ".")
            .collect(Collectors.joining());

    assertThat(fates.replace(".", "").length()).isBetween(800, 1200);
    assertThat(
            Pattern.compile("x+")
                .matcher(fates)
                .results()
                .mapToInt(burst -> burst.group().length())
                .average()
                .orElseThrow())
        .isBetween(3.3, 4.7);
  }

  @Test
  void aDownloadFillsTheQueueOfTheWayInAlone() {
    Emulation link = parse("capacity=2000 delay=20 queue=200 ms download=on").orElseThrow();
    var in = new LinkEmulator();
    var out = new LinkEmulator();
    in.set(link.wayIn(false));
    out.set(Optional.of(link.wayOut()));

    assertThat(
            IntStream.range(0, 100)
                .boxed()
                .flatMap(i -> arrivals(in, 1, i / 10.0).stream())
                .skip(50))
        .isNotEmpty()
        .allSatisfy(wait -> assertThat(wait).isBetween(100.0, 230.0));
    assertThat(IntStream.range(0, 100).boxed().flatMap(i -> arrivals(out, 1, i / 10.0).stream()))
        .containsOnly(25.0);
  }

  @Test
  void onlyALinkOfBothDirectionsActsOnARealCallsWayIn() {
    assertThat(parse("slow").orElseThrow().wayIn(false)).isEmpty();
    Emulation both = parse("slow direction=both").orElseThrow();
    assertThat(both.wayIn(false)).contains(both.wayOut());
  }

  @ParameterizedTest
  @EnumSource
  void aLinkReadsBackAsItIsWritten(Preset preset) {
    assertThat(preset.link()).hasToString(preset.toString());
    Emulation changed =
        preset.link().with(Emulation.Part.LOSS, "7 %").with(Emulation.Part.DELAY, "");
    assertThat(parse(changed.toString()).orElseThrow().parts()).isEqualTo(changed.parts());
    assertThat(changed.spec().loss().share()).isEqualTo(0.07);
    assertThat(changed.spec().delay()).isEqualTo(TimeDelta.ZERO);
  }
}
