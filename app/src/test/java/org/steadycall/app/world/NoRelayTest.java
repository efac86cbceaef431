package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.STUN;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.cli.Run;
import org.steadycall.transport.signalling.guest.GuestPage;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;

/** Calls that connect with no relay anywhere. */
class NoRelayTest extends SmallInternet {
  private void listenBehindARouterThatMaps(String protocol, Object... more) throws Exception {
    Namespace.require("miniupnpd");
    listen(
        Home.Router.NAT,
        Home.Router.SYMMETRIC_NAT,
        Processes.words("--broker", BROKER, "--ice-server", STUN, "--map-port", List.of(more))
            .toArray());
    hostHome.mapPortsBy(protocol, servers, folder);
  }

  private Chromium joinFromAnInvitation() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("invitation.html"),
            GuestPage.invitation((BrokerLink) CallLink.parse(host.link()), Optional.of("Desk")));
    Chromium browser = browse(file.toUri().toString(), BrowserGuestTest.SPY);
    assertThat(browser.evaluate("document.getElementById('title').innerText"))
        .isEqualTo("Call Desk");
    assertThat(CallLink.parse(browser.evaluate("document.getElementById('in-app').href")))
        .isEqualTo(CallLink.parse(host.link()));
    browser.evaluate(
        "document.getElementById('name').value = 'Visitor'; document.getElementById('join').click()");
    host.awaitSaid("\"Visitor\" is calling");
    host.answer("y");
    End.secondsToVideo(host);
    browser.await(
        "stat('inbound-rtp', 'video', 'framesDecoded').then((frames) => frames > 30, () => false)");
    return browser;
  }

  @ParameterizedTest
  @ValueSource(strings = {"PCP", "NAT-PMP", "UPnP"})
  void aSymmetricNatReachesAHomeThatMapsAPortWhichIsThenRemoved(String protocol) throws Exception {
    listenBehindARouterThatMaps(protocol);
    System.out.printf("With %s: a picture after %.2f s%n", protocol, connect());
    assertThat(hostHome.hasMappedPort()).isTrue();
    hangUp();
    assertThat(hostHome.hasMappedPort()).isFalse();
  }

  @Test
  void soDoesChromium() throws Exception {
    listenBehindARouterThatMaps("PCP");
    joinFromAnInvitation();
    assertThat(hostHome.hasMappedPort()).isTrue();
  }

  @Test
  void aSavedInvitationCallsWithPictureAndSoundBothWaysThroughABrokerThatNeedsALogin()
      throws Exception {
    Path heard = folder.resolve("heard.wav");
    listen(
        Home.Router.NAT,
        Home.Router.NAT,
        "--broker",
        "wss://" + Servers.IPV4 + ":9",
        "--broker",
        Servers.BROKER_WITH_LOGIN,
        "--ice-server",
        STUN,
        "--mic",
        Run.tone(folder),
        "--speaker",
        heard,
        "--keep-link");
    Chromium browser = joinFromAnInvitation();
    browser.await(
        "stat('inbound-rtp', 'audio', 'totalAudioEnergy').then((energy) => energy > 0.02)");
    Processes.await("its beep", () -> Run.loudestOf(heard) > 1000);
    browser.evaluate("document.getElementById('hang-up').click()");
    host.assertWorked();
    assertThat(browser.evaluate("document.getElementById('title').innerText"))
        .isEqualTo("Your call with Desk is over");
    assertThat(folder.resolve("run1/contacts.json")).as("a guest is no contact").doesNotExist();
  }
}
