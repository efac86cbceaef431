package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.STUN;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two windows behind two NATs. The times are printed, and held to nothing. */
class NextWeekTest extends SmallInternet {
  private List<String> display;

  private RemoteWindow open(Home home, String install) throws IOException {
    return new RemoteWindow(
        processes,
        folder.resolve(install),
        Processes.words(home.machine.enter(), display),
        List.of(servers.trust()),
        "--broker",
        BROKER,
        "--ice-server",
        STUN);
  }

  private static void talk(RemoteWindow caller, RemoteWindow callee) throws Exception {
    callee.act("press accept", "picture remote");
    caller.act("picture remote", "press hang-up");
    callee.act("see call-again");
  }

  @Test
  void bothRestartOnNewAddressesAndEachCallsTheOtherWithOneClick() throws Exception {
    display = RemoteWindow.newDisplay(processes);
    hostHome = new Home(1, Home.Router.NAT, servers, processes);
    guestHome = new Home(2, Home.Router.NAT, servers, processes);
    RemoteWindow desk = open(hostHome, "desk");
    RemoteWindow home = open(guestHome, "home");
    desk.act("type welcome-name Desk", "press welcome-yes");
    home.act("type welcome-name Home", "press welcome-yes");
    String link = desk.link();
    desk.awaitText("audience", "from anywhere");
    home.act("type their-link " + link, "press call");
    talk(home, desk);
    desk.quit();
    home.quit();
    hostHome.move();
    guestHome.move();

    desk = open(hostHome, "desk");
    home = open(guestHome, "home");
    assertThat(desk.link()).isEqualTo(link);
    home.link();
    desk.act("press renew", "press allow");
    for (List<RemoteWindow> pair : List.of(List.of(desk, home), List.of(home, desk))) {
      pair.get(0).act("press call-again");
      long clicked = System.nanoTime();
      pair.get(1).act("see accept");
      System.out.printf(
          "A contact's window rings %.2f s after the click%n",
          (double) (System.nanoTime() - clicked) / 1e9);
      talk(pair.get(0), pair.get(1));
    }

    servers.stopBroker();
    desk.awaitText("unreachable", "cannot be called from outside");
    desk.awaitText("audience", "Only people on this network");
    servers.startBroker();
    desk.awaitText("audience", "from anywhere");
    assertThat(desk.attempt("see unreachable")).isEmpty();

    desk.act("choose contact-menu Block");
    home.act("press call-again", "see cancel", "see call-again");
    home.awaitText("banner", "cannot be reached just now");
    assertThat(desk.attempt("see accept") + desk.attempt("see missed-calls")).isEmpty();
  }
}
