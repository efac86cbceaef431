package org.steadycall.transport.connection.data;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.sctp.Association;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.wire.MalformedException;

/**
 * A call's data channels. After any call into it, call {@link #poll}, and again by {@link
 * #nextDeadline}.
 */
public final class DataChannels {
  /**
   * A browser sends a few packets for each acknowledgement, and so needs them as often as RFC 9260
   * says.
   */
  private static final int CHUNKS_PER_SACK_OF_GUEST = 2;

  /** Steadycall's pace does not depend on them. */
  private static final int CHUNKS_PER_SACK = 64;

  /**
   * What the offer and answer settled.
   *
   * @param opens whether this end offered the channels, and they were taken
   * @param guest whether the peer is the guest page
   */
  public record Setup(boolean opens, boolean guest) {}

  private final Association association;
  private final Optional<GuestChannel> guest;
  private final MediaListener listener;
  private Optional<Timestamp> sentAt = Optional.empty();

  public DataChannels(Setup setup, MediaListener listener, RandomGenerator random) {
    this.listener = listener;
    association =
        new Association(
            new Association.Role(
                setup.opens(), setup.guest() ? CHUNKS_PER_SACK_OF_GUEST : CHUNKS_PER_SACK),
            this::onMessage,
            random);
    guest =
        setup.guest()
            ? Optional.of(new GuestChannel(association::send, listener))
            : Optional.empty();
  }

  /** For the messages of the application. */
  public Association association() {
    return association;
  }

  /**
   * Returns whether the packet held bulk data. {@code delayBack} is how long it has taken to come,
   * if that is known.
   */
  public boolean receive(byte[] packet, Optional<TimeDelta> delayBack, Timestamp now)
      throws MalformedException {
    sentAt = delayBack.map(now::minus);
    return association.receive(packet, now);
  }

  /** The packets that are due, in the clear. */
  public List<byte[]> poll(MediaState own, Timestamp now) {
    guest.filter(any -> association.isEstablished()).ifPresent(channel -> channel.tell(own));
    return association.poll(now);
  }

  public Timestamp nextDeadline() {
    return association.nextDeadline();
  }

  public boolean peerLeft() {
    return guest.filter(GuestChannel::peerLeft).isPresent();
  }

  /**
   * Nobody waits for the acknowledgement of these packets, so they may be asked for more than once.
   */
  public List<byte[]> sayGoodbye(Timestamp now) {
    guest.ifPresent(GuestChannel::sayGoodbye);
    List<byte[]> first = association.poll(now);
    return first.isEmpty() ? association.repeatLastWords() : first;
  }

  private void onMessage(DataMessage message) {
    if (message.channel() == DataMessage.Channel.STATE) {
      guest.ifPresent(channel -> channel.onMessage(message.text(), sentAt));
    } else {
      listener.onData(message);
    }
  }
}
