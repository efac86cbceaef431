package org.steadycall.transport.dtls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtcp.RtcpFormat;
import org.steadycall.transport.srtp.Srtp;

class DtlsTest {
  private static final int CHANGE_CIPHER_SPEC = 20;

  private static final class End implements Dtls.Listener {
    final Identity identity = Identity.generate();
    final CompletableFuture<Srtp> keys = new CompletableFuture<>();
    final CompletableFuture<Ending> ending = new CompletableFuture<>();
    Predicate<byte[]> loses = datagram -> false;
    Dtls dtls;
    End peer;

    @Override
    public void send(byte[] datagram) {
      if (!loses.test(datagram)) {
        peer.dtls.receive(datagram);
      }
    }

    @Override
    public void onKeys(Srtp srtp) {
      keys.complete(srtp);
    }

    @Override
    public void onClosed(Ending why) {
      ending.complete(why);
    }
  }

  private final End client = new End();
  private final End server = new End();

  private void start(Identity clientExpects, Identity serverExpects) {
    client.peer = server;
    server.peer = client;
    client.dtls = new Dtls(client.identity, clientExpects.fingerprint(), true, client);
    server.dtls = new Dtls(server.identity, serverExpects.fingerprint(), false, server);
    server.dtls.start();
    client.dtls.start();
  }

  @AfterEach
  void stop() {
    client.dtls.close(alert -> {});
    server.dtls.close(alert -> {});
  }

  @Test
  void bothEndsGetKeysThatFitAndHearEachOtherClose() throws Exception {
    start(server.identity, client.identity);
    byte[] packet = RtcpFormat.encode(List.of(new Rtcp.Bye(1)));
    assertThat(server.keys.get().unprotect(client.keys.get().protect(packet))).contains(packet);
    client.dtls.close(client::send);
    assertThat(server.ending.get()).isEqualTo(Ending.PEER_HUNG_UP);
  }

  @Test
  void aLostLastFlightIsSentAgainAfterTheHandshakeHasFinished() throws Exception {
    var lost = new AtomicInteger();
    server.loses =
        datagram ->
            (datagram[0] == CHANGE_CIPHER_SPEC || lost.get() > 0)
                && !server.keys.isDone()
                && lost.incrementAndGet() > 0;
    start(server.identity, client.identity);
    assertThat(client.keys.get(30, TimeUnit.SECONDS)).isNotNull();
    assertThat(lost).hasPositiveValue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWrongFingerprintGivesNeitherEndKeys(boolean clientIsMisled) throws Exception {
    Identity other = Identity.generate();
    start(clientIsMisled ? other : server.identity, clientIsMisled ? client.identity : other);
    assertThat((clientIsMisled ? client : server).ending.get().sentence())
        .contains("does not match its fingerprint");
    assertThat(List.of(client, server))
        .allMatch(end -> end.ending.join().failed() && !end.keys.isDone());
  }
}
