package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Direction;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.app.stats.report.SweepReport;
import org.steadycall.app.stats.report.Trial;
import org.steadycall.congestion.Parameters;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.rate.RateTraffic;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.study.Bench;
import org.steadycall.lab.study.SingleRun;
import org.steadycall.transport.events.PlayoutReport;

/** The reports, as Chromium shows them on a phone and a desktop, in each theme and in print. */
class PagesTest extends OneMachine {
  private static final String LONG_NAME = "a-call-with-a-name-that-goes-on-and-on-".repeat(3);

  /** The size in pixels of the smallest letters on the page, those in charts included. */
  private static final String SMALLEST_LETTERS =
      """
    Math.min(...[...document.querySelectorAll('text, td, small, p')].map((it) =>
        parseFloat(getComputedStyle(it).fontSize) * (it.getScreenCTM ? it.getScreenCTM().a : 1)))
    """;

  /** How bright the page and its charts' letters are, from 0 to 255. */
  private static final String BRIGHTNESS =
      """
    [getComputedStyle(document.body).backgroundColor, getComputedStyle(document.querySelector('text')).fill]
        .map((colour) => colour.match(/\\d+/g)[1]).join(' ')
    """;

  private static Stretch call(int threshold) {
    var log = new CallLog();
    for (int tenth = 1; tenth <= 200; tenth++) {
      var picture =
          new PlayoutReport.Picture(
              Optional.of(millis(threshold + 40 + tenth % 5)),
              30,
              PlayoutReport.Gaps.NONE,
              PlayoutReport.Gaps.NONE);
      Sample.Builder sample =
          new Sample.Builder()
              .put(Figure.TIME, tenth / 10.0)
              .put(Figure.PSNR, 38 + threshold / 1000.0)
              .put(Figure.DELAY, threshold)
              .put(Direction.OUTGOING, new PlayoutReport(Optional.of(picture), Optional.empty()));
      log.add(sample.put(new Sample.Heading("", "", "threshold " + threshold, true)).build(""));
    }
    return log.whole();
  }

  private List<Path> pages() throws Exception {
    Path comparison = folder.resolve("two calls #1.html");
    Export.HTML.save(
        List.of(
            new CallReport.Named(LONG_NAME + "1", call(60)),
            new CallReport.Named(LONG_NAME + "<b>2", call(160))),
        new OutputFile(comparison, earlier -> {}));
    String link = comparison.getFileName().toString();
    var sweep =
        new SweepReport(
            List.of(
                new Trial("home", "60", call(60), link),
                new Trial("home", "160", call(160), link)));
    Scenario scenario =
        Scenario.scenario("Two flows", seconds(5))
            .over(LinkSpec.link(mbps(2), millis(25)))
            .with(2, Flow.flow("Flow", RateTraffic.dccc(Parameters.defaults(), Source.IDEAL)));
    return List.of(
        comparison,
        Files.writeString(
            folder.resolve("simulation.html"),
            SingleRun.report(scenario, new Bench(1, (part, parts, run, share) -> {})).page()),
        Files.writeString(folder.resolve("sweep.html"), sweep.page()));
  }

  private static void show(Chromium browser, int width, String media, String theme)
      throws Exception {
    browser.send(
        "Emulation.setDeviceMetricsOverride",
        "\"width\":%d,\"height\":800,\"deviceScaleFactor\":1,\"mobile\":false".formatted(width));
    browser.send(
        "Emulation.setEmulatedMedia",
        "\"media\":\"%s\",\"features\":[{\"name\":\"prefers-color-scheme\",\"value\":\"%s\"}]"
            .formatted(media, theme));
  }

  private static void assertReadable(Chromium browser, boolean dark, String what) throws Exception {
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as("%s fits", what)
        .isEqualTo("true");
    assertThat(Double.parseDouble(browser.evaluate(SMALLEST_LETTERS)))
        .as("the letters of %s", what)
        .isGreaterThan(8.5);
    List<Integer> brightness =
        Stream.of(browser.evaluate(BRIGHTNESS).split(" ", -1)).map(Integer::valueOf).toList();
    assertThat((dark ? -1 : 1) * (brightness.get(0) - brightness.get(1)))
        .as("the contrast of %s", what)
        .isGreaterThan(130);
  }

  @Test
  void eachPageIsReadableAndLeadsWithItsConclusion() throws Exception {
    Chromium browser = browser();
    for (Path page : pages()) {
      browser.open(page.toUri().toString(), "");
      browser.await(
          "location.href === '%s' && document.readyState === 'complete'".formatted(page.toUri()));
      for (int width : List.of(390, 1280)) {
        for (String theme : List.of("light", "dark")) {
          show(browser, width, "screen", theme);
          assertReadable(
              browser, theme.equals("dark"), page.getFileName() + " at " + width + ", " + theme);
        }
      }
      assertThat(Double.parseDouble(browser.evaluate("document.querySelector('figure').offsetTop")))
          .as("the first chart's place")
          .isLessThan(500);
      show(browser, 700, "print", "dark");
      assertReadable(browser, false, page.getFileName() + " in print");
    }

    assertThat(browser.evaluate("document.querySelector('.lead').innerText"))
        .startsWith("On home, use threshold 60.");
    assertThat(
            browser.evaluate(
                "Math.abs(document.querySelectorAll('circle')[0].cx.baseVal.value - document.querySelectorAll('circle')[1].cx.baseVal.value) < 15"))
        .as("a tenth of a decibel looks small")
        .isEqualTo("true");
    browser.evaluate("document.querySelector('svg a').dispatchEvent(new MouseEvent('click'))");
    browser.await("document.title.includes('two calls')");
    assertThat(browser.evaluate("document.querySelector('.lead').innerText"))
        .contains("was better", LONG_NAME + "1", LONG_NAME + "<b>2");
  }
}
