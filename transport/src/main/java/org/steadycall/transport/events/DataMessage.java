package org.steadycall.transport.events;

import static java.nio.charset.StandardCharsets.UTF_8;

/** One message on a data channel (RFC 8831). Each arrives once, and in its channel's order. */
@SuppressWarnings("ArrayRecordComponent") // Messages are never compared.
public record DataMessage(Channel channel, boolean binary, byte[] data) {
  /** The longest that is sent or taken. */
  public static final int MAX_BYTES = 1 << 16;

  /** The longest that fits one packet. */
  public static final int PACKET_BYTES = 1132;

  /** The channels that both ends have from the start. The place of each is its id. */
  public enum Channel {
    /** What a browser cannot say in RTCP. */
    STATE,
    /** Short messages, which are sent at once. */
    CONVERSATION,
    /** Sent as fast as the call's controller allows. */
    BULK
  }

  public static DataMessage of(Channel channel, String text) {
    return new DataMessage(channel, false, text.getBytes(UTF_8));
  }

  public String text() {
    return new String(data, UTF_8);
  }
}
