package org.steadycall.transport.connection.sctp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.DataMessage;

/** Puts the peer's chunks in order, joins them into messages, and acknowledges them. */
final class DataReceiver {
  /** The bytes that may wait for an earlier chunk. */
  static final int WINDOW_BYTES = 1 << 20;

  /** The chunks that may. */
  static final int WINDOW_CHUNKS = 4096;

  /** So many fit in one packet. */
  private static final int MAX_BLOCKS = 256;

  private static final TimeDelta SACK_DELAY = millis(25);

  private final Consumer<DataMessage> listener;
  private final int chunksPerSack;
  private final NavigableMap<Long, DataChunk> early = new TreeMap<>();
  private int earlyBytes;
  private long through;

  /** What has come of a message; null between messages, and in one that is too long. */
  private @Nullable ByteArrayOutputStream begun;

  private int unacknowledged;
  private Timestamp sackAt = Timestamp.NEVER;

  DataReceiver(int firstTsn, int chunksPerSack, Consumer<DataMessage> listener) {
    this.listener = listener;
    this.chunksPerSack = chunksPerSack;
    through = firstTsn - 1L;
  }

  /** A chunk for which there is no room is not acknowledged, and so comes again. */
  void add(DataChunk chunk, Timestamp now) {
    sackAt = ++unacknowledged >= chunksPerSack ? now : sackAt.orEarlier(now.plus(SACK_DELAY));
    int ahead = chunk.tsn() - (int) through;
    boolean fits =
        ahead == 1
            || (ahead > 1
                && ahead <= WINDOW_CHUNKS
                && earlyBytes + chunk.payload().length <= WINDOW_BYTES);
    if (fits && early.putIfAbsent(through + ahead, chunk) == null) {
      earlyBytes += chunk.payload().length;
    }
    while (early.containsKey(through + 1)) {
      DataChunk next = early.pollFirstEntry().getValue();
      through++;
      earlyBytes -= next.payload().length;
      join(next);
    }
  }

  Timestamp nextSackAt() {
    return sackAt;
  }

  Optional<Sack> poll(Timestamp now) {
    if (now.isBefore(sackAt)) {
      return Optional.empty();
    }
    sackAt = Timestamp.NEVER;
    unacknowledged = 0;
    var blocks = new ArrayList<Sack.Block>();
    int first = 0;
    for (long tsn : early.keySet()) {
      int ahead = (int) (tsn - through);
      first = early.containsKey(tsn - 1) ? first : ahead;
      if (!early.containsKey(tsn + 1) && blocks.size() < MAX_BLOCKS) {
        blocks.add(new Sack.Block(first, ahead));
      }
    }
    return Optional.of(new Sack((int) through, WINDOW_BYTES - earlyBytes, blocks));
  }

  /** The fragments of a message have consecutive numbers, so only one is ever under way. */
  private void join(DataChunk chunk) {
    ByteArrayOutputStream message =
        chunk.has(DataChunk.BEGINS) ? new ByteArrayOutputStream() : begun;
    begun = null;
    if (message == null || message.size() + chunk.payload().length > DataMessage.MAX_BYTES) {
      return;
    }
    message.writeBytes(chunk.payload());

    if (!chunk.has(DataChunk.ENDS)) {
      begun = message;
    } else if (chunk.protocol() == DataChunk.TEXT || chunk.protocol() == DataChunk.BINARY) {
      DataMessage.Channel.withId(chunk.stream())
          .map(
              channel ->
                  new DataMessage(
                      channel, chunk.protocol() == DataChunk.BINARY, message.toByteArray()))
          .ifPresent(listener);
    }
  }
}
