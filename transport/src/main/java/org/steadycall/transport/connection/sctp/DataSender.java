package org.steadycall.transport.connection.sctp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.DataMessage.Channel;

/**
 * Queues messages, and cuts them into chunks. A chunk gets its number as it leaves, so short
 * messages overtake bulk data.
 */
final class DataSender {
  /** The bytes that may wait in each lane. */
  static final int MAX_WAITING_BYTES = 2 << 20;

  /**
   * Nothing paces short messages, so no more than this many bytes of them leave between two
   * acknowledgements.
   */
  private static final int MAX_BURST_BYTES = 16 << 10;

  /** Bulk data leaves this share of the peer's window to short messages. */
  private static final double RESERVE = 0.125;

  /** Messages that wait their turn together. */
  private static final class Lane {
    final Deque<DataMessage> waiting = new ArrayDeque<>();
    int bytes;
  }

  private final Lane urgent = new Lane();
  private final Lane bulk = new Lane();
  private final Retransmitter sent = new Retransmitter();
  private final int[] placeInStream = new int[Channel.values().length];
  private int nextTsn;
  private long peerWindow;
  private int burstBytes;

  DataSender(int firstTsn) {
    nextTsn = firstTsn;
  }

  static boolean isBulk(DataChunk chunk) {
    return chunk.stream() == Channel.BULK.id();
  }

  /** Returns false, and keeps nothing, if the message is empty or too long, or its lane is full. */
  boolean add(DataMessage message) {
    Lane lane = message.channel() == Channel.BULK ? bulk : urgent;
    int length = message.data().length;
    if (length == 0 || length > DataMessage.MAX_BYTES || lane.bytes + length > MAX_WAITING_BYTES) {
      return false;
    }
    lane.waiting.add(message);
    lane.bytes += length;
    return true;
  }

  void discardBulk() {
    bulk.waiting.clear();
    bulk.bytes = 0;
  }

  void setPeerWindow(long bytes) {
    peerWindow = bytes;
  }

  void onSack(Sack sack, Timestamp now) {
    peerWindow = sack.window();
    burstBytes = 0;
    sent.onSack(sack, now);
  }

  Timestamp timeoutAt() {
    return sent.timeoutAt();
  }

  /** All that is to leave at once. */
  List<DataChunk> takeUrgent(Timestamp now) {
    var due = new ArrayList<DataChunk>();
    sent.poll(now).ifPresent(due::add);
    Predicate<DataChunk> isUrgent = chunk -> !isBulk(chunk);
    while (sent.hasLost(isUrgent)) {
      sent.takeLost(isUrgent, now).ifPresent(due::add);
    }
    while (burstBytes < MAX_BURST_BYTES && fitsWindow(urgent, 1)) {
      burstBytes += urgent.waiting.getFirst().data().length;
      due.addAll(cut(urgent, now));
    }
    return due;
  }

  boolean hasBulk() {
    return sent.hasLost(DataSender::isBulk) || fitsWindow(bulk, 1 - RESERVE);
  }

  /** A lost chunk, or else the next message. There must be one. */
  List<DataChunk> takeBulk(Timestamp now) {
    return sent.takeLost(DataSender::isBulk, now).map(List::of).orElseGet(() -> cut(bulk, now));
  }

  List<DataChunk> newestUnacknowledged(int most) {
    return sent.newest(most);
  }

  /** With nothing in flight, one message may probe a closed window. */
  private boolean fitsWindow(Lane lane, double share) {
    return !lane.waiting.isEmpty()
        && (sent.chunks() == 0
            || (sent.chunks() < share * DataReceiver.WINDOW_CHUNKS
                && sent.bytesInFlight() + lane.waiting.getFirst().data().length
                    <= share * peerWindow));
  }

  private List<DataChunk> cut(Lane lane, Timestamp now) {
    DataMessage message = lane.waiting.remove();
    byte[] data = message.data();
    lane.bytes -= data.length;
    int stream = message.channel().id();
    int place = placeInStream[stream]++;
    var chunks = new ArrayList<DataChunk>();
    for (int from = 0; from < data.length; from += DataMessage.PACKET_BYTES) {
      int to = Math.min(data.length, from + DataMessage.PACKET_BYTES);
      int flags = (from == 0 ? DataChunk.BEGINS : 0) | (to == data.length ? DataChunk.ENDS : 0);
      chunks.add(
          new DataChunk(
              flags,
              nextTsn++,
              stream,
              place,
              message.binary() ? DataChunk.BINARY : DataChunk.TEXT,
              Arrays.copyOfRange(data, from, to)));
    }
    chunks.forEach(chunk -> sent.onSent(chunk, now));
    return chunks;
  }
}
