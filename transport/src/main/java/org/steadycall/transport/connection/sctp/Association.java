package org.steadycall.transport.connection.sctp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.sctp.SctpPacket.Chunk;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * One SCTP association. It has no congestion window: short messages leave at once, and bulk data
 * when its caller asks for a packet. DTLS has already proved who the peer is, so the cookie guards
 * nothing. After any call into it, call {@link #poll}, and again by {@link #nextDeadline}.
 */
public final class Association {
  public static final int PORT = 5000;

  private static final TimeDelta HANDSHAKE_INTERVAL = millis(400);
  private static final int STATE_COOKIE = 7;
  private static final int PARAMETER_HEADER_BYTES = 4;

  /** A goodbye is among this many of the last chunks. */
  private static final int LAST_WORDS = 4;

  /**
   * This end's part.
   *
   * @param opens whether it sends the INIT, as the one who made the offer does
   * @param chunksPerSack how many may come before they are acknowledged without delay
   */
  public record Role(boolean opens, int chunksPerSack) {}

  private final Role role;
  private final Consumer<DataMessage> listener;
  private final int ownTag;
  private final int firstTsn;
  private final DataSender sender;

  /** What the last packet that came is to be answered with. */
  private final List<Chunk> replies = new ArrayList<>();

  private SctpPacket header = new SctpPacket(PORT, PORT, 0, List.of());
  private @Nullable DataReceiver receiver;

  /** The INIT or the COOKIE ECHO, until it is answered. */
  private Optional<Chunk> handshake;

  private Timestamp handshakeAt = Timestamp.ZERO;
  private boolean established;

  public Association(Role role, Consumer<DataMessage> listener, RandomGenerator random) {
    this.role = role;
    this.listener = listener;
    ownTag = random.nextInt() | 1;
    firstTsn = random.nextInt();
    sender = new DataSender(firstTsn);
    handshake =
        role.opens() ? Optional.of(introduction(Chunk.INIT, new byte[0])) : Optional.empty();
  }

  /** It waits until the association is established. Returns false if there is no room for it. */
  public boolean send(DataMessage message) {
    return sender.add(message);
  }

  /** Drops the bulk messages that have not yet been sent. */
  public void discardBulk() {
    sender.discardBulk();
  }

  public boolean isEstablished() {
    return established;
  }

  /** Returns whether the packet held bulk data. */
  public boolean receive(byte[] data, Timestamp now) throws MalformedException {
    SctpPacket packet = SctpPacket.parse(data);
    boolean hadBulk = false;
    for (Chunk chunk : packet.chunks()) {
      if (chunk.type() == Chunk.INIT && !role.opens() && !established) {
        meet(packet, new Reader(chunk.value()));
        reply(
            introduction(
                Chunk.INIT_ACK,
                ByteBuffer.allocate(8).putShort((short) STATE_COOKIE).putShort((short) 8).array()));
      } else if (packet.tag() != ownTag) {
        break;
      } else if (receiver == null) {
        onInitAck(packet, chunk);
      } else if (chunk.type() == Chunk.DATA) {
        DataChunk fragment = DataChunk.parse(chunk);
        hadBulk |= DataSender.isBulk(fragment);
        receiver.add(fragment, now);
      } else {
        onControl(chunk, now);
      }
    }
    return hadBulk;
  }

  public Timestamp nextDeadline() {
    return (handshake.isPresent() ? handshakeAt : Timestamp.NEVER)
        .orEarlier(receiver == null ? Timestamp.NEVER : receiver.nextSackAt())
        .orEarlier(established ? sender.timeoutAt() : Timestamp.NEVER);
  }

  /** The packets that are due, but for those of {@link #takeBulk}. */
  public List<byte[]> poll(Timestamp now) {
    var due = new ArrayList<>(replies);
    replies.clear();
    if (handshake.isPresent() && now.hasReached(handshakeAt)) {
      handshakeAt = now.plus(HANDSHAKE_INTERVAL);
      due.add(handshake.get());
    }
    if (receiver != null) {
      receiver.poll(now).map(Sack::encode).ifPresent(due::add);
    }
    if (established) {
      sender.takeUrgent(now).forEach(chunk -> due.add(chunk.encode()));
    }
    // This runs for every packet of the call, and nearly always finds nothing.
    return due.isEmpty() ? List.of() : packetsOf(due.stream());
  }

  public boolean hasBulk() {
    return established && sender.hasBulk();
  }

  /** The packets of one bulk message or repeat, while it {@link #hasBulk}. */
  public List<byte[]> takeBulk(Timestamp now) {
    return packetsOf(sender.takeBulk(now).stream().map(DataChunk::encode));
  }

  /** The last few packets again, for an end that will not wait for their acknowledgement. */
  public List<byte[]> repeatLastWords() {
    return packetsOf(sender.newestUnacknowledged(LAST_WORDS).stream().map(DataChunk::encode));
  }

  private void onInitAck(SctpPacket packet, Chunk chunk) throws MalformedException {
    if (chunk.type() == Chunk.INIT_ACK && role.opens()) {
      var in = new Reader(chunk.value());
      Reader fixed = in.slice(16);
      handshake = Optional.of(new Chunk(Chunk.COOKIE_ECHO, 0, cookieIn(in)));
      handshakeAt = Timestamp.ZERO;
      meet(packet, fixed);
    }
  }

  private void onControl(Chunk chunk, Timestamp now) throws MalformedException {
    switch (chunk.type()) {
      case Chunk.COOKIE_ECHO -> {
        established = true;
        reply(new Chunk(Chunk.COOKIE_ACK, 0, new byte[0]));
      }
      case Chunk.COOKIE_ACK -> {
        established = true;
        handshake = Optional.empty();
      }
      case Chunk.SACK -> sender.onSack(Sack.parse(chunk), now);
      case Chunk.HEARTBEAT -> reply(new Chunk(Chunk.HEARTBEAT_ACK, 0, chunk.value()));
      case Chunk.ABORT -> established = false;
      default -> {}
    }
  }

  /** Any packet may be lost, so one reply of each type is enough. */
  private void reply(Chunk chunk) {
    replies.removeIf(earlier -> earlier.type() == chunk.type());
    if (chunk.value().length <= DataMessage.PACKET_BYTES) {
      replies.add(chunk);
    }
  }

  /** Reads the fixed part of an INIT or its answer. */
  private void meet(SctpPacket packet, Reader in) throws MalformedException {
    int peerTag = in.i32();
    sender.setPeerWindow(in.u32());
    in.i32(); // Its numbers of streams.
    receiver = new DataReceiver(in.i32(), role.chunksPerSack(), listener);
    header =
        new SctpPacket(
            /* sourcePort= */ packet.destinationPort(),
            /* destinationPort= */ packet.sourcePort(),
            peerTag,
            List.of());
  }

  private Chunk introduction(int type, byte[] parameters) {
    short streams = (short) DataMessage.Channel.values().length;
    return new Chunk(
        type,
        0,
        ByteBuffer.allocate(16 + parameters.length)
            .putInt(ownTag)
            .putInt(DataReceiver.WINDOW_BYTES)
            .putShort(streams)
            .putShort(streams)
            .putInt(firstTsn)
            .put(parameters)
            .array());
  }

  private static byte[] cookieIn(Reader parameters) throws MalformedException {
    while (true) {
      int type = parameters.u16();
      int length = parameters.u16();
      byte[] value = parameters.take(length - PARAMETER_HEADER_BYTES);
      if (type == STATE_COOKIE && value.length <= DataMessage.PACKET_BYTES) {
        return value;
      }
      parameters.skip(-length & 3);
    }
  }

  private List<byte[]> packetsOf(Stream<Chunk> chunks) {
    return chunks
        .map(
            chunk ->
                new SctpPacket(
                        header.sourcePort(), header.destinationPort(), header.tag(), List.of(chunk))
                    .encode())
        .toList();
  }
}
