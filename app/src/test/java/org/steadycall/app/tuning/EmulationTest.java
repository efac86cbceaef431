package org.steadycall.app.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
