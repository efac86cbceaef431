package org.steadycall.transport.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.steadycall.transport.ice.Candidate;
import org.steadycall.transport.ice.Credentials;
import org.steadycall.transport.ice.IceAgent;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** Descriptions for tests that are about something else. */
public final class Samples {
  private Samples() {}

  public static Party party(Fingerprint key, RandomGenerator random, InetSocketAddress at) {
    return new Party(
        new IceAgent.Side(
            Credentials.random(random), Candidate.hosts(List.of(at.getAddress()), at.getPort())),
        false,
        new Peer(Optional.empty(), key));
  }

  public static Party party(RandomGenerator random) {
    return party(
        Fingerprint.of(new byte[0]),
        random,
        new InetSocketAddress(InetAddress.getLoopbackAddress(), 5000));
  }

  /** Video as type 96, its repairs as 97 and any parity as 100; voice as 111; stamps with id 1. */
  public static Agreement agreement(int ssrc, FeedbackMode feedbackMode, boolean hasFec) {
    OptionalInt extensionId =
        feedbackMode == FeedbackMode.NONE ? OptionalInt.empty() : OptionalInt.of(1);
    var video =
        new H264Codec(
            96, OptionalInt.of(97), hasFec ? OptionalInt.of(100) : OptionalInt.empty(), "640c");
    return new Agreement(
        null,
        true,
        true,
        Optional.of(new Agreement.Track<>(video, true, extensionId)),
        Optional.of(new Agreement.Track<>(new OpusCodec(111), true, extensionId)),
        feedbackMode,
        feedbackMode != FeedbackMode.NONE,
        new Streams(ssrc, "end"),
        List.of());
  }

  /** An access unit that is a keyframe in form. */
  public static byte[] keyframe(int bytes) {
    return ("\0\0\0\1\147s\0\0\0\1\150p\0\0\0\1\145" + "picture ".repeat(bytes / 8))
        .getBytes(UTF_8);
  }
}
