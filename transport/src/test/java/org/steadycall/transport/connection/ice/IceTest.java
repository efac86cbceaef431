package org.steadycall.transport.connection.ice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.wire.MalformedException;

/** Two agents in virtual time. The addresses are only names here: nothing is sent. */
class IceTest {
  private static final InetSocketAddress A = new InetSocketAddress("2001:db8::a", 1);
  private static final InetSocketAddress B = new InetSocketAddress("2001:db8::b", 2);
  private static final InetSocketAddress DEAD = new InetSocketAddress("2001:db8::dead", 3);

  private record Flight(Timestamp at, byte[] data, InetSocketAddress from, InetSocketAddress to) {}

  private final Random random = new Random(1);
  private final Credentials ofA = Credentials.random(random);
  private final Credentials ofB = Credentials.random(random);
  private final Map<InetSocketAddress, IceAgent> agents = new HashMap<>();
  private final Queue<Flight> flights = new ArrayDeque<>();
  private final List<Flight> sent = new ArrayList<>();
  private Timestamp now = Timestamp.ZERO;
  private double loss;

  private static IceAgent.Side side(Credentials credentials, InetSocketAddress... addresses) {
    return new IceAgent.Side(
        credentials,
        Stream.of(addresses)
            .map(address -> new Candidate(address, address.getPort(), Candidate.Type.HOST))
            .toList());
  }

  private void agent(
      InetSocketAddress self, Credentials own, IceAgent.Side peer, boolean controlling) {
    agents.put(
        self,
        new IceAgent(
            side(own, self),
            peer,
            controlling,
            random,
            (data, route) -> {
              InetSocketAddress to = route.remote();
              sent.add(new Flight(now, data, self, to));
              if (agents.containsKey(to) && random.nextDouble() >= loss) {
                flights.add(new Flight(now.plus(millis(25)), data, self, to));
              }
            },
            now));
  }

  private void run(int milliseconds) throws MalformedException {
    for (int i = 0; i < milliseconds; i++) {
      now = now.plus(millis(1));
      while (!flights.isEmpty() && now.hasReached(flights.element().at())) {
        Flight flight = flights.remove();
        agents.get(flight.to()).receive(flight.data(), Route.direct(flight.from()), now);
      }
      agents.values().forEach(agent -> agent.poll(now));
    }
  }

  private void assertConnected() {
    assertThat(agents.get(A).route()).contains(Route.direct(B));
    assertThat(agents.get(B).route()).contains(Route.direct(A));
  }

  @Test
  void aDeadCandidateIsPassedOverAndThenLeftAlone() throws Exception {
    agent(A, ofA, side(ofB, DEAD, B), true);
    agent(B, ofB, side(ofA, A), false);
    run(150);
    assertConnected();
    sent.clear();
    run(10_000);
    // With no media, each end checks twice a second, or hears the other's check.
    assertThat(sent).hasSizeBetween(30, 90).noneMatch(flight -> flight.to().equals(DEAD));
  }

  @Test
  void aPeerThatGaveNoAddressIsFoundByItsChecksDespiteLoss() throws Exception {
    loss = 0.3;
    agent(A, ofA, side(ofB, B), true);
    agent(B, ofB, side(ofA), false);
    run(8000);
    assertConnected();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClashOfRolesIsSettled(boolean bothControl) throws Exception {
    agent(A, ofA, side(ofB, B), bothControl);
    agent(B, ofB, side(ofA, A), bothControl);
    run(500);
    assertConnected();
  }

  @Test
  void aWrongPasswordGetsNoAnswerAndNoTrust() throws Exception {
    agent(A, ofA, side(new Credentials(ofB.fragment(), "guess"), B), true);
    agent(B, ofB, side(ofA), false);
    run(1000);
    assertThat(sent).isNotEmpty().allMatch(flight -> flight.from().equals(A));
    assertThat(agents.get(B).trusts(Route.direct(A))).isFalse();
  }

  @Test
  void anEndOnLoopbackSendsNowhereElse() throws Exception {
    agent(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 1),
        ofA,
        side(ofB, B, new InetSocketAddress("192.0.2.1", 2)),
        true);
    run(1000);
    assertThat(sent).isEmpty();
  }

  @Test
  void whenThePeerNominatesEveryPairTheHighestPriorityWins() throws Exception {
    // Firefox's way: each of its addresses checks and nominates, and the worse one comes last.
    var worse = new InetSocketAddress("2001:db8::c", 1);
    agent(A, ofA, side(ofB, B, worse), false);
    agent(B, ofB, side(ofA, A), true);
    run(100);
    agent(worse, ofB, side(ofA, A), true);
    for (int i = 0; i < 100; i++) {
      agents.get(A).onHeard(Route.direct(B), now);
      run(50);
      assertThat(agents.get(A).route()).contains(Route.direct(B));
    }
    assertThat(agents.get(worse).route()).as("the worse pair works too").isPresent();
  }
}
