package org.steadycall.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.signalling.invite.DirectLink;
import org.steadycall.transport.signalling.sdp.Samples;

/** Real calls on loopback. */
class EndpointTest {
  private static final byte[] KEYFRAME = Samples.keyframe(3200);

  private final Recorder caller = new Recorder();
  private final Recorder callee = new Recorder();
  private final BlockingQueue<IncomingCall> rings = new LinkedBlockingQueue<>();
  private final List<Endpoint> endpoints = new ArrayList<>();
  private InetAddress loopback = InetAddress.getLoopbackAddress();

  private Endpoint endpoint() {
    endpoints.add(new Endpoint(Identity.generate(), Optional.of(loopback)));
    return endpoints.get(endpoints.size() - 1);
  }

  private DirectLink listen() throws IOException {
    return endpoint().listen(rings::add);
  }

  private List<PeerCall> connect() throws Exception {
    PeerCall outgoing = endpoint().dial(listen(), caller.setup());
    PeerCall incoming = rings.take().accept(callee.setup());
    assertThat(List.of(caller.connected.get(), callee.connected.get()))
        .containsOnly(CallListener.Video.HIGH);
    return List.of(outgoing, incoming);
  }

  private CloseReason failureOf(DirectLink invite) throws Exception {
    endpoint().dial(invite, caller.setup());
    return caller.ended.get();
  }

  private static CloseReason failedAt(CloseReason.DialFailed.Step step, DirectLink link) {
    return new CloseReason.DialFailed(step, link.host(), link.authority());
  }

  private static void send(PeerCall call) {
    call.send(KEYFRAME, true, new Timestamp(System.nanoTime()));
  }

  @AfterEach
  void close() {
    endpoints.forEach(Endpoint::close);
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, 0", "::1, 1"})
  void framesGoBothWaysAndEitherSideCanHangUp(String address, int whoHangsUp) throws Exception {
    loopback = InetAddress.getByName(address);
    assumeTrue(
        NetworkInterface.getByInetAddress(loopback) != null, "This machine has no " + address);
    List<PeerCall> calls = connect();
    calls.forEach(EndpointTest::send);
    assertThat(callee.frames.take().data()).isEqualTo(KEYFRAME);
    assertThat(caller.frames.take().data()).isEqualTo(KEYFRAME);
    calls.get(whoHangsUp).hangUp();
    assertThat((whoHangsUp == 0 ? callee : caller).ended.get())
        .isEqualTo(CloseReason.HangUp.REMOTE);
  }

  @Test
  void tsharkReadsACallAsStunDtlsAndRtpWithTheExtension(@TempDir Path folder) throws Exception {
    var capture = new Capture();
    caller.emulator = capture.tap(50000, 50002);
    callee.emulator = capture.tap(50002, 50000);
    send(connect().get(0));
    callee.frames.take();

    List<String> packets =
        capture.dissect(
            folder.resolve("call.pcap"),
            "frame.protocols",
            "rtp.p_type",
            "rtp.ext.rfc5285.id",
            "rtp.ext.rfc5285.len",
            "rtp.ext.rfc5285.data");
    assertThat(packets)
        .anyMatch(line -> line.contains(":udp:stun"))
        .anyMatch(line -> line.contains(":udp:dtls"))
        .noneMatch(line -> line.contains(":udp:data"));
    assertThat(packets)
        .filteredOn(line -> line.matches(".*:udp:s?rtp\\b.*"))
        .hasSize(4)
        .allSatisfy(
            line -> {
              assertThat(line).containsPattern("\t96\t1\t15\t");
              String data = line.substring(line.lastIndexOf('\t') + 1).replace(":", "");
              Timestamp now = NtpClock.start().now();
              assertThat(
                      now.since(
                              NtpFormat.decodeTime(HexFormat.fromHexDigitsToLong(data, 0, 16), now))
                          .toSeconds())
                  .isBetween(-1.0, 180.0);
            });
    assertThat(new String(Files.readAllBytes(folder.resolve("call.pcap")), UTF_8))
        .doesNotContain("picture");
  }

  @Test
  void aWrongFingerprintEndsTheCallBeforeItRings() throws Exception {
    DirectLink real = listen();
    assertThat(
            failureOf(
                new DirectLink(
                    real.host(), real.port(), real.token(), Fingerprint.of(new byte[0]))))
        .isEqualTo(failedAt(CloseReason.DialFailed.Step.WRONG_KEY, real));
    assertThat(rings).isEmpty();
  }

  @Test
  void aCallEndsAndFreesItsSocketThoughItsGoodbyeFails() throws Exception {
    PeerCall outgoing = connect().get(0);
    String route = callee.route.get();
    var address =
        new InetSocketAddress(
            loopback, Integer.parseInt(route.substring(route.lastIndexOf(':') + 1)));
    assertThat(isFree(address)).isFalse();
    caller.emulator =
        (payload, size, now) -> {
          throw new IllegalStateException("This test breaks the way out.");
        };
    outgoing.hangUp();

    caller.ended.get();
    while (!isFree(address)) {
      Thread.sleep(10);
    }
  }

  private static boolean isFree(InetSocketAddress address) {
    try (var socket = new DatagramSocket(address)) {
      return socket.isBound();
    } catch (SocketException inUse) {
      return false;
    }
  }

  @Test
  void anErrorInACallEndsItAndIsNamed() throws Exception {
    PeerCall outgoing = connect().get(0);
    caller.emulator =
        (payload, size, now) -> {
          throw new LinkageError("a test's error");
        };
    send(outgoing);
    assertThat(caller.ended.get())
        .isInstanceOfSatisfying(
            CloseReason.Fault.class,
            fault -> assertThat(fault.cause()).hasMessageContaining("a test's error"));
  }

  @Test
  void anErrorOutsideAnyCallReachesTheOwner() throws Exception {
    var error = new LinkageError("a test's error");
    var heard = new CompletableFuture<Throwable>();
    Endpoint host = endpoint();
    host.onFault(heard::complete);
    endpoint()
        .dial(
            host.listen(
                ring -> {
                  throw error;
                }),
            caller.setup());
    assertThat(heard.get()).isSameAs(error);
  }

  @Test
  void aWrongTokenIsTurnedAway() throws Exception {
    DirectLink real = listen();
    assertThat(
            failureOf(new DirectLink(real.host(), real.port(), "x".repeat(22), real.fingerprint())))
        .isEqualTo(new CloseReason.Refused(404));
    assertThat(rings).isEmpty();
  }

  @Test
  void aClosedPortIsNamed() throws Exception {
    DirectLink invite = listen();
    close();
    assertThat(failureOf(invite))
        .isEqualTo(failedAt(CloseReason.DialFailed.Step.CONNECTION_REFUSED, invite));
  }

  @Test
  void aDeclinedCallSaysSo() throws Exception {
    assertThat(failureOf(endpoint().listen(IncomingCall::decline)))
        .isEqualTo(new CloseReason.Refused(403));
  }

  @Test
  void aCallerWhoGivesUpStopsTheRinging() throws Exception {
    PeerCall call = endpoint().dial(listen(), caller.setup());
    IncomingCall ring = rings.take();
    var missed = new CountDownLatch(1);
    ring.whenMissed(missed::countDown);
    call.hangUp();
    missed.await();
    ring.accept(callee.setup());
    assertThat(callee.ended.get()).isEqualTo(CloseReason.Failure.CALLER_GAVE_UP);
  }

  @Test
  void aRevokedLinkIsTurnedAwayAndTheNewOneRings() throws Exception {
    Endpoint host = endpoint();
    var server = new LinkServer(host, rings::add);
    int port = server.serve(0, SiteCertificate.of(host.identity()));
    var revoked =
        new DirectLink(server.address(), port, "a".repeat(22), host.identity().fingerprint());
    var next =
        new DirectLink(server.address(), port, "b".repeat(22), host.identity().fingerprint());
    server.admit(Set.of(revoked.token()));
    server.admit(Set.of(next.token()));
    assertThat(failureOf(revoked)).isEqualTo(new CloseReason.Refused(404));
    endpoint().dial(next, callee.setup());
    assertThat(rings.take().address()).contains("127.0.0.1");
  }

  @Test
  void nothingLeavesEitherEndWhileItRings() throws Exception {
    var sent = new AtomicInteger();
    caller.emulator =
        (payload, size, now) -> Optional.of(now).filter(at -> sent.incrementAndGet() > 0);
    send(endpoint().dial(listen(), caller.setup()));
    rings.take().decline();
    caller.ended.get();
    assertThat(sent).hasValue(0);
  }

  @Test
  void relayOnlyCallsNoDirectLink() throws Exception {
    Endpoint hidden = endpoint();
    hidden.setConfiguration(new RtcConfiguration(Optional.empty(), List.of(), true, false));
    hidden.dial(listen(), caller.setup());
    assertThat(caller.ended.get()).isEqualTo(CloseReason.Failure.RELAY_ONLY_TO_DIRECT_LINK);
    assertThat(rings).isEmpty();
  }
}
