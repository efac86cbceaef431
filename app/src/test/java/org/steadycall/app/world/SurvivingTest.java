package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Home.Router.NAT;
import static org.steadycall.app.world.Home.Router.OPEN;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.STUN;
import static org.steadycall.app.world.Servers.TURN;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code StayingUpTest} holds these times exactly, in virtual time. */
class SurvivingTest extends SmallInternet {
  /** Random bytes that start as STUN, DTLS and RTP do, 10,000 a second for five seconds. */
  private static final String JUNK =
      """
      import os, socket, sys, time
      out, began = socket.socket(socket.AF_INET, socket.SOCK_DGRAM), time.time()
      for i in range(50_000):
          out.sendto(bytes([(0, 22, 128, 255)[i % 4]]) + os.urandom(i % 1200), (sys.argv[1], int(sys.argv[2])))
          if i % 50 == 0:
              time.sleep(max(0, began + i / 10_000 - time.time()))
      """;

  /** Longer than this, and the first try at finding a new path has failed. */
  private static final double MAX_SECONDS = 8;

  private static void assertSoon(String event, double seconds) {
    assertThat(seconds)
        .as("the seconds until video is back after " + event)
        .isLessThan(MAX_SECONDS);
  }

  private void move(Home home, String how) throws Exception {
    home.move();
    Thread.sleep(500); // What was on its way is shown meanwhile.
    assertSoon("a move, " + how, 0.5 + End.secondsToVideo(host, guest));
  }

  @Test
  void aDirectCallOutlastsAnOutageAMoveASuspendAndItsBroker() throws Exception {
    listen(NAT, NAT, "--broker", BROKER, "--ice-server", STUN);
    connect();

    guestHome.cutOff();
    Thread.sleep(10_000);
    assertThat(List.of(host.said(), guest.said())).allMatch(said -> said.contains("Reconnecting"));
    guestHome.restore();
    assertSoon("an outage", End.secondsToVideo(host, guest));

    move(guestHome, "between two NATs");

    processes.run("sh", "-c", "kill -STOP $0; sleep 8; kill -CONT $0", host.process.pid());
    Thread.sleep(500); // What waited in its socket is shown meanwhile.
    assertSoon("a suspend", 0.5 + End.secondsToVideo(host, guest));

    servers.stopBroker();
    host.awaitSaid("New calls cannot ring until it is back");
    End.secondsToVideo(host, guest);
    servers.startBroker();
    host.awaitSaid("Your link works again");
    call(host.link()).assertFailed("in another call");
    hangUp();
  }

  @ParameterizedTest
  @CsvSource({"SYMMETRIC_NAT, " + TURN, "NO_UDP, " + TURN + "?transport=tcp"})
  void aRelayedCallAndItsFileOutlastAMove(Home.Router kind, String relay) throws Exception {
    var file =
        SentFile.create(folder.resolve("sheet.pdf"), folder.resolve("inbox"), SentFile.BYTES / 2);
    listen(
        kind,
        kind,
        "--broker",
        BROKER,
        "--ice-server",
        relay,
        "--send",
        file.original(),
        "--max-rate",
        3900);
    connect("--receive-dir", file.inbox());
    assertThat(host.safetyCode()).hasSize(29).isEqualTo(guest.safetyCode());
    guest.awaitSaid(ConnectingTest.RELAYED);
    file.awaitUnderWay();
    move(hostHome, kind.toString());
    file.assertArrivesWhole();
    hangUp();
    assertNoSecretWasPrinted();
  }

  @Test
  void junkIsCountedAndDropped() throws Exception {
    listen(OPEN, OPEN, "--bind", "198.18.1.2");
    connect();
    String port =
        processes.shell(hostHome.machine, "ss -Hlun").replaceFirst("(?s).*?2]?:(\\d+) .*", "$1");
    processes.run(hostHome.router.enter(), "python3", "-c", JUNK, hostHome.address, port);
    End.secondsToVideo(host, guest);
    hangUp();
    System.out.println(host.said().replaceFirst("(?s).*\nLength", "Under junk: length"));
    assertThat(host.said()).containsPattern("Dropped +\\d{5} bad packets\\s+\\d+ malformed");
  }
}
