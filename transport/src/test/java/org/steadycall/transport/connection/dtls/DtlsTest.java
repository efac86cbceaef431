package org.steadycall.transport.connection.dtls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;

class DtlsTest {
  private final Identity ofClient = Identity.generate();
  private final Identity ofServer = Identity.generate();
  private final Queue<byte[]> toClient = new ArrayDeque<>();
  private final Queue<byte[]> toServer = new ArrayDeque<>();
  private Timestamp now = Timestamp.ZERO;
  private Dtls client;
  private Dtls server;

  private void start(Identity clientExpects, Identity serverExpects) {
    client = new Dtls(ofClient, clientExpects.fingerprint(), true, toServer::add);
    server = new Dtls(ofServer, serverExpects.fingerprint(), false, toClient::add);
  }

  /** The client's flight goes, and the server's is left waiting. */
  private void exchange() {
    now = now.plus(millis(50));
    deliver(toClient, client);
    deliver(toServer, server);
  }

  private void deliver(Queue<byte[]> flight, Dtls to) {
    while (!flight.isEmpty()) {
      to.receive(flight.remove(), now);
    }
    to.poll(now);
  }

  private void run() {
    IntStream.range(0, 20).forEach(i -> exchange());
  }

  @AfterEach
  void stop() {
    client.close();
    server.close();
  }

  @Test
  void bothEndsGetKeysThatFitAndHearEachOtherClose() {
    start(ofServer, ofClient);
    run();
    byte[] packet = RtcpFormat.encode(List.of(new Rtcp.Bye(1)));
    assertThat(server.keys().orElseThrow().unprotect(client.keys().orElseThrow().protect(packet)))
        .contains(packet);
    client.close();
    deliver(toServer, server);
    assertThat(server.closeReason()).contains(CloseReason.HangUp.REMOTE);
  }

  @Test
  void aLostLastFlightIsSentAgainAfterTheHandshakeHasFinished() {
    start(ofServer, ofClient);
    exchange();
    exchange();
    assertThat(server.keys()).isPresent();
    assertThat(client.keys()).isEmpty();
    toClient.clear();
    run();
    assertThat(client.keys()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWrongFingerprintGivesNeitherEndKeys(boolean clientIsMisled) {
    Identity other = Identity.generate();
    start(clientIsMisled ? other : ofServer, clientIsMisled ? ofClient : other);
    run();
    assertThat((clientIsMisled ? client : server).closeReason())
        .contains(CloseReason.Failure.KEY_DIFFERS_FROM_SDP);
    assertThat(List.of(client, server))
        .allMatch(
            end ->
                end.closeReason().orElseThrow() instanceof CloseReason.Failure
                    && end.keys().isEmpty());
  }
}
