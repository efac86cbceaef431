package org.steadycall.transport.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.h264.Depacketizer;
import org.steadycall.transport.ice.Candidate;
import org.steadycall.transport.ice.Credentials;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.repair.Parity;
import org.steadycall.transport.repair.Recovery;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtcp.RtcpFormat;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.sdp.LocalDescription;
import org.steadycall.transport.sdp.Party;
import org.steadycall.transport.sdp.RemoteDescription;
import org.steadycall.transport.sdp.Streams;
import org.steadycall.transport.stun.Stun;

/** Whatever is done to a good packet, its parser gives a value or a MalformedException. */
class BadInputTest {
  private interface Parser {
    Object parse(byte[] data) throws MalformedException;
  }

  static Stream<Object[]> formats() {
    var random = new Random(1);
    Parser h264 =
        data -> {
          var frame = new Depacketizer();
          frame.add(data);
          return frame.finish(TimeDelta.ZERO);
        };
    Parser sdp =
        data -> {
          try {
            return RemoteDescription.parse(new String(data, UTF_8)).asOffer(Streams.random(random));
          } catch (RemoteDescription.NoMediaException e) {
            return e;
          }
        };
    var party =
        new Party(
            Credentials.random(random),
            Candidate.hosts(List.of(InetAddress.getLoopbackAddress()), 9),
            Fingerprint.of(new byte[0]));
    return Stream.of(
        new Object[] {
          (Parser) RtpPacket::parse,
          new RtpPacket(96, true, 1, 2, 3, Map.of(1, new byte[15]), new byte[9]).encode()
        },
        new Object[] {
          (Parser) RtcpFormat::parse,
          RtcpFormat.encode(
              List.of(
                  new Rtcp.Reports(
                      1, Optional.empty(), List.of(new Rtcp.Block(1, 2, 3, 4, 5, 6, 7))),
                  new Rtcp.Nack(1, 2, List.of(3)),
                  new Rtcp.Arrivals(
                      1, 2, 3, 4, List.of(new Rtcp.Arrival(0, 5), new Rtcp.Arrival(9, 900))),
                  new Rtcp.App(1, "DCCC", 0, new byte[28])))
        },
        new Object[] {
          (Parser) Stun::parse,
          new Stun(Stun.REQUEST, Stun.Transaction.random(random))
              .with(Stun.USERNAME, new byte[5])
              .encode("secret")
        },
        new Object[] {
          (Parser) data -> new Recovery().onParity(1, Parity.parse(data)),
          Parity.of(List.of(new RtpPacket(96, true, 1, 2, 3, Map.of(), new byte[9]))).encode()
        },
        new Object[] {h264, HexFormat.of().parseHex("7800026701000268010003650102")},
        new Object[] {sdp, LocalDescription.offer(party, Streams.random(random)).getBytes(UTF_8)});
  }

  @ParameterizedTest(name = "format {index}")
  @MethodSource("formats")
  void damageIsRefusedCleanly(Parser parser, byte[] good) throws Exception {
    assertThat(parser.parse(good)).isNotNull();
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] bad =
          Arrays.copyOf(
              good, random.nextBoolean() ? good.length : 1 + random.nextInt(good.length + 4));
      random.ints(3, 0, bad.length).forEach(at -> bad[at] = (byte) random.nextInt());
      try {
        parser.parse(bad);
      } catch (MalformedException e) {
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
