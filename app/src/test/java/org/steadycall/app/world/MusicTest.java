package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The host plays 1 kHz on the left and 15 kHz on the right, each at -10 dB. */
class MusicTest extends OneMachine {
  private static final int LEFT = 1000;
  private static final int RIGHT = 15_000;

  /** The level of each tone in the left channel, and then in the right. */
  private static final String LEVELS =
      """
      (async () => {
        const context = new AudioContext({sampleRate: 48000});
        const track = connection.getReceivers().find((it) => it.track.kind === 'audio').track;
        const splitter = context.createChannelSplitter(2);
        context.createMediaStreamSource(new MediaStream([track])).connect(splitter);
        const analysers = [0, 1].map((channel) =>
            splitter.connect(new AnalyserNode(context, {fftSize: 4096, smoothingTimeConstant: 0}), channel));
        const readings = [];
        while (readings.length < 25) {
          await new Promise((done) => setTimeout(done, 100));
          readings.push(analysers.flatMap((analyser) => {
            const bins = new Float32Array(2048);
            analyser.getFloatFrequencyData(bins);
            // A Blackman window and one side of the spectrum hold 0.21 of a tone.
            return [1000, 15000].map((hertz) => Math.max(-120, bins[Math.round(hertz * 4096 / 48000)] + 13.6));
          }));
        }
        return [0, 1, 2, 3].map((i) => readings.map((it) => it[i]).sort((a, b) => a - b)[12]).join(' ');
      })()
      """;

  private static void assertApart(String where, List<Double> levels) {
    double left = levels.get(0) - levels.get(2);
    double right = levels.get(3) - levels.get(1);
    System.out.printf(
        "In %s, 15 kHz came at %.1f dB, and the channels were %.0f and %.0f dB apart%n",
        where, levels.get(3), left, right);
    assertThat(List.of(levels.get(0), levels.get(3)))
        .allSatisfy(level -> assertThat(level).isBetween(-14.0, -8.0));
    assertThat(Math.min(left, right)).isGreaterThan(40);
  }

  @Override
  List<String> program() {
    return Processes.warmSteadycall();
  }

  @Test
  void theChannelsStayApartAndTheTrebleArrivesInTheApp() throws Exception {
    Path heard = folder.resolve("heard.wav");
    host("--music", "--mic", footage.tones(LEFT, RIGHT));

    assertThat(guest("--music", "--speaker", heard, "--duration", 4).waitFor())
        .as(processes.log("guest"))
        .isZero();

    assertApart(
        "the app",
        List.of(
            footage.level(heard, 0, LEFT),
            footage.level(heard, 0, RIGHT),
            footage.level(heard, 1, LEFT),
            footage.level(heard, 1, RIGHT)));
  }

  @Test
  void theSameHoldsInChromiumWhichIsAlsoShownARecording() throws Exception {
    host("--music", "--mic", footage.tones(LEFT, RIGHT), "--record", folder.resolve("call.mp4"));
    Chromium browser = guestInBrowser();
    browser.await("document.body.innerText.includes('recording')");
    browser.await("stat('inbound-rtp', 'audio', 'packetsReceived').then((count) => count > 100)");

    assertApart(
        "Chromium",
        Stream.of(browser.evaluate(LEVELS).split(" ", -1)).map(Double::valueOf).toList());
  }
}
