package org.steadycall.transport.connection;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Random;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.srtp.Srtp;
import org.steadycall.transport.connection.srtp.SrtpProfile;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.rtp.Streams;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * A short call in memory and in virtual time, which has Java load and compile the path of a packet.
 * Doing that in a real call's first second stalls the voice, and the jitter buffer then keeps a
 * reserve for which the picture waits too.
 */
public final class WarmUp {
  private static final TimeDelta STEP = millis(20);
  private static final int STEPS = 100;
  private static final int FRAME_BYTES = 2000;
  private static final byte[] KEYFRAME = {0, 0, 1, 0x67, 1, 0, 0, 1, 0x68, 1, 0, 0, 1, 0x65};
  private static final byte[] FRAME = {0, 0, 1, 0x41};

  /** Any time in this century will do, as the NTP format needs one. */
  private static final Timestamp START = Timestamp.ZERO.plus(seconds(4e9));

  private WarmUp() {}

  /** Returns how many frames arrived. */
  public static int run() {
    var one = new End(true);
    var other = new End(false);
    for (int step = 0; step < STEPS; step++) {
      Timestamp now = START.plus(STEP.times(step));
      one.receiveFrom(other, now);
      other.receiveFrom(one, now);
      one.send(step, now);
      other.send(step, now);
    }
    return one.frames + other.frames;
  }

  private static final class End implements MediaListener, EncoderControl {
    private final Queue<byte[]> sent = new ArrayDeque<>();
    private final Srtp srtp;
    private final RtpSession session;
    private int frames;

    End(boolean client) {
      SrtpProfile profile = SrtpProfile.AEAD_AES_128_GCM;
      srtp = new Srtp(profile, new byte[profile.materialBytes()], client);
      var agreed =
          new RtpParameters(
              track(96),
              track(111),
              FeedbackMode.DCCC,
              true,
              OptionalInt.empty(),
              new Streams(client ? 1 : 5, "end"));
      var setup =
          new RtpSession.Setup(
              agreed, Parameters.defaults(), Overhead.OfRoute.IPV4, false, new Random(1));
      session = new RtpSession(setup, packet -> sent.add(srtp.protect(packet)), this, this, START);
    }

    private static Optional<RtpParameters.Track> track(int type) {
      return Optional.of(
          new RtpParameters.Track(
              type, OptionalInt.of(type + 1), OptionalInt.of(type + 2), true, OptionalInt.of(1)));
    }

    void send(int step, Timestamp now) {
      session.sendVoice(new byte[90], now.since(START), now, now);
      if (step % 2 == 0) {
        byte[] head = step == 0 ? KEYFRAME : FRAME;
        byte[] frame = Arrays.copyOf(head, FRAME_BYTES);
        Arrays.fill(frame, head.length, frame.length, (byte) 1);
        session.send(frame, step == 0, now, now);
      }
      session.poll(now);
    }

    void receiveFrom(End peer, Timestamp now) {
      try {
        while (!peer.sent.isEmpty()) {
          session.receive(srtp.unprotect(peer.sent.remove()).orElseThrow(), now);
          session.poll(now);
          var unused = session.nextDeadline();
        }
      } catch (MalformedException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public void onFrame(ReceivedFrame frame) {
      frames++;
    }
  }
}
