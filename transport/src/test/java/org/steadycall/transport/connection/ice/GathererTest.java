package org.steadycall.transport.connection.ice;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.stun.Stun;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.wire.MalformedException;

/** Relays that answer as the test says. The addresses are only names here: nothing is sent. */
class GathererTest implements Gatherer.Network {
  private static final Hop FIRST = Hop.udp(new InetSocketAddress("192.0.2.1", 3478));
  private static final Hop SECOND = Hop.udp(new InetSocketAddress("192.0.2.2", 3478));
  private static final IceServer SERVER = IceServer.parse("turn:me:secret@a.example");

  private final Map<Hop, byte[]> lastRequests = new HashMap<>();
  private final Gatherer gatherer = new Gatherer(this, true, new Random(1));

  @Override
  public List<Candidate> hosts() {
    return List.of();
  }

  @Override
  public void send(byte[] data, Hop to) {
    lastRequests.put(to, data);
  }

  @Override
  public void reset(Hop hop) {}

  @Override
  public void redirect(Hop from, Hop to) {}

  private void answer(Hop relay, int type, UnaryOperator<Stun> fill) throws MalformedException {
    gatherer.poll(Timestamp.ZERO);
    gatherer.receive(
        fill.apply(new Stun(type, Stun.parse(lastRequests.get(relay)).transaction()))
            .encode(new byte[0]),
        relay,
        Timestamp.ZERO);
  }

  private void grant(Hop relay, String address) throws MalformedException {
    answer(relay, 0x103, response -> response.with(0x16, new InetSocketAddress(address, 50_000)));
  }

  private void sendOn(Hop relay, String addressInHex) throws MalformedException {
    answer(
        relay,
        0x113,
        response ->
            response
                .with(Stun.ERROR_CODE, 3 << 8)
                .with(0x8023, HexFormat.of().parseHex("00010d96" + addressInHex)));
  }

  @Test
  void aRelayThatAnswers300IsFollowed() throws Exception {
    gatherer.use(SERVER, FIRST, Timestamp.ZERO);
    sendOn(FIRST, "c0000202");
    grant(SECOND, "192.0.2.2");
    assertThat(gatherer.candidates()).singleElement().matches(Candidate::isRelayed);
    assertThat(gatherer.trouble()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"7f000001", "c0a80101", "a9fe0101", "effffffa"})
  void butNotIntoOurOwnNetwork(String addressInHex) throws Exception {
    gatherer.use(SERVER, FIRST, Timestamp.ZERO);
    sendOn(FIRST, addressInHex);
    gatherer.poll(Timestamp.ZERO);
    assertThat(lastRequests).containsOnlyKeys(FIRST);
    assertThat(gatherer.trouble().orElseThrow().errorCode()).isEqualTo(300);
  }

  @Test
  void aPrivateRelayAddressIsReportedUnlessAnotherRelayWorks() throws Exception {
    gatherer.use(SERVER, FIRST, Timestamp.ZERO);
    grant(FIRST, "10.0.0.4");
    assertThat(gatherer.trouble().orElseThrow().cause())
        .isEqualTo(ServerTrouble.Cause.PRIVATE_ADDRESS);
    gatherer.use(SERVER, SECOND, Timestamp.ZERO);
    grant(SECOND, "192.0.2.2");
    assertThat(gatherer.trouble()).isEmpty();
    assertThat(gatherer.candidates()).hasSize(2);
  }

  @Test
  void twoRelaysOfOneKindGiveOneCandidate() throws Exception {
    for (Hop relay : List.of(FIRST, SECOND)) {
      gatherer.use(SERVER, relay, Timestamp.ZERO);
      grant(relay, relay.address().getHostString());
    }
    assertThat(gatherer.candidates()).hasSize(1);
  }
}
