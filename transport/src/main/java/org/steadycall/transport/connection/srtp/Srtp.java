package org.steadycall.transport.connection.srtp;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jitsi.srtp.SrtcpCryptoContext;
import org.jitsi.srtp.SrtpContextFactory;
import org.jitsi.srtp.SrtpCryptoContext;
import org.jitsi.srtp.SrtpErrorStatus;
import org.jitsi.srtp.crypto.Aes;
import org.jitsi.srtp.crypto.JitsiOpenSslProvider;
import org.jitsi.utils.logging2.LoggerImpl;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;

/** Protects and checks one call's RTP and RTCP. */
public final class Srtp {
  /** Held, since a logger that nobody holds forgets its level. */
  private static final Logger JITSI_LOG = Logger.getLogger("org.jitsi");

  /** A browser uses a handful. This bounds what a peer can make us keep. */
  private static final int MAX_SOURCES = 32;

  static {
    JITSI_LOG.setLevel(Level.WARNING);
    // Left to choose, the library times each provider for seconds at the first packet. Without the
    // optimising compiler, Java's own AES does not use the processor's instructions for it.
    Aes.setFactoryClassName(hasOpenSsl() ? "OpenSSL" : "SunJCE");
  }

  private final Direction out;
  private final Direction in;

  /** {@code material} is the client's key, the server's, and then their salts (RFC 5764, 4.2). */
  public Srtp(SrtpProfile profile, byte[] material, boolean dtlsClient) {
    out = new Direction(profile, material, dtlsClient ? 0 : 1, true);
    in = new Direction(profile, material, dtlsClient ? 1 : 0, false);
  }

  public static boolean hasOpenSsl() {
    return JitsiOpenSslProvider.isLoaded();
  }

  /** Loads the library, which takes long enough to spoil a call's first clock readings. */
  public static void warmUp() {
    SrtpProfile profile = SrtpProfile.AEAD_AES_128_GCM;
    var material = new byte[profile.materialBytes()];
    var srtp = new Srtp(profile, material, true);
    srtp.unprotect(srtp.protect(RtcpFormat.encode(List.of(new Rtcp.Bye(1)))));
    srtp.unprotect(srtp.protect(new RtpPacket(96, false, 0, 0, 1, Map.of(), new byte[1]).encode()));
  }

  public byte[] protect(byte[] packet) {
    return out.transform(packet)
        .orElseThrow(() -> new IllegalStateException("SRTP refused a packet."));
  }

  /** Empty for a packet that is forged, damaged or replayed. */
  public Optional<byte[]> unprotect(byte[] packet) {
    return in.transform(packet);
  }

  private static final class Direction {
    private final boolean sending;
    private final SrtpContextFactory keys;
    private final Map<Integer, SrtpCryptoContext> media = new HashMap<>();
    private final Map<Integer, SrtcpCryptoContext> control = new HashMap<>();

    Direction(SrtpProfile profile, byte[] material, int side, boolean sending) {
      this.sending = sending;
      int keyAt = side * SrtpProfile.KEY_BYTES;
      int saltAt = 2 * SrtpProfile.KEY_BYTES + side * profile.saltBytes;
      keys =
          new SrtpContextFactory(
              sending,
              Arrays.copyOfRange(material, keyAt, keyAt + SrtpProfile.KEY_BYTES),
              Arrays.copyOfRange(material, saltAt, saltAt + profile.saltBytes),
              profile.policy(),
              profile.policy(),
              new LoggerImpl(JITSI_LOG.getName(), Level.WARNING));
    }

    Optional<byte[]> transform(byte[] packet) {
      boolean rtcp = RtcpFormat.isRtcp(packet);
      int ssrcAt = rtcp ? 4 : 8;
      if (packet.length < ssrcAt + 4) {
        return Optional.empty();
      }
      int ssrc = ByteBuffer.wrap(packet).getInt(ssrcAt);
      var buffer = new PacketBuffer(packet);
      try {
        return (rtcp ? transformRtcp(ssrc, buffer) : transformRtp(ssrc, buffer))
            ? Optional.of(buffer.toArray())
            : Optional.empty();
      } catch (GeneralSecurityException e) {
        return Optional.empty();
      }
    }

    private boolean transformRtp(int ssrc, PacketBuffer packet) throws GeneralSecurityException {
      SrtpCryptoContext known = media.get(ssrc);
      SrtpCryptoContext context = known != null ? known : keys.deriveContext(ssrc, 0);
      return keep(
          media,
          ssrc,
          context,
          sending
              ? context.transformPacket(packet)
              : context.reverseTransformPacket(packet, false));
    }

    private boolean transformRtcp(int ssrc, PacketBuffer packet) throws GeneralSecurityException {
      SrtcpCryptoContext known = control.get(ssrc);
      SrtcpCryptoContext context = known != null ? known : keys.deriveControlContext(ssrc);
      return keep(
          control,
          ssrc,
          context,
          sending ? context.transformPacket(packet) : context.reverseTransformPacket(packet));
    }

    /** A source gets a place only once a packet of its own has passed. */
    private static <T> boolean keep(
        Map<Integer, T> contexts, int ssrc, T context, SrtpErrorStatus status) {
      if (status != SrtpErrorStatus.OK
          || (contexts.size() >= MAX_SOURCES && !contexts.containsKey(ssrc))) {
        return false;
      }
      contexts.put(ssrc, context);
      return true;
    }
  }
}
