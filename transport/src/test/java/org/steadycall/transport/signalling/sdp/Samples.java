package org.steadycall.transport.signalling.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.repair.FecScheme;

/** Descriptions for tests that are about something else. */
public final class Samples {
  private Samples() {}

  public static TransportDescription party(
      Fingerprint key, RandomGenerator random, InetSocketAddress at) {
    return new TransportDescription(
        new IceAgent.Side(
            Credentials.random(random), Candidate.hosts(List.of(at.getAddress()), at.getPort())),
        false,
        new Peer(Optional.empty(), key));
  }

  public static TransportDescription party(RandomGenerator random) {
    return party(
        Fingerprint.of(new byte[0]),
        random,
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 5000));
  }

  /** Video as type 96, its repairs as 97 and FEC as 100; voice as 111; stamps with id 1. */
  public static RtpParameters rtp(FeedbackMode mode) {
    OptionalInt none = OptionalInt.empty();
    OptionalInt extensionId = mode == FeedbackMode.NONE ? none : OptionalInt.of(1);
    return new RtpParameters(
        Optional.of(
            new RtpParameters.Track(
                96, OptionalInt.of(97), OptionalInt.of(100), true, extensionId)),
        Optional.of(new RtpParameters.Track(111, none, OptionalInt.of(63), true, extensionId)),
        mode == FeedbackMode.DCCC ? FecScheme.SLIDING : FecScheme.FLEXFEC,
        mode,
        mode != FeedbackMode.NONE,
        none,
        new LocalSsrcs(1, "end"));
  }

  /** An access unit that is a keyframe in form. */
  public static byte[] keyframe(int bytes) {
    return ("\0\0\0\1\147s\0\0\0\1\150p\0\0\0\1\145" + "picture ".repeat(bytes / 8))
        .getBytes(UTF_8);
  }
}
