package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/**
 * What the tests of calls across the internet start from: the servers, and two homes to come. They
 * mostly wait, so they run beside other tests.
 */
@Execution(ExecutionMode.CONCURRENT)
abstract class SmallInternet {
  @TempDir Path folder;
  Processes processes;
  Servers servers;
  Home hostHome;
  Home guestHome;
  End host;
  End guest;

  private int runs;

  @BeforeEach
  void startServers() throws Exception {
    Namespace.require(
        "nft", "turnserver", "mosquitto", "mosquitto_pub", "openssl", "python3", "chromium");
    processes = new Processes(folder);
    servers = new Servers(processes, folder);
  }

  @AfterEach
  void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  void listen(Home.Router hosts, Home.Router guests, Object... options) throws Exception {
    hostHome = new Home(1, hosts, servers, processes);
    guestHome = new Home(2, guests, servers, processes);
    host = run(hostHome, "listen", Processes.words(options));
  }

  End call(String link, Object... options) throws IOException {
    return run(guestHome, "call", Processes.words(link, List.of(options)));
  }

  End run(Home home, String command, List<String> arguments) throws IOException {
    return new End(
        processes,
        folder.resolve("run" + ++runs),
        home,
        servers,
        Processes.words(command, arguments).toArray());
  }

  /** Returns the seconds from accepting until both ends have a picture. */
  double connect(Object... guestOptions) throws Exception {
    guest = call(host.link(), guestOptions);
    host.answer("y");
    return End.secondsToVideo(host, guest);
  }

  /** Chromium in the guest's home, on a page with its Join button ready. */
  Chromium browse(String url, String script) throws Exception {
    var browser =
        new Chromium(
            processes,
            guestHome.machine.enter(),
            folder.resolve("profile"),
            "--ignore-certificate-errors",
            "--use-fake-ui-for-media-stream",
            "--use-fake-device-for-media-stream");
    browser.open(url, script);
    browser.await("!document.getElementById('join').disabled");
    return browser;
  }

  /** First lets the call run until each end has surely had a report. */
  void hangUp() throws Exception {
    for (int frames = 0; frames < 30; frames++) {
      End.secondsToVideo(host, guest);
    }
    guest.process.destroy();
    guest.assertWorked();
    host.assertWorked();
  }

  void assertNoSecretWasPrinted() throws Exception {
    String secret = host.link().replaceAll(".*#|\\..*$", "");
    assertThat(guest.said() + host.said().replace(host.link(), "") + processes.log("mosquitto"))
        .doesNotContain(secret, Servers.PASSWORD);
  }
}
