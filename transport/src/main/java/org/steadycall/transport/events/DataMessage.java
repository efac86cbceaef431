package org.steadycall.transport.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.stream.Stream;

/** One message on a data channel (RFC 8831). Each arrives once, and in its channel's order. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
public record DataMessage(Channel channel, boolean binary, byte[] data) {
  /** The longest that is sent or taken. */
  public static final int MAX_BYTES = 1 << 16;

  /** The longest that fits one packet. */
  public static final int PACKET_BYTES = 1132;

  /** The channels that both ends have from the start. */
  public enum Channel {
    /** What a browser cannot say in RTCP. */
    STATE(0),
    /** Short messages, which are sent at once. */
    CONVERSATION(1),
    /** Sent as fast as the call's controller allows. */
    BULK(2),
    /** Who else is in the call, and the signalling between them. */
    GROUP(3);

    private final int id;

    Channel(int id) {
      this.id = id;
    }

    /** Its SCTP stream. */
    public int id() {
      return id;
    }

    public static Optional<Channel> withId(int id) {
      return Stream.of(values()).filter(channel -> channel.id == id).findFirst();
    }
  }

  public static DataMessage of(Channel channel, String text) {
    return new DataMessage(channel, false, text.getBytes(UTF_8));
  }

  public String text() {
    return new String(data, UTF_8);
  }
}
