package org.steadycall.transport.rtp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.Red;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** Takes one source's voice packets apart, passes each payload on once, and asks for lost ones. */
final class VoiceReceiver {
  /** A sender repeats a packet for a third of a second at most, which is this many of 20 ms. */
  private static final int MAX_BEHIND = 16;

  private final ReceivedStream source;
  private final Consumer<ReceivedVoice> sink;

  /** The timestamps of the latest payloads that were passed on. */
  private final Deque<Integer> delivered = new ArrayDeque<>();

  private final List<Integer> lost = new ArrayList<>();
  private long highest;

  VoiceReceiver(RtpPacket first, Consumer<ReceivedVoice> sink) {
    source = new ReceivedStream(first, MediaClock.VOICE);
    highest = source.sequence(first.sequence());
    this.sink = sink;
  }

  ReceivedStream source() {
    return source;
  }

  /** {@code blocks} are the packet's payloads, oldest first. */
  void onPacket(RtpPacket packet, List<Red.Block> blocks, Timestamp now) {
    source.count(packet, now);
    long sequence = source.sequence(packet.sequence());

    List<Red.Block> fresh =
        blocks.stream()
            .filter(
                block ->
                    block.payload().length > 0
                        && !delivered.contains(packet.timestamp() - block.age()))
            .toList();
    // Blocks have no sequence numbers, but those that are news stand for the packets just before.
    long oldestHere = sequence - fresh.stream().filter(block -> block.age() > 0).count();
    boolean followsLoss = oldestHere > highest + 1;
    for (long missing = Math.max(highest + 1, sequence - MAX_BEHIND);
        missing < oldestHere;
        missing++) {
      lost.add((int) missing & 0xffff);
    }
    highest = Math.max(highest, sequence);
    for (Red.Block block : fresh) {
      int timestamp = packet.timestamp() - block.age();
      delivered.addFirst(timestamp);
      sink.accept(new ReceivedVoice(block.payload(), source.position(timestamp), followsLoss));
      followsLoss = false;
    }
    while (delivered.size() > 4 * MAX_BEHIND) {
      delivered.removeLast();
    }
  }

  /**
   * A request for the packets that have gone missing since this was last asked. Each is asked for
   * once.
   */
  Optional<Rtcp> poll(int ownSsrc) {
    if (lost.isEmpty()) {
      return Optional.empty();
    }
    var nack = new Rtcp.Nack(ownSsrc, source.ssrc(), List.copyOf(lost));
    lost.clear();
    return Optional.of(nack);
  }
}
