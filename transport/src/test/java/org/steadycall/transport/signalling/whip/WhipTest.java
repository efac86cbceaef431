package org.steadycall.transport.signalling.whip;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.ssl.util.FingerprintTrustManagerFactory;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.Recorder;
import org.steadycall.transport.RtcConfiguration;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.signalling.invite.DirectLink;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.TransportDescription;

/** The routes of the invite link, as another program would use them. */
class WhipTest {
  static {
    // A link pins the server's key, and its certificate has no name.
    System.setProperty("jdk.internal.httpclient.disableHostnameVerification", "true");
  }

  private final Endpoint endpoint =
      new Endpoint(Identity.generate(), Optional.of(InetAddress.getLoopbackAddress()));
  private final BlockingQueue<CloseReason> endings = new LinkedBlockingQueue<>();
  private final Random random = new Random(1);
  private final String offer =
      LocalDescription.offer(
          new TransportDescription(
              new IceAgent.Side(Credentials.random(random), List.of()),
              true,
              new Peer(Optional.empty(), Fingerprint.of(new byte[0]))),
          LocalSsrcs.random(random));
  private final Recorder listener = new Recorder();
  private DirectLink invite;
  private HttpClient client;

  @BeforeEach
  void listen() throws Exception {
    var unused = listener.ended.thenAccept(endings::add);
    invite = endpoint.listen(ring -> ring.accept(listener.setup()));
    var tls = SSLContext.getInstance("TLS");
    tls.init(
        null,
        FingerprintTrustManagerFactory.builder("SHA-256")
            .fingerprints(invite.fingerprint().hex())
            .build()
            .getTrustManagers(),
        null);
    client = HttpClient.newBuilder().sslContext(tls).build();
  }

  @AfterEach
  void close() {
    endpoint.close();
  }

  private HttpResponse<String> ask(String method, String path, String type, String body)
      throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create("https://" + invite.authority() + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .header("Content-Type", type);
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private int status(String method, String path, String body) throws Exception {
    return ask(method, path, "application/sdp", body).statusCode();
  }

  @Test
  void anOfferGetsAnAnswerWithItsCandidatesAndALocationToDelete() throws Exception {
    HttpResponse<String> created = ask("POST", invite.path(), "application/sdp", offer);
    assertThat(created.statusCode()).isEqualTo(201);
    assertThat(created.body())
        .contains(" 127.0.0.1 ", "a=end-of-candidates", invite.fingerprint().toSdp());
    String location = created.headers().firstValue("Location").orElseThrow();
    assertThat(status("DELETE", location + "x", "")).isEqualTo(404);
    assertThat(status("PATCH", location, "")).isEqualTo(400);
    assertThat(status("PATCH", location, offer)).as("the same credentials").isEqualTo(204);
    HttpResponse<String> restarted =
        ask(
            "PATCH",
            location,
            "application/trickle-ice-sdpfrag",
            "a=ice-ufrag:next\r\na=ice-pwd:secret\r\n");
    assertThat(restarted.statusCode()).isEqualTo(200);
    assertThat(restarted.body())
        .contains("a=ice-ufrag:", " 127.0.0.1 ")
        .doesNotContain(IceFragment.parse(created.body()).credentials().password());
    assertThat(status("DELETE", location, "")).isEqualTo(200);
    assertThat(endings.take()).isEqualTo(CloseReason.HangUp.REMOTE);
  }

  @Test
  void eachBadRequestHasItsStatus() throws Exception {
    assertThat(status("GET", invite.path(), "")).isEqualTo(200);
    assertThat(status("POST", "/call/other", offer)).isEqualTo(404);
    assertThat(status("POST", invite.path(), offer + "a".repeat(64 * 1024))).isEqualTo(413);
    assertThat(status("POST", invite.path(), "{}")).isEqualTo(400);
    assertThat(ask("POST", invite.path(), "text/plain", offer).statusCode()).isEqualTo(400);
    assertThat(status("POST", invite.path(), offer.replace("H264", "VP8").replace("opus", "other")))
        .isEqualTo(422);
    assertThat(status("PUT", invite.path(), offer)).isEqualTo(405);
  }

  @Test
  void theGuestPageComesWithItsFiles() throws Exception {
    HttpResponse<String> page = ask("GET", invite.path(), "text/plain", "");
    assertThat(page.headers().firstValue("Referrer-Policy")).contains("no-referrer");
    assertThat(page.body()).contains("guest.css", "guest.js");
    for (String file : List.of("guest.css", "guest.js", "call.js")) {
      assertThat(status("GET", "/call/" + file, "")).isEqualTo(200);
    }
    assertThat(status("GET", "/call/../GuestPage.class", "")).isEqualTo(404);
  }

  @Test
  void aBrowserIsToldTheHostsNameAndServers() throws Exception {
    endpoint.setConfiguration(
        new RtcConfiguration(
            Optional.of("\"<Desk>"),
            IceServer.parseAll("stun:127.0.0.1:9 turn:me:p%22w@127.0.0.1:9"),
            false,
            false));
    assertThat(ask("GET", invite.path() + "%23fingerprint", "text/plain", "").body())
        .contains("content=\"&quot;&lt;Desk>\"");
    for (String method : List.of("OPTIONS", "POST")) {
      assertThat(ask(method, invite.path(), "application/sdp", offer).headers().firstValue("Link"))
          .contains(
              "<stun:127.0.0.1:9>; rel=\"ice-server\", <turn:127.0.0.1:9>; rel=\"ice-server\"; username=\"me\"; credential=\"p\\\"w\"");
    }
  }

  @Test
  void aBrowserThatOpensADeadLinkGetsAPage() throws Exception {
    var request =
        HttpRequest.newBuilder(URI.create("https://" + invite.authority() + "/call/other"))
            .header("Accept", "text/html,*/*");
    HttpResponse<String> page = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertThat(page.statusCode()).isEqualTo(404);
    assertThat(page.body()).contains("name=\"viewport\"", "no longer valid");
  }

  @Test
  void onlyACallerThatSignsItsOfferHasProvedItsKey() throws Exception {
    var rings = new LinkedBlockingQueue<IncomingCall>();
    invite =
        endpoint.listen(
            ring -> {
              rings.add(ring);
              ring.decline();
            });
    status("POST", invite.path(), offer);
    assertThat(rings.take().provedKey()).isEmpty();

    Identity caller = Identity.generate();
    try (var other = new Endpoint(caller, Optional.of(InetAddress.getLoopbackAddress()))) {
      other.dial(invite, new Recorder().setup());
      assertThat(rings.take().provedKey()).contains(caller.fingerprint());
    }
  }

  @Test
  void guessingTokensIsStopped() throws Exception {
    int tries = 0;
    while (tries < 200 && status("POST", "/call/guess" + tries, offer) == 404) {
      tries++;
    }
    assertThat(tries).isBetween(20, 199);
    assertThat(status("POST", "/call/guess", offer)).isEqualTo(429);
  }
}
