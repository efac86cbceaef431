package org.steadycall.transport.connection.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.data.SctpPacket.Chunk;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * As much of SCTP (RFC 9260) as short, reliable, ordered texts on stream 0 need. The peer opens it,
 * as every browser does. DTLS has already proved who that is, so the cookie guards nothing.
 */
final class Association {
  /** Messages that wait to be acknowledged. There is no congestion control, so they are few. */
  private static final int MAX_UNACKNOWLEDGED = 16;

  private static final int RECEIVE_WINDOW_BYTES = 1 << 16;
  private static final TimeDelta FIRST_TIMEOUT = millis(400);
  private static final TimeDelta MAX_TIMEOUT = seconds(2);
  private static final short STREAMS = 1;

  /** The parameter's type and length, and four bytes of it. */
  private static final long STATE_COOKIE = 0x0007_0008_0000_0000L;

  /** The flags of a chunk that both begins and ends its message. */
  private static final int WHOLE = 3;

  /** The payload protocol identifier of a string (RFC 8831, section 8). */
  private static final int TEXT = 51;

  private final Consumer<byte[]> wire;
  private final Consumer<String> listener;
  private final int ownTag;
  private final Deque<Chunk> unacknowledged = new ArrayDeque<>();

  /** The header of each packet to the peer. */
  private @Nullable SctpPacket header;

  private boolean established;
  private int nextTsn;
  private short nextInStream;
  private int receivedThrough;
  private TimeDelta timeout = FIRST_TIMEOUT;
  private Timestamp resendAt = Timestamp.NEVER;

  Association(Consumer<byte[]> wire, Consumer<String> listener, RandomGenerator random) {
    this.wire = wire;
    this.listener = listener;
    ownTag = random.nextInt() | 1;
    nextTsn = random.nextInt();
  }

  /** Returns false, having sent nothing, if the peer has not opened it or is far behind. */
  boolean send(String text, Timestamp now) {
    if (!established || unacknowledged.size() == MAX_UNACKNOWLEDGED) {
      return false;
    }
    byte[] bytes = text.getBytes(UTF_8);
    var chunk =
        new Chunk(
            Chunk.DATA,
            WHOLE,
            ByteBuffer.allocate(12 + bytes.length)
                .putInt(nextTsn++)
                .putShort((short) 0)
                .putShort(nextInStream++)
                .putInt(TEXT)
                .put(bytes)
                .array());
    unacknowledged.add(chunk);
    transmit(List.of(chunk));
    resendAt = resendAt.orEarlier(now.plus(timeout));
    return true;
  }

  void receive(byte[] data, Timestamp now) throws MalformedException {
    SctpPacket packet = SctpPacket.parse(data);
    var replies = new ArrayList<Chunk>();
    boolean hadData = false;
    for (Chunk chunk : packet.chunks()) {
      var in = new Reader(chunk.value());
      if (chunk.type() == Chunk.INIT && !established) {
        onInit(packet, in);
      } else if (packet.tag() == ownTag && header != null) {
        hadData |= chunk.type() == Chunk.DATA;
        switch (chunk.type()) {
          case Chunk.COOKIE_ECHO -> {
            established = true;
            replies.add(new Chunk(Chunk.COOKIE_ACK, 0, new byte[0]));
          }
          case Chunk.DATA -> onData(chunk.flags(), in);
          case Chunk.SACK -> onAcknowledged(in.i32(), now);
          case Chunk.HEARTBEAT -> replies.add(new Chunk(Chunk.HEARTBEAT_ACK, 0, chunk.value()));
          case Chunk.ABORT -> {
            established = false;
            unacknowledged.clear();
            resendAt = Timestamp.NEVER;
          }
          default -> {}
        }
      }
    }
    if (hadData) {
      replies.add(
          new Chunk(
              Chunk.SACK,
              0,
              ByteBuffer.allocate(12)
                  .putInt(receivedThrough)
                  .putInt(RECEIVE_WINDOW_BYTES)
                  .array()));
    }
    transmit(replies);
  }

  boolean isEstablished() {
    return established;
  }

  Timestamp nextDeadline() {
    return resendAt;
  }

  void poll(Timestamp now) {
    if (now.hasReached(resendAt)) {
      timeout = timeout.times(2).atMost(MAX_TIMEOUT);
      resendAt = now.plus(timeout);
      resend();
    }
  }

  /** Sends again all that has not been acknowledged. */
  void resend() {
    unacknowledged.forEach(chunk -> transmit(List.of(chunk)));
  }

  private void onInit(SctpPacket packet, Reader in) throws MalformedException {
    int peerTag = in.i32();
    in.i64(); // Its window and its numbers of streams.
    receivedThrough = in.i32() - 1;
    header =
        new SctpPacket(
            /* sourcePort= */ packet.destinationPort(),
            /* destinationPort= */ packet.sourcePort(),
            peerTag,
            List.of());
    byte[] value =
        ByteBuffer.allocate(24)
            .putInt(ownTag)
            .putInt(RECEIVE_WINDOW_BYTES)
            .putShort(STREAMS)
            .putShort(STREAMS)
            .putInt(nextTsn)
            .putLong(STATE_COOKIE)
            .array();
    transmit(List.of(new Chunk(Chunk.INIT_ACK, 0, value)));
  }

  /** A chunk that comes early is not kept, and the peer sends it again. */
  private void onData(int flags, Reader in) throws MalformedException {
    int tsn = in.i32();
    int stream = in.u16();
    in.u16();
    int protocol = in.i32();
    if (tsn == receivedThrough + 1) {
      receivedThrough = tsn;
      if (stream == 0 && protocol == TEXT && (flags & WHOLE) == WHOLE) {
        listener.accept(new String(in.take(in.remaining()), UTF_8));
      }
    }
  }

  private void onAcknowledged(int through, Timestamp now) {
    if (unacknowledged.removeIf(chunk -> through - ByteBuffer.wrap(chunk.value()).getInt() >= 0)) {
      timeout = FIRST_TIMEOUT;
      resendAt = unacknowledged.isEmpty() ? Timestamp.NEVER : now.plus(timeout);
    }
  }

  private void transmit(List<Chunk> chunks) {
    if (header != null && !chunks.isEmpty()) {
      wire.accept(
          new SctpPacket(header.sourcePort(), header.destinationPort(), header.tag(), chunks)
              .encode());
    }
  }
}
