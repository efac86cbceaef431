package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Home.Router.NAT;
import static org.steadycall.app.world.Home.Router.OPEN;
import static org.steadycall.app.world.Home.Router.SYMMETRIC_NAT;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.IPV4;
import static org.steadycall.app.world.Servers.IPV6;
import static org.steadycall.app.world.Servers.PASSWORD;
import static org.steadycall.app.world.Servers.TURN;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The guest has only the link. {@link SurvivingTest} has the calls that are relayed over UDP and
 * TCP. The times are printed, and held to nothing.
 */
class ConnectingTest extends SmallInternet {
  static final String RELAYED = "through a relay";

  @ParameterizedTest
  @CsvSource({
    "NAT, NAT, " + BROKER + ", " + TURN + ", false",
    "NO_UDP, NAT, mqtts://" + IPV4 + ", turns:me:" + PASSWORD + "@" + IPV4 + ", true",
    "IPV6_ONLY, IPV6_ONLY, mqtts://[" + IPV6 + "], stun:[" + IPV6 + "], false"
  })
  void aCallConnects(
      Home.Router hosts, Home.Router guests, String broker, String server, boolean relayed)
      throws Exception {
    listen(hosts, guests, "--broker", broker, "--ice-server", server);
    System.out.printf("%s called from %s: a picture after %.2f s%n", hosts, guests, connect());
    assertThat(host.safetyCode()).hasSize(29).isEqualTo(guest.safetyCode());
    Processes.await(
        "the route",
        () -> host.said().lastIndexOf(RELAYED) > host.said().lastIndexOf("directly") == relayed);
    hangUp();
    assertNoSecretWasPrinted();
  }

  @Test
  void relayOnlySendsNothingToTheOtherSideItself() throws Exception {
    listen(OPEN, OPEN, "--broker", BROKER, "--ice-server", TURN, "--relay-only");
    processes.shell(
        hostHome.router,
        "nft 'add rule inet home through ip daddr != "
            + IPV4
            + " ip saddr != "
            + IPV4
            + " counter'");
    connect();
    guest.awaitSaid(RELAYED);
    hangUp();
    assertThat(processes.shell(hostHome.router, "nft list ruleset")).contains("counter packets 0 ");
  }

  @Test
  void aRelayThatRefusesItsPasswordIsNamed() throws Exception {
    listen(
        NAT,
        NAT,
        "--broker",
        BROKER,
        "--ice-server",
        TURN.replace(PASSWORD, "wrong"),
        "--relay-only",
        "--auto-accept");
    call(host.link());
    host.assertFailed("The relay turn:" + IPV4 + ":3478 did not take the user name and password.");
  }

  @Test
  void aBrowserCallsFromAHostedPageThroughTheRelayAndSurvivesAMove() throws Exception {
    listen(
        SYMMETRIC_NAT,
        SYMMETRIC_NAT,
        "--broker",
        BROKER,
        "--ice-server",
        "turn:" + IPV4 + ":9?transport=tcp",
        "--ice-server",
        TURN,
        "--name",
        "Desk",
        "--guest-page",
        "http://localhost:8000/");
    processes.run(Processes.steadycall(), "guest-page", folder.resolve("site"));
    processes.start(
        "page",
        guestHome.machine.enter(),
        "python3",
        "-m",
        "http.server",
        "--bind",
        "127.0.0.1",
        "--directory",
        folder.resolve("site"));
    Processes.await(
        "the page", () -> processes.shell(guestHome.machine, "ss -ltn").contains(":8000 "));
    Chromium browser = browse(host.link().replace("#", "&fbclid=x%23"), "");
    browser.await("document.getElementById('title').innerText === 'Call Desk'");
    browser.evaluate("document.getElementById('join').click()");
    host.answer("y");
    End.secondsToVideo(host);
    // A second of video, so that the browser's reports have had time to come back.
    browser.await(
        "document.getElementById('remote').getVideoPlaybackQuality().totalVideoFrames > 30");
    browser.await(
        "document.getElementById('safety-code').textContent === '" + host.safetyCode() + "'");

    guestHome.move();
    long movedAt = System.nanoTime();
    host.awaitSaid("Reconnecting");
    End.secondsToVideo(host);
    System.out.printf(
        "Video is back %.2f s after a browser moves%n", (System.nanoTime() - movedAt) / 1e9);
    browser.await("document.getElementById('status').innerText === ''");
    browser.evaluate("document.getElementById('hang-up').click()");
    host.assertWorked();
  }
}
