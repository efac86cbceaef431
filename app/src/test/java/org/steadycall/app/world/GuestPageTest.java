package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guest page in Chromium, as a phone and as a computer. */
class GuestPageTest extends OneMachine {
  /**
   * Keeps every track that the page is given. It refuses the camera while told to, and has a
   * phone's four lenses.
   */
  private static final String DEVICES =
      """
      window.given = [];
      window.asked = [];
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wish) => {
        if (wish.video && window.refusesCamera) throw new DOMException('', 'NotAllowedError');
        const stream = await open({...wish, video: !!wish.video});
        stream.getVideoTracks().forEach((track) => {
          asked.push(wish.video.facingMode);
          track.getSettings = () => ({facingMode: wish.video.facingMode});
        });
        given.push(...stream.getTracks());
        return stream;
      };
      navigator.mediaDevices.enumerateDevices = async () => [1, 2, 3, 4].map((lens) => ({kind: 'videoinput', deviceId: `${lens}`}));
      window.live = (kind) => given.filter((track) => track.kind === kind && track.readyState === 'live').length;
      window.byId = (id) => document.getElementById(id);
      window.inView = (id) => {
        const box = byId(id).getBoundingClientRect();
        return box.width > 0 && box.left >= 0 && box.top >= 0 && box.right <= innerWidth && box.bottom <= innerHeight;
      };
      """;

  private Chromium browser;

  private void holdPhone(int width, int height) throws Exception {
    browser.send(
        "Emulation.setDeviceMetricsOverride",
        "\"width\":%d,\"height\":%d,\"deviceScaleFactor\":1,\"mobile\":true"
            .formatted(width, height));
    browser.await("innerWidth === " + width);
  }

  /** With the pointer, at the middle of where the button is now. */
  private void tap(String id, int times) throws IOException {
    String place =
        browser.evaluate(
            "(box => `\"x\":${box.x + box.width / 2},\"y\":${box.y + box.height / 2}`)(byId('"
                + id
                + "').getBoundingClientRect())");
    for (int i = 0; i < 2 * times; i++) {
      browser.send(
          "Input.dispatchMouseEvent",
          place
              + ",\"button\":\"left\",\"clickCount\":1,\"type\":\""
              + (i % 2 == 0 ? "mousePressed" : "mouseReleased")
              + '"');
    }
  }

  private void assertInViewBothWays(String... ids) throws Exception {
    for (int[] size : List.of(new int[] {750, 342}, new int[] {375, 553})) {
      holdPhone(size[0], size[1]);
      for (String id : ids) {
        assertThat(browser.evaluate("inView('" + id + "')"))
            .as("%s at %d wide", id, size[0])
            .isEqualTo("true");
      }
    }
  }

  @Test
  void onAPhoneNothingIsOutOfViewAndNothingIsOnThatTheGuestTurnedOff() throws Exception {
    Process host = host("--camera", "pattern", "--size", "160x90", "--name", "Desk");
    browser = browser();
    browser.open(link(), "window.refusesCamera = true;" + DEVICES);
    browser.await("!byId('join').disabled");
    assertThat(browser.evaluate("byId('status').innerText"))
        .contains("not allowed the camera", "To allow it");
    assertInViewBothWays("join", "name", "status", "near");

    browser.evaluate("window.refusesCamera = false");
    tap("camera-off", 1);
    browser.await(
        "live('video') === 1 && byId('status').innerText === '' && !byId('switch').hidden");
    for (int lenses = 2; lenses <= 3; lenses++) {
      tap("switch", 1);
      browser.await("asked.length === " + lenses + " && !byId('switch').disabled");
    }
    assertThat(browser.evaluate("asked.join()")).isEqualTo("user,environment,user");

    holdPhone(750, 342);
    tap("join", 2);
    browser.await("document.body.dataset.stage === 'call'");
    assertThat(browser.evaluate("document.activeElement.id")).isEqualTo("hang-up");
    assertInViewBothWays("hang-up", "mute", "near");
    tap("camera-off", 1);
    tap("switch", 1);
    awaitSaid("host", "camera is off");
    assertThat(browser.evaluate("live('video')")).isEqualTo("0");

    tap("camera-off", 1);
    awaitSaid("host", "camera is on");
    tap("mute", 1);
    awaitSaid("host", "is muted");
    host.destroy();
    browser.await("byId('status').innerText === 'The call has ended.'");
    assertThat(browser.evaluate("[live('video'), live('audio'), document.activeElement.id].join()"))
        .isEqualTo("0,0,join");
    assertInViewBothWays("join", "status");

    host.waitFor();
    Files.delete(folder.resolve("link"));
    host("--port", browser.evaluate("location.port"));
    String dead = browser.evaluate("location.href");
    browser.open(link(), "");
    browser.await("location.href !== '" + dead + "' && !byId('join').disabled");
    assertThat(browser.evaluate("[live('audio'), byId('mute').ariaPressed].join()"))
        .as("muted at the next visit")
        .isEqualTo("0,true");

    browser.open(dead, "");
    browser.await("document.body.innerText.includes('no longer valid')");
    assertInViewBothWays("status");
    assertThat(
            browser.evaluate(
                "parseFloat(getComputedStyle(byId('status')).fontSize) * visualViewport.scale"))
        .isEqualTo("16");
  }

  @Test
  void aHostedPageTakesANewLinkInItsTabAndItsCallNeedsNoBroker() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("broker.conf"),
            "listener 1883 127.0.0.1\nlistener 9001\nprotocol websockets\nallow_anonymous true\nuser root\n");
    Process broker = processes.start("broker", machine.enter(), "mosquitto", "-c", config);
    processes.run(Processes.steadycall(), "guest-page", folder.resolve("site"));
    processes.start(
        "web",
        machine.enter(),
        "python3",
        "-m",
        "http.server",
        "--bind",
        "127.0.0.1",
        "--directory",
        folder.resolve("site"),
        8000);
    Process host =
        host(
            "--broker",
            "ws://127.0.0.1:9001",
            "--guest-page",
            "http://127.0.0.1:8000/",
            "--name",
            "Desk",
            "--record",
            folder.resolve("call.mkv"));
    String link = link();
    browser = browser();

    browser.open("http://127.0.0.1:8000/", DEVICES);
    browser.await("byId('status').innerText.startsWith('This link is cut short')");
    assertThat(browser.evaluate("given.length")).isEqualTo("0");
    assertInViewBothWays("status");

    browser.open(link.replaceFirst("#.{22}", "#" + "A".repeat(22)), "");
    browser.await("!byId('join').disabled");
    browser.evaluate("location.href = '" + link + "'");
    browser.await("document.title === 'Call Desk' && !byId('join').disabled");
    tap("join", 1);
    browser.await("document.body.dataset.stage === 'call' && !byId('peer-recording').hidden");

    broker.destroyForcibly().waitFor();
    tap("mute", 1);
    awaitSaid("host", "is muted");
    browser.evaluate("byId('hang-up').click()");
    assertThat(host.waitFor()).as(processes.log("host")).isZero();
    assertThat(processes.log("host")).contains("The other side hung up.");
  }
}
