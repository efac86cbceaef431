package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Home.Router.NAT;
import static org.steadycall.app.world.Home.Router.OPEN;
import static org.steadycall.app.world.Home.Router.SYMMETRIC_NAT;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.IPV4;
import static org.steadycall.app.world.Servers.STUN;
import static org.steadycall.app.world.Servers.TURN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.app.cli.Run;
import org.steadycall.transport.signalling.guest.GuestPage;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * Four people in four homes, one of them in Chromium. The times are printed, and held to nothing.
 */
class GroupTest extends SmallInternet {
  /**
   * Keeps each of the page's connections, and counts those on which a picture and a voice have
   * come.
   */
  static final String SPY =
      """
      window.connections = [];
      window.RTCPeerConnection = class extends RTCPeerConnection {
        constructor(options) { super(options); connections.push(this); }
      };
      window.seenAndHeard = async () => (await Promise.all(connections.map((it) => it.getStats().then((stats) => [...stats.values()], () => []))))
          .filter((stats) => stats.some((it) => it.framesDecoded > 10) && stats.some((it) => it.type === 'inbound-rtp' && it.totalAudioEnergy > 0.001)).length;
      """;

  private End app(Home home, String name, String command, Object... options) throws IOException {
    return run(
        home,
        command,
        Processes.words(
            Processes.words(options),
            "--name",
            name,
            "--mic",
            folder.resolve("tone.wav"),
            "--speaker",
            folder.resolve(name + ".wav"),
            "--stats",
            folder.resolve(name + ".jsonl")));
  }

  /** By the statistics, which count what has been shown and played of each peer. */
  private void awaitSeenAndHeard(String name, String... others) throws Exception {
    Path stats = folder.resolve(name + ".jsonl");
    for (String other : others) {
      Processes.await(
          name + " to see and hear " + other,
          () ->
              Files.exists(stats)
                  && Files.readString(stats)
                      .lines()
                      .anyMatch(
                          line ->
                              line.contains("\"peer\":\"" + other + '"')
                                  && line.contains("framesDecoded")
                                  && line.contains("inbound-rtp.totalSamplesReceived")));
    }
  }

  private Chromium browserAt(String url) throws Exception {
    Chromium browser = browse(url, SPY);
    browser.evaluate("document.getElementById('name').value = 'Head'");
    return browser;
  }

  private void joinAndMeetAll(Chromium browser) throws Exception {
    awaitSeenAndHeard("Pupil", "Tutor", "Parent");
    browser.evaluate("document.getElementById('join').click()");
    host.awaitSaid("Head is joining");
    long addedAt = System.nanoTime();
    awaitSeenAndHeard("Tutor", "Head", "Pupil", "Parent");
    awaitSeenAndHeard("Pupil", "Head");
    awaitSeenAndHeard("Parent", "Head", "Tutor", "Pupil");
    System.out.printf(
        "All see and hear the guest %.1f s after they were added%n",
        (System.nanoTime() - addedAt) / 1e9);
    browser.await("seenAndHeard().then((count) => count === 3)");
    assertThat(browser.evaluate("document.getElementById('host').textContent").split(", ", -1))
        .containsExactlyInAnyOrder("Tutor", "Pupil", "Parent");
  }

  @Test
  void byAnInternetLinkWithOneAddressHiddenAndTheHostThenCrashes() throws Exception {
    Run.tone(folder);
    guestHome = new Home(2, NAT, servers, processes);
    Home hidden = new Home(4, OPEN, servers, processes);
    processes.shell(
        hidden.router,
        "nft 'add rule inet home through ip daddr != "
            + IPV4
            + " ip saddr != "
            + IPV4
            + " counter'");
    host =
        app(
            new Home(1, NAT, servers, processes),
            "Tutor",
            "listen",
            "--auto-accept",
            "--people",
            4,
            "--broker",
            BROKER,
            "--ice-server",
            TURN);
    End pupil = app(new Home(3, SYMMETRIC_NAT, servers, processes), "Pupil", "call", host.link());
    End parent = app(hidden, "Parent", "call", host.link(), "--ice-server", TURN, "--relay-only");
    Path invitation =
        Files.writeString(
            folder.resolve("invitation.html"),
            GuestPage.invitation((BrokerLink) CallLink.parse(host.link()), Optional.empty()));
    Chromium browser = browserAt(invitation.toUri().toString());
    joinAndMeetAll(browser);

    host.process.destroyForcibly();
    pupil.awaitSaid("Reconnecting with Tutor.");
    browser.evaluate(
        "document.getElementById('message').value = 'Still here'; document.getElementById('send').click()");
    pupil.awaitSaid("Head: Still here");
    parent.awaitSaid("Head: Still here");
    assertThat(processes.shell(hidden.router, "nft list ruleset")).contains("counter packets 0 ");
  }

  @Test
  void byADirectLinkAndEachThenLeaves() throws Exception {
    Run.tone(folder);
    guestHome = new Home(2, NAT, servers, processes);
    host =
        app(
            new Home(1, OPEN, servers, processes),
            "Tutor",
            "listen",
            "--auto-accept",
            "--people",
            4,
            "--ice-server",
            TURN);
    End pupil =
        app(
            new Home(3, NAT, servers, processes),
            "Pupil",
            "call",
            host.link(),
            "--ice-server",
            STUN);
    End parent =
        app(
            new Home(4, NAT, servers, processes),
            "Parent",
            "call",
            host.link(),
            "--ice-server",
            STUN);
    Chromium browser = browserAt(host.link());
    joinAndMeetAll(browser);

    host.process.destroy();
    host.assertWorked();
    browser.await("document.querySelectorAll('.tile:not([hidden])').length === 2");
    browser.evaluate("document.getElementById('hang-up').click()");
    pupil.awaitSaid("Head has left.");
    parent.process.destroy();
    pupil.assertWorked();
  }
}
