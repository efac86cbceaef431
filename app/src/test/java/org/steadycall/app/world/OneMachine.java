package org.steadycall.app.world;

import static org.steadycall.app.world.Processes.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.cli.Run;

/**
 * What the tests of sound and picture start from: a host and a guest, on the loopback of one
 * namespace.
 */
@Execution(ExecutionMode.CONCURRENT)
abstract class OneMachine {
  @TempDir Path folder;
  Processes processes;
  Namespace machine;
  Footage footage;

  @BeforeEach
  void start() throws Exception {
    Namespace.require("chromium", "ffplay", "pulseaudio", "Xvfb");
    processes = new Processes(folder);
    machine = Namespace.create(processes);
    footage = new Footage(processes, folder);
  }

  @AfterEach
  void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  Process host(Object... options) throws IOException {
    return end(
        "host",
        "listen",
        "--auto-accept",
        "--invite-file",
        folder.resolve("link"),
        Processes.words(options));
  }

  Process guest(Object... options) throws Exception {
    return end("guest", "call", link(), Processes.words(options));
  }

  /** It has no devices but those that the options give. */
  Process end(String name, Object... arguments) throws IOException {
    return processes.start(
        name,
        machine.enter(),
        program(),
        "--headless",
        "--bind",
        "127.0.0.1",
        "--config-dir",
        folder.resolve(name + "-config"),
        "--camera",
        "none",
        "--mic",
        "none",
        "--speaker",
        "none",
        Processes.words(arguments));
  }

  List<String> program() {
    return Processes.steadycall();
  }

  String link() throws Exception {
    await("the link", () -> Files.exists(folder.resolve("link")));
    return Run.linkIn(folder.resolve("link"));
  }

  Chromium browser(Object... options) throws IOException {
    return new Chromium(
        processes,
        machine.enter(),
        folder.resolve("profile"),
        Processes.words(
                "--ignore-certificate-errors",
                "--use-fake-ui-for-media-stream",
                "--use-fake-device-for-media-stream",
                "--allow-loopback-in-peer-connection",
                "--autoplay-policy=no-user-gesture-required",
                List.of(options))
            .toArray());
  }

  /** Returns once it is in the host's call. */
  Chromium guestInBrowser() throws Exception {
    Chromium browser = browser();
    browser.open(link(), BrowserGuestTest.SPY);
    browser.await("!document.getElementById('join').disabled");
    browser.evaluate("document.getElementById('join').click()");
    browser.await("document.body.dataset.stage === 'call'");
    return browser;
  }

  void awaitSaid(String log, String sentence) throws Exception {
    await(sentence, () -> processes.log(log).contains(sentence));
  }
}
