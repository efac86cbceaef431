package org.steadycall.transport.rtp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * Gives the peer a link to call back by, and takes the peer's. Each is repeated until it is
 * acknowledged.
 */
final class CallBackExchange {
  private static final TimeDelta REPEAT = seconds(1);

  /** A peer that takes no links never acknowledges one. */
  private static final int MAX_TRIES = 20;

  /** So that the message fits in one packet with the reports. */
  private static final int MAX_BYTES = 900;

  private static final int ACKNOWLEDGES = 1;

  private final MediaListener listener;
  private byte[] own = new byte[0];
  private int triesLeft;
  private Timestamp dueAt = Timestamp.NEVER;
  private boolean received;
  private boolean owesAcknowledgement;

  CallBackExchange(MediaListener listener) {
    this.listener = listener;
  }

  void offer(String link, Timestamp now) {
    if (link.length() <= MAX_BYTES) {
      own = link.getBytes(US_ASCII);
      triesLeft = MAX_TRIES;
      dueAt = now;
    }
  }

  Timestamp nextSendAt() {
    return dueAt;
  }

  /** The message, if one is due. */
  Optional<byte[]> poll(Timestamp now) {
    boolean offers = now.hasReached(dueAt);
    if (!offers && !owesAcknowledgement) {
      return Optional.empty();
    }
    owesAcknowledgement = false;
    byte[] link = offers ? own : new byte[0];
    if (offers) {
      dueAt = --triesLeft > 0 ? now.plus(REPEAT) : Timestamp.NEVER;
    }
    return Optional.of(
        ByteBuffer.allocate(4 + link.length + (-link.length & 3))
            .putShort((short) (received ? ACKNOWLEDGES : 0))
            .putShort((short) link.length)
            .put(link)
            .array());
  }

  /** Only the peer's first link counts. */
  void onMessage(byte[] data) throws MalformedException {
    var in = new Reader(data);
    boolean acknowledged = (in.u16() & ACKNOWLEDGES) != 0;
    byte[] link = in.take(in.u16());
    if (link.length > MAX_BYTES) {
      throw new MalformedException("a call-back link that is too long");
    }
    dueAt = acknowledged ? Timestamp.NEVER : dueAt;
    owesAcknowledgement |= link.length > 0;
    if (link.length > 0 && !received) {
      received = true;
      listener.onCallBackLink(new String(link, US_ASCII));
    }
  }
}
