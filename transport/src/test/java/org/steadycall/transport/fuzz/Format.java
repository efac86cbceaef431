package org.steadycall.transport.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.connection.router.RouterFormatsTest;
import org.steadycall.transport.connection.sctp.Association;
import org.steadycall.transport.connection.sctp.Browser;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.stun.Stun;
import org.steadycall.transport.connection.turn.Allocation;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.clock.ClockMessage;
import org.steadycall.transport.rtp.clock.NtpFormat;
import org.steadycall.transport.rtp.feedback.DcccFormat;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.FecScheme;
import org.steadycall.transport.rtp.repair.Red;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.signalling.broker.CallKeysTest;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.signalling.sdp.Samples;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * Each kind of input that we parse. Anything thrown but a {@link MalformedException} is a fault.
 */
enum Format {
  LINK {
    @Override
    byte[] sample() {
      String keys = "t".repeat(22) + "#" + "f".repeat(43);
      return Packets.join(
          utf8("See <https://[::1]:8443/call/" + keys + ">."),
          utf8(
              "steadycall://meet?broker=wss://a.example:8884/mqtt&broker=mqtts://b%23"
                  + keys.replace('#', '.')
                  + "&login=CnU6cAoK"));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      Packets.each(
          input,
          text -> {
            CallLink link = typed(() -> CallLink.parse(new String(text, UTF_8)));
            assertThat(CallLink.parse(link.link())).isEqualTo(link);
          });
    }
  },

  SDP {
    @Override
    byte[] sample() {
      var random = new Random(1);
      return utf8(LocalDescription.offer(Samples.party(random), LocalSsrcs.random(random)));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      var random = new Random(1);
      try {
        RemoteDescription offer = RemoteDescription.parse(new String(input, UTF_8));
        LocalSsrcs ssrcs = LocalSsrcs.random(random);
        assertThat(LocalDescription.answer(offer, Samples.party(random), offer.asOffer(ssrcs)))
            .startsWith("v=0");
        offer.asAnswer(ssrcs);
      } catch (RemoteDescription.NoMediaException e) {
        throw new MalformedException("no media");
      }
    }
  },

  /** As a relay would send it: a challenge, an address, and data both ways that it can come. */
  STUN {
    @Override
    byte[] sample() {
      var random = new Random(1);
      var peer = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);
      byte[] key = new byte[0];
      return Packets.join(
          new Stun(0x113, Stun.Transaction.random(random))
              .with(Stun.ERROR_CODE, 4 << 8 | 40)
              .with(0x15, utf8("nonce"))
              .encode(key),
          new Stun(0x103, Stun.Transaction.random(random)).with(0x16, peer).encode(key),
          new Stun(0x17, Stun.Transaction.random(random))
              .with(0x12, peer)
              .with(0x13, utf8("data"))
              .encode(utf8("key")),
          HexFormat.of().parseHex("400000020102"));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      Timestamp now = Timestamp.ZERO;
      var pipe =
          new Allocation.Pipe() {
            @Override
            public void send(byte[] message) {}

            @Override
            public void reset() {}
          };
      var relay =
          new Allocation(IceServer.parse("turn:me:secret@a.example"), pipe, new Random(1), now);
      Packets.each(
          input,
          packet -> {
            relay.poll(relay.nextDeadline());
            relay.receive(packet, now);
            relay.address().ifPresent(own -> relay.send(packet, own, now));
          });
    }
  },

  RTP {
    @Override
    byte[] sample() {
      Map<Integer, byte[]> stamp = Map.of(1, new byte[15]);
      var lost = new RtpPacket(96, true, 2, 0, 9, Map.of(), utf8("\145x"));
      return Packets.join(
          new RtpPacket(96, false, 1, 0, 9, stamp, utf8("\147s")).encode(),
          new RtpPacket(100, false, 1, 0, 11, stamp, FecScheme.SLIDING.encode(List.of(lost), 0))
              .encode(),
          new RtpPacket(100, false, 2, 0, 11, stamp, FecScheme.FLEXFEC.encode(List.of(lost), 0))
              .encode(),
          new RtpPacket(97, true, 1, 0, 10, stamp, utf8("\0\3\101x")).encode(),
          new RtpPacket(111, true, 1, 0, 12, stamp, new byte[9]).encode(),
          new RtpPacket(
                  63,
                  false,
                  4,
                  2880,
                  12,
                  stamp,
                  Red.encode(111, List.of(new Red.Block(960, new byte[3])), new byte[3]))
              .encode());
    }

    @Override
    void take(byte[] input) throws MalformedException {
      toEitherKindOfCall(input);
    }
  },

  RTCP {
    @Override
    byte[] sample() {
      return Packets.join(
          RtcpFormat.encode(
              List.of(
                  new Rtcp.Reports(
                      9, Optional.empty(), List.of(new Rtcp.Block(1, 2, 3, 4, 5, 6, 7))),
                  new Rtcp.Name(9, "peer"),
                  new Rtcp.Nack(9, 1, List.of(3)))),
          RtcpFormat.encode(
              List.of(
                  new Rtcp.PictureLoss(9, 1),
                  new Rtcp.Arrivals(
                      9, 1, 0, 4, List.of(new Rtcp.Arrival(0, 5), new Rtcp.Arrival(2, 900))))));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      toEitherKindOfCall(input);
    }
  },

  /** Each payload comes after a byte for its sequence number and its marker. */
  H264 {
    @Override
    byte[] sample() {
      return Packets.join(
          Stream.of("00780002670100026801", "027c8501", "057c4502", "074101")
              .map(HexFormat.of()::parseHex)
              .toArray(byte[][]::new));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      var victim = new Victim(FeedbackMode.NONE);
      Packets.each(
          input,
          packet -> {
            var in = new Reader(packet);
            int head = in.u8();
            victim.receive(
                new RtpPacket(
                        96,
                        (head & 1) == 1,
                        head >> 1,
                        head / 6,
                        9,
                        Map.of(),
                        in.take(in.remaining()))
                    .encode());
          });
    }
  },

  /** Each message comes after a byte for its subtype. */
  DCCC {
    @Override
    byte[] sample() {
      long start = NtpFormat.encode(Victim.START);
      long later = NtpFormat.encode(Victim.START.plus(millis(30)));
      return Packets.join(
          ByteBuffer.allocate(29)
              .put((byte) 1)
              .put(new ClockMessage(start, later, later, false).encode())
              .array(),
          ByteBuffer.allocate(29)
              .put((byte) 0)
              .putLong(later)
              .putLong(1 << 27)
              .putInt(500_000)
              .putInt(400_000)
              .putInt(1 << 16)
              .array(),
          new byte[] {2, 0, 1, 1, 2},
          Arrays.copyOf(new byte[] {5, 0, 1, 3, 30, 0, 80}, 29),
          new byte[] {4, 0, 1, 0, 3, 97, 98, 99, 0});
    }

    @Override
    void take(byte[] input) throws MalformedException {
      var victim = new Victim(FeedbackMode.DCCC);
      Packets.each(
          input,
          packet -> {
            var in = new Reader(packet);
            int subtype = in.u8() & 7;
            victim.receive(
                RtcpFormat.encode(
                    List.of(
                        new Rtcp.App(
                            9,
                            DcccFormat.APP_NAME,
                            subtype,
                            in.take(Math.min(in.remaining(), MAX_DCCC_BYTES) & -4)))));
          });
    }
  },

  /** What a home router answers, and the system's table of routes. */
  ROUTER {
    @Override
    byte[] sample() {
      return Packets.join(RouterFormatsTest.samples());
    }

    @Override
    void take(byte[] input) throws MalformedException {
      Packets.each(input, RouterFormatsTest::take);
    }
  },

  SCTP {
    @Override
    byte[] sample() {
      return Packets.join(Browser.samples().toArray(byte[][]::new));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      boolean opens = input.length % 2 == 0;
      var channels =
          new DataChannels(
              new DataChannels.Setup(opens, !opens), new MediaListener() {}, new Random(1));
      Association association = channels.association();
      Packets.each(
          input,
          packet -> {
            channels.receive(Browser.withChecksum(packet), Optional.of(millis(20)), Timestamp.ZERO);
            association.send(DataMessage.of(DataMessage.Channel.BULK, "x".repeat(3000)));
            channels.poll(
                MediaState.USUAL,
                channels.nextDeadline().orEarlier(Timestamp.ZERO.plus(millis(5000))));
            if (association.hasBulk()) {
              association.takeBulk(Timestamp.ZERO);
            }
          });
    }
  },

  /** Messages on a broker, whose bodies a direct link carries too. */
  SIGNALLING {
    @Override
    byte[] sample() {
      return Packets.join(
          Stream.of(
                  IceFragment.format(Samples.party(new Random(1)).ice(), "0"),
                  "stun:a.example turn:me:p%40@[::1]:1?transport=tcp turns:a?secret=s turn:1893456000:u:p@a")
              .map(body -> utf8("ice 1\n" + body))
              .toArray(byte[][]::new));
    }

    @Override
    void take(byte[] input) throws MalformedException {
      Packets.each(
          input,
          message -> {
            String body = CallKeysTest.bodyOf(message);
            if (body.startsWith("m=")) {
              IceFragment.parse(body);
            } else {
              typed(() -> IceServer.parseAll(body));
            }
          });
    }
  };

  /** A longer message is more than our own encoder, which wraps it here, will write. */
  private static final int MAX_DCCC_BYTES = 1400;

  /** A good input, to be damaged. */
  abstract byte[] sample();

  abstract void take(byte[] input) throws MalformedException;

  private static void toEitherKindOfCall(byte[] input) throws MalformedException {
    Packets.each(
        input,
        new Victim(input.length % 2 == 0 ? FeedbackMode.DCCC : FeedbackMode.TRANSPORT_WIDE)
            ::receive);
  }

  /** What a user may type is refused with a sentence, and not with a library's complaint. */
  private static <T> T typed(Supplier<T> parser) throws MalformedException {
    try {
      return parser.get();
    } catch (IllegalArgumentException e) {
      assertThat(e.getStackTrace()[0].getClassName()).as(e.toString()).startsWith("org.steadycall");
      throw new MalformedException(e.getMessage());
    }
  }

  private static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }
}
