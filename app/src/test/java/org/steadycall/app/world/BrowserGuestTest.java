package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.cli.Run;

/** Real Chromium calls the program through the guest page. */
@Execution(ExecutionMode.CONCURRENT)
class BrowserGuestTest {
  /**
   * The share of the link that each direction must fill, once it has had ten seconds to get there.
   */
  private static final double RAMPED_UP = 0.75;

  /** Keeps the page's connection, for its statistics. */
  static final String SPY =
      """
      window.RTCPeerConnection = class extends RTCPeerConnection {
        constructor(options) { super(options); window.connection = this; }
      };
      window.stat = async (type, kind, name) =>
          [...(await connection.getStats()).values()].find((it) => it.type === type && it.kind === kind)[name];
      """;

  /** As a browser with no H.264 would offer. */
  private static final String NO_H264 =
      """
      const add = RTCPeerConnection.prototype.addTransceiver;
      RTCPeerConnection.prototype.addTransceiver = function(kind) {
        const transceiver = add.call(this, kind);
        transceiver.setCodecPreferences(RTCRtpReceiver.getCapabilities(kind).codecs.filter((it) => !/H264/.test(it.mimeType)));
        return transceiver;
      };
      """;

  /**
   * As on a busy machine, where the app's first messages may overtake the news that it is
   * connected.
   */
  private static final String CONNECTS_LATE =
      """
      Object.defineProperty(RTCPeerConnection.prototype, 'onconnectionstatechange', {
        set(handler) { this.addEventListener('connectionstatechange', () => setTimeout(handler, 1500)); },
      });
      """;

  private static final int WINDOW_SECONDS = 10;

  @TempDir Path folder;
  private Processes processes;
  private TwoHosts hosts;
  private Process app;
  private Chromium browser;

  @BeforeEach
  void start() throws Exception {
    Namespace.require("chromium", "tc", "nft");
    processes = new Processes(folder);
    hosts = TwoHosts.joinedAt("1mbit", processes);
  }

  private void open(String camera) throws Exception {
    // Chromium's own fake picture is so plain that it would not fill the link.
    Path clip = folder.resolve("clip.y4m");
    processes.run(
        Loader.load(ffmpeg.class),
        "-f",
        "lavfi",
        "-i",
        "testsrc2=size=640x360:rate=30:duration=2,noise=alls=12:allf=t",
        "-pix_fmt",
        "yuv420p",
        clip);
    app =
        processes.start(
            "app",
            hosts.app(),
            Processes.warmSteadycall(),
            "listen",
            "--headless",
            "--auto-accept",
            "--bind",
            TwoHosts.APP_ADDRESS,
            "--invite-file",
            folder.resolve("link"),
            "--camera",
            camera.equals("clip") ? clip : camera,
            "--mic",
            Run.tone(folder),
            "--speaker",
            folder.resolve("heard.wav"));
    browser =
        new Chromium(
            processes,
            hosts.guest(),
            folder.resolve("profile"),
            "--ignore-certificate-errors",
            "--use-fake-ui-for-media-stream",
            "--use-fake-device-for-media-stream",
            "--use-file-for-fake-video-capture=" + clip);
  }

  @AfterEach
  void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  private void join(String script) throws Exception {
    join(script, "clip");
  }

  private void join(String script, String camera) throws Exception {
    open(camera);
    browser.open(Run.linkIn(folder.resolve("link")), script);
    browser.await("!document.getElementById('join').disabled");
    press("join");
    browser.await("document.body.dataset.stage === 'call'");
  }

  private void press(String id) throws IOException {
    browser.evaluate("document.getElementById('" + id + "').click()");
  }

  private void awaitSaid(String sentence) throws Exception {
    await(sentence, () -> processes.log("app").contains(sentence));
  }

  private double stat(String type, String kind, String name) throws IOException {
    return Double.parseDouble(
        browser.evaluate("stat('%s', '%s', '%s')".formatted(type, kind, name)));
  }

  private double summed(String pattern) throws IOException {
    return Pattern.compile(pattern)
        .matcher(processes.log("app"))
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .findFirst()
        .orElseThrow();
  }

  /** The share of the link that each direction uses, over the next few seconds. */
  private List<Double> shares() throws Exception {
    List<Long> before = hosts.bytesSent(processes);
    long began = System.nanoTime();
    Thread.sleep(WINDOW_SECONDS * 1000L);
    List<Long> after = hosts.bytesSent(processes);
    double bytesOfLink = (double) (System.nanoTime() - began) / 1e9 * 1e6 / 8;
    return IntStream.range(0, 2)
        .mapToObj(i -> (double) (after.get(i) - before.get(i)) / bytesOfLink)
        .toList();
  }

  @Test
  void pictureAndSoundGoBothWaysAndEachDirectionRampsUp() throws Exception {
    join(SPY);
    List<Double> shares = shares();
    for (int window = 0;
        window < 2 && (window == 0 || Collections.min(shares) < RAMPED_UP);
        window++) {
      shares = shares();
    }
    System.out.printf(
        "To Chromium %.0f%% of the link; from it %.0f%%%n",
        100 * shares.get(0), 100 * shares.get(1));
    assertThat(shares).allSatisfy(share -> assertThat(share).isBetween(RAMPED_UP, 1.0));
    assertThat(stat("inbound-rtp", "video", "framesDecoded")).isGreaterThan(200);
    assertThat(stat("inbound-rtp", "audio", "totalAudioEnergy")).isGreaterThan(0.05);
    assertThat(stat("remote-inbound-rtp", "audio", "roundTripTime"))
        .as("our reports reach it")
        .isNotNegative();

    press("mute");
    awaitSaid("The other side is muted.");
    press("camera-off");
    awaitSaid("The other side's camera is off.");
    press("hang-up");
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
    assertThat(summed("Received +(\\d+) frames")).isGreaterThan(200);
    assertThat(summed("Outgoing +screen delay ([\\d.]+) ms")).isBetween(30.0, 1000.0);
    assertThat(summed("Outgoing .*voice delay ([\\d.]+) ms")).isBetween(30.0, 1000.0);
    assertThat(summed("Outgoing .*voice concealed ([\\d.]+)%")).isLessThan(50);
    assertThat(summed("([\\d.]+) s heard")).isGreaterThan(2);
    assertThat(Run.loudestOf(folder.resolve("heard.wav"))).isGreaterThan(1000);
  }

  @Test
  void voiceThatIsLostOnTheWayIsMadeGoodByRed() throws Exception {
    processes.run(
        hosts.app(),
        "nft",
        "add table inet lossy; add chain inet lossy out { type filter hook output priority 0; }; add rule inet lossy out meta l4proto udp numgen random mod 100 < 5 drop");
    join(SPY);
    browser.await(
        "stat('inbound-rtp', 'audio', 'packetsLost').then((lost) => lost > 10, () => false)");
    double lost = stat("inbound-rtp", "audio", "packetsLost");
    double concealed = stat("inbound-rtp", "audio", "concealedSamples");
    await("thirty more losses", () -> stat("inbound-rtp", "audio", "packetsLost") >= lost + 30);
    double packetsConcealed = (stat("inbound-rtp", "audio", "concealedSamples") - concealed) / 960;
    System.out.printf("Of 30 lost voice packets, Chromium concealed %.1f%n", packetsConcealed);

    assertThat(packetsConcealed).isLessThan(20);
    assertThat(stat("inbound-rtp", "audio", "fecPacketsReceived"))
        .as("in-band FEC")
        .isLessThan(200);
  }

  @Test
  void aHostWithNoCameraIsHeardAndAGuestsMicrophoneThatEndsIsReplaced() throws Exception {
    join(SPY + CONNECTS_LATE, "none");
    browser.await(
        "[...document.querySelectorAll('audio, video')].some((it) => !it.muted && it.currentTime > 0.5 && it.srcObject.getAudioTracks().length > 0)");
    browser.evaluate(
        "window.old = connection.getSenders()[0].track; old.stop(); old.dispatchEvent(new Event('ended'))");
    browser.await("connection.getSenders()[0].track?.readyState === 'live'");
    assertThat(browser.evaluate("document.getElementById('status').innerText"))
        .contains("another is in use");
  }

  @Test
  void withNoH264ItIsAVoiceCallAndBothSidesAreTold() throws Exception {
    join(SPY + NO_H264);
    browser.await("document.getElementById('cover').innerText.includes('voice only')");
    awaitSaid("this call is voice only");
    browser.await(
        "stat('inbound-rtp', 'audio', 'totalAudioEnergy').then((energy) => energy > 0.05)");
    await("its beep", () -> Run.loudestOf(folder.resolve("heard.wav")) > 1000);

    app.destroy();
    browser.await("document.getElementById('status').innerText === 'The call has ended.'");
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
  }
}
