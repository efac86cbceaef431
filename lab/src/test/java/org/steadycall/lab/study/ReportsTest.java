package org.steadycall.lab.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.sim.Flow.flow;
import static org.steadycall.lab.sim.Scenario.scenario;

import java.io.ByteArrayInputStream;
import java.util.Locale;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;

class ReportsTest {
  private static Bench bench(long seed) {
    return new Bench(seed, (part, parts, run, share) -> {});
  }

  private static Map<String, String> files(LinkSpec link, String flowName) {
    Flow flow = flow(flowName, RateTraffic.dccc(Parameters.defaults(), Source.IDEAL));
    return SingleRun.report(scenario(flowName, seconds(3)).over(link).with(flow), bench(1)).files();
  }

  private static Map<String, String> filesOfEveryController(long seed) {
    var crowd =
        scenario("Crowd", seconds(30))
            .over(link(mbps(4), millis(25)).withLoss(Loss.random(0.01)).withJitter(millis(5)))
            .with(flow("DCCC", RateTraffic.dccc(Parameters.defaults(), Source.VIDEO)));
    for (Contender rival : Contender.rivals(Source.VIDEO)) {
      crowd = crowd.with(flow(rival.name(), rival.traffic()));
    }
    return SingleRun.report(crowd, bench(seed)).files();
  }

  @Test
  void theSameSeedGivesTheSameBytesAndAnotherDoesNot() {
    Map<String, String> first = filesOfEveryController(7);
    assertThat(filesOfEveryController(7).equals(first)).isTrue();
    assertThat(filesOfEveryController(8).get("flows.csv")).isNotEqualTo(first.get("flows.csv"));
  }

  @Test
  void everyFlowOfEachRmcatCaseSendsUnderEachController() {
    // The last flow starts at 40 s.
    assertThat(
            RmcatCase.all().stream()
                .flatMap(test -> Rmcat.CONTENDERS.stream().map(test::scenarioFor)))
        .hasSize(9 * 5)
        .map(
            whole ->
                new Scenario("", seconds(45), Span.between(0, 45), whole.hops(), whole.flows())
                    .run(1))
        .allSatisfy(run -> assertThat(run.flows()).allMatch(flow -> flow.scored().kbps() > 0));
  }

  @Test
  void anRmcatReportStandsAloneAndItsChartsAreWellFormed() throws Exception {
    LabReport report = Rmcat.study().only("pause").report(bench(1));
    Map<String, String> files = report.files();
    assertThat(files).hasSize(3 + 5 * 2);
    assertThat(files.get(LabReport.PAGE))
        .doesNotContain("<script", "src=", "href=\"http", "NaN", "Infinity");
    for (String chart :
        files.keySet().stream().filter(name -> name.endsWith(".svg")).map(files::get).toList()) {
      var svg =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new ByteArrayInputStream(chart.getBytes(UTF_8)));
      assertThat(svg.getDocumentElement().getTagName()).isEqualTo("svg");
    }
  }

  @Test
  void aNameIsOnlyEverText() {
    Map<String, String> files = files(link(mbps(1), millis(25)), "=<b>\"A\", 100%s NaN");
    assertThat(files.get(LabReport.PAGE))
        .contains("=&lt;b&gt;&quot;A&quot;, 100%s NaN")
        .doesNotContain("=<b>");
    assertThat(files.get("flows.csv")).contains("\r\n\"'=<b>\"\"A\"\", 100%s NaN\",");
  }

  @Test
  void aLinkThatDeliversNothingStillGetsItsReport() {
    Map<String, String> files = files(link(mbps(1), millis(25)).withLoss(Loss.random(1)), "Flow");
    assertThat(files.get("flows.csv")).endsWith(",0,,1,,\r\n");
    assertThat(files.values()).noneMatch(text -> text.contains("NaN") || text.contains("Infinity"));
  }

  @Test
  void theMachinesLanguageChangesNothing() {
    Map<String, String> usual = files(link(mbps(1), millis(25)), "Flow");
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(files(link(mbps(1), millis(25)), "Flow")).isEqualTo(usual);
    } finally {
      Locale.setDefault(before);
    }
  }
}
