package org.steadycall.transport.rtp.h264;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;

class H264Test {
  private static final int LIMIT = 100;
  private static final byte[] SPS = unit(0x67, 10);
  private static final byte[] PPS = unit(0x68, 4);

  private final FrameAssembler assembler = new FrameAssembler(MediaClock.VIDEO::time);

  private static byte[] unit(int header, int length) {
    var unit = new byte[length];
    Arrays.fill(unit, (byte) length);
    unit[0] = (byte) header;
    unit[length - 1] |= 1;
    return unit;
  }

  private static byte[] annexB(byte[]... units) {
    var out = ByteBuffer.allocate(Stream.of(units).mapToInt(unit -> 4 + unit.length).sum());
    Stream.of(units).forEach(unit -> out.putInt(1).put(unit));
    return out.array();
  }

  /** Adds the packets of a frame to a stream, whose indexes are the sequence numbers. */
  private static void append(List<RtpPacket> stream, byte[] frame) {
    List<byte[]> payloads = Packetizer.packetize(frame, LIMIT);
    int timestamp = stream.size();
    for (int i = 0; i < payloads.size(); i++) {
      stream.add(
          new RtpPacket(
              96,
              i == payloads.size() - 1,
              stream.size(),
              timestamp,
              1,
              Map.of(),
              payloads.get(i)));
    }
  }

  private List<ReceivedFrame> feed(List<RtpPacket> packets) {
    return packets.stream()
        .flatMap(packet -> assembler.add(packet.sequence(), packet).stream())
        .toList();
  }

  private List<ReceivedFrame> feed(int sequence, int timestamp, boolean marker, byte[] payload) {
    return assembler.add(
        sequence, new RtpPacket(96, marker, sequence, timestamp, 1, Map.of(), payload));
  }

  @ParameterizedTest
  @CsvSource({"99, 1", "100, 1", "101, 2", "197, 2", "198, 3"})
  void aUnitAtTheLimitHasOneStartAndOneEnd(int length, int packets) throws Exception {
    List<byte[]> payloads = Packetizer.packetize(annexB(unit(0x41, length)), LIMIT);
    assertThat(payloads).hasSize(packets).allMatch(payload -> payload.length <= LIMIT);
    if (packets > 1) {
      assertThat(payloads)
          .filteredOn(payload -> (payload[1] & Nal.FU_START) != 0)
          .containsExactly(payloads.get(0));
      assertThat(payloads)
          .filteredOn(payload -> (payload[1] & Nal.FU_END) != 0)
          .containsExactly(payloads.get(packets - 1));
    }
    var frame = new Depacketizer();
    for (byte[] payload : payloads) {
      frame.add(payload);
    }
    assertThat(frame.finish(TimeDelta.ZERO).data()).isEqualTo(annexB(unit(0x41, length)));
  }

  @Test
  void parameterSetsAndIdrInOneAggregateAreAKeyframe() {
    var stream = new ArrayList<RtpPacket>();
    append(stream, annexB(SPS, PPS, unit(0x06, 600), unit(0x65, 30)));
    assertThat(stream).hasSize(1);
    assertThat(feed(stream))
        .singleElement()
        .satisfies(
            frame -> {
              assertThat(frame.keyframe()).isTrue();
              assertThat(frame.data()).isEqualTo(annexB(SPS, PPS, unit(0x65, 30)));
            });
  }

  @Test
  void anAggregateCutShortIsDropped() {
    byte[] whole = Packetizer.packetize(annexB(SPS, PPS, unit(0x65, 30)), LIMIT).get(0);
    assertThat(feed(0, 0, true, Arrays.copyOf(whole, whole.length - 1))).isEmpty();
    assertThat(assembler.wantsKeyframe()).isTrue();
    assertThat(feed(1, 1, true, whole)).hasSize(1);
  }

  @Test
  void paddingAndAMissingMarkerHoldNothingUp() {
    feed(0, 0, true, Packetizer.packetize(annexB(SPS, PPS, unit(0x65, 30)), LIMIT).get(0));
    assertThat(feed(1, 0, false, new byte[0])).isEmpty();
    assertThat(feed(2, 1, false, unit(0x41, 20))).isEmpty();
    assertThat(feed(3, 2, true, unit(0x41, 20))).hasSize(2);
  }

  @Test
  void nothingPassesAGapButAKeyframe() {
    var stream = new ArrayList<RtpPacket>();
    byte[] keyframe = annexB(SPS, PPS, unit(0x65, 150));
    byte[] delta = annexB(unit(0x41, 150));
    Stream.of(keyframe, delta, delta, keyframe, delta).forEach(frame -> append(stream, frame));
    RtpPacket late = stream.remove(3);
    assertThat(feed(stream)).extracting(ReceivedFrame::keyframe).containsExactly(true, true, false);
    assertThat(feed(List.of(late))).isEmpty();
  }

  @Property(seed = "1", tries = 200)
  void framesComeOutWholeAndInOrderHoweverThePacketsArrive(
      @ForAll @Size(max = 12) List<@IntRange(min = 2, max = 500) Integer> sizes,
      @ForAll Random random) {
    var frames = new ArrayList<byte[]>();
    frames.add(annexB(SPS, PPS, unit(0x65, 300)));
    sizes.forEach(size -> frames.add(annexB(unit(0x41, size), unit(0x41, 9))));
    var stream = new ArrayList<RtpPacket>();
    frames.forEach(frame -> append(stream, frame));
    stream.addAll(List.copyOf(stream));
    Collections.shuffle(stream, random);
    assertThat(new H264Test().feed(stream))
        .extracting(ReceivedFrame::data)
        .containsExactlyElementsOf(frames);
  }
}
