package org.steadycall.lab.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Outage;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Figures;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.FlowResult;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.text.BadFileException;

class InputTest {
  private static final String PLAIN =
      "title = Café\nduration = 20 s\n[link]\ncapacity = 2.5 Mbps\ndelay = 25 ms\n[flow]\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Scenario read(String text) throws IOException {
    return ScenarioFile.read(file("scenario.ini", text)).scenario();
  }

  private static List<Figures> outcome(Scenario scenario) {
    return scenario.run(1).flows().stream().map(FlowResult::scored).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void utf8OrWhatAByteOrderMarkSaysOpensWithAnyLineEnd(String encoding) throws IOException {
    for (String mark : encoding.equals("UTF-8") ? List.of("", "\uFEFF") : List.of("\uFEFF")) {
      for (String end : List.of("\r\n", "\r", " \n\t\n")) {
        Path file =
            Files.write(
                folder.resolve("saved"), (mark + PLAIN.replace("\n", end)).getBytes(encoding));
        Scenario scenario = ScenarioFile.read(file).scenario();
        assertThat(scenario.name()).isEqualTo("Café");
        assertThat(outcome(scenario)).isEqualTo(outcome(read(PLAIN)));

        Files.write(file, (mark + "0\n10\n10\n40\n".replace("\n", end)).getBytes(encoding));
        assertThat(TraceFile.read(file).nominalAt(TimeDelta.ZERO)).isEqualTo(kbps(1200));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capacity=2500kbps",
        "Capacity : 2.5 Mbit/s",
        "capacity = 2,5 mbps",
        "capacity = \"2.5M\" # ADSL",
        "capacity = 2.5\u00a0Mb/s",
        "capacity = 2.5e6 bps",
        "capacity = 2500 kbit/s @ 0"
      })
  void aRateMayBeWrittenInManyWays(String line) throws IOException {
    assertThat(
            read(PLAIN.replace("capacity = 2.5 Mbps", line))
                .hops()
                .get(0)
                .there()
                .capacity()
                .nominalAt(TimeDelta.ZERO))
        .isEqualTo(kbps(2500));
  }

  @Test
  void stepsMayBeWrittenInManyWays() {
    List<Steps.Step> expected =
        Outage.in(mbps(2.5), seconds(60), seconds(61)).then(mbps(1), seconds(90)).steps();
    assertThat(
            Readings.IN_FILES.steps("2.5 Mbps, 0 from 1 min; 2,5 Mbps at 61 s,1Mbps@90s").steps())
        .isEqualTo(expected);
    assertThat(Readings.AFTER_FLAGS.steps("2500,0@60,2500@61,1000@90").steps()).isEqualTo(expected);
  }

  @Test
  void everySettingReachesTheScenario() throws IOException {
    file("lte.up", "0\n10\n10\n40\n");
    Scenario scenario =
        read(
            """
            version = 1
            duration = 2 min
            score = 30 to 90 s
            [flow Ann]
            links = far
            direction = back
            delay = 5 ms
            start = 2 s
            stop = 100 s
            pause = 10 s - 20 s, 40 to 60 s
            count = 2
            [link near]
            capacity = 1 Mbps
            [link far]
            trace = lte.up
            delay = 0.04 s
            buffer = 50 packets
            loss = 2%
            burst = 3
            jitter = 7 ms
            reorder = 1 %
            back_capacity = 8 Mbps
            back-loss = 0
            back buffer = 80 ms
            """);
    assertThat(scenario.scored()).isEqualTo(Span.between(30, 90));
    Scenario.Hop far = scenario.hops().get(1);
    assertThat(far.there())
        .isEqualTo(
            link(far.there().capacity(), millis(40))
                .withBuffer(50)
                .withLoss(new Loss(0.02, 3))
                .withJitter(millis(7))
                .withReordering(0.01));
    assertThat(far.there().capacity().nominalAt(TimeDelta.ZERO)).isEqualTo(kbps(1200));
    assertThat(far.back())
        .isEqualTo(
            far.there()
                .withCapacity(far.back().capacity())
                .withBuffer(millis(80))
                .withLoss(new Loss(0, 3)));
    assertThat(far.back().capacity().nominalAt(TimeDelta.ZERO)).isEqualTo(mbps(8));
    Flow second = scenario.flows().get(1);
    assertThat(second)
        .isEqualTo(
            new Flow(
                "Ann 2",
                second.traffic(),
                List.of(1),
                true,
                millis(5),
                List.of(Span.between(2, 10), Span.between(20, 40), Span.between(60, 100)),
                false));
  }

  @Test
  void stallsARouteAPolicerAndFairQueueingReachTheLink() throws IOException {
    String more =
        "stall = 70 ms every 0.52 s\nreroute = 70 ms at 12 s\npolicer = 1 Mbps\nbuffer = FQ_CoDel\n[flow]";
    LinkSpec link = read(PLAIN.replace("[flow]", more)).hops().get(0).there();

    assertThat(link.stalls()).contains(new LinkSpec.Stalls(millis(520), millis(70)));
    assertThat(link.reroute()).contains(new LinkSpec.Reroute(seconds(12), millis(70)));
    assertThat(link.policer().orElseThrow().rate()).isEqualTo(mbps(1));
    assertThat(link.buffer()).isEqualTo(new Buffer.FqCodel());
  }

  @Test
  void theLawsSettingsReachTheController() throws IOException {
    Figures flow =
        outcome(
                read(
                    PLAIN.replace("20 s", "90 s")
                        + "controller = Paper\nsource = ideal\nthreshold = 80 ms\nweight = 50 kbps\nbeta = 0.05\n"))
            .get(0);
    assertThat(flow.delayMillis()).isCloseTo((80 + 0.4 * 25) / (1 - 0.4), within(1.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tuned",
        "paper",
        "nada",
        "gcc",
        "ledbat",
        "newreno",
        "highspeed",
        "westwood",
        "cubic",
        "bbr",
        "tuned\nsource = call",
        "constant\nrate = 2 Mbps"
      })
  void everyControllerRuns(String controller) throws IOException {
    assertThat(outcome(read(PLAIN + "controller = " + controller)).get(0).kbps())
        .isGreaterThan(1500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      delay = 25 ms | delay = 25 | line 5: "25" is not a time with a unit, such as 25 ms.
      delay = 25 ms | delay = -1 ms | line 5: "-1 ms" is not from 0 to 10000 ms.
      delay = 25 ms | dealy = 25 ms | line 5: There is no setting "dealy" here.
      delay = 25 ms | delay | line 5: Write a setting
      delay = 25 ms | stall = 70 ms | line 5: "70 ms" is not of the form "70 ms every 520 ms".
      delay = 25 ms | stall = 2 s every 1 s | line 5: A stall must be shorter
      delay = 25 ms | delay = | line 5: "delay" has no value.
      delay = 25 ms | capacity = 1 Mbps | line 5: "capacity" was already set on line 4.
      delay = 25 ms | trace = x | line 5: Give a capacity or a trace, not both.
      delay = 25 ms | loss = 120% | line 5: "120%" is not from 0 to 100%.
      delay = 25 ms | buffer = 2.5 | line 5: "2.5" is not a whole number.
      2.5 Mbps | 2,500 kbps | line 4: "2,500" can be read in two ways
      2.5 Mbps | 2.5 MB/s | line 4: "2.5 MB/s" counts bytes
      2.5 Mbps | 0 Mbps | line 4: The last rate must be above zero.
      2.5 Mbps | 1 Mbps, 2 Mbps | line 4: Say when "2 Mbps" starts
      2.5 Mbps | 1M, 2M at 9 s, 3M at 8 s | line 4: Each rate must start later
      capacity = 2.5 Mbps | trace = gone.up | line 4: There is no trace at
      capacity = 2.5 Mbps | loss = 1% | line 3: A link needs a capacity or a trace.
      [flow] | [flwo] | line 6: A heading must start with
      [flow] | # none | A scenario needs a [link] and a [flow].
      [flow] | [flow]+controller = vegas | line 7: "vegas" is not one of bbr, constant, cubic,
      [flow] | [flow]+threshold = 1 s | line 7: The threshold, in ms, must be from 5 to 250
      [flow] | [flow]+controller = cubic+threshold = 50 ms | line 8: There is no setting "threshold"
      [flow] | [flow]+start = 20 s | line 7: With this, the flow would never send.
      [flow] | [flow]+pause = 9 to 8 s | line 7: The end must come after the start.
      [flow] | [flow]+links = uplink | line 7: "uplink" is not one of link 1.
      [flow] | [flow A]+[flow a] | line 7: Another flow has this name.
      title = Café | version = 2 | line 1: This Steadycall reads scenarios of version 1.
      """)
  void aBadScenarioIsRefusedWithItsLineAndCause(String good, String bad, String message) {
    assertThatThrownBy(() -> read(PLAIN.replace(good, bad.replace('+', '\n'))))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining("scenario.ini")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1++x | line 3: A trace has one whole number
      5+4 | line 2: Times must not go back, but 4 follows 5.
      0+0 | A trace needs a time after 0 ms.
      """)
  void aBadTraceIsRefusedWithItsLineAndCause(String text, String message) {
    assertThatThrownBy(() -> TraceFile.read(file("bad.up", text.replace('+', '\n'))))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theExampleInTheManualRuns() throws IOException {
    String example =
        Files.readString(Path.of("../docs/lab.md")).split("```ini\\R", -1)[1].split("```", -1)[0];
    assertThat(read(example).run(1).flows()).hasSize(3).allMatch(flow -> flow.scored().kbps() > 0);
  }
}
