package org.steadycall.transport.rtp.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.sender.Repair;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.packet.RtpPacket;

class FecTest {
  private static List<RtpPacket> frame(int first, int packets) {
    var random = new Random(first);
    return IntStream.range(0, packets)
        .mapToObj(
            i -> {
              var payload = new byte[1 + random.nextInt(1000)];
              random.nextBytes(payload);
              return new RtpPacket(
                  96,
                  i == packets - 1,
                  (first + i) & 0xffff,
                  -7,
                  5,
                  Map.of(1, new byte[15]),
                  payload);
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "FLEXFEC, 100, 1",
    "FLEXFEC, 100, 7",
    "FLEXFEC, 65530, 15",
    "SLIDING, 100, 1",
    "SLIDING, 65500, 128"
  })
  void anyOnePacketComesBackWhicheverArrivesLast(FecScheme scheme, int first, int packets)
      throws Exception {
    List<RtpPacket> frame = frame(first, packets);
    FecPacket fec = scheme.parse(scheme.encode(frame, 300));
    for (int lost = 0; lost < packets; lost++) {
      var recovery = new FecDecoder(5);
      var recovered = new ArrayList<>(recovery.onFec(first, fec));
      for (int i = 0; i < packets; i++) {
        recovered.addAll(i == lost ? List.of() : recovery.onPacket(first + i, frame.get(i)));
      }
      assertThat(recovered).extracting(RtpPacket::encode).containsExactly(frame.get(lost).encode());
    }
  }

  @Test
  void slidingFecMendsAsManyLossesAsItHasPacketsInAnyOrder() throws Exception {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int first = 65500 + trial;
      List<RtpPacket> frame = frame(first, 2 + random.nextInt(40));
      var places = new ArrayList<>(IntStream.range(0, frame.size()).boxed().toList());
      Collections.shuffle(places, random);
      List<Integer> lost = List.copyOf(places.subList(0, 1 + random.nextInt(frame.size())));
      Collections.shuffle(places, random);
      var decoder = new FecDecoder(5);
      var recovered = new ArrayList<RtpPacket>();
      for (int place : places) {
        recovered.addAll(
            lost.contains(place)
                ? decoder.onFec(first, SlidingFec.parse(SlidingFec.encode(frame, trial + place)))
                : decoder.onPacket(first + place, frame.get(place)));
      }
      assertThat(recovered)
          .extracting(RtpPacket::encode)
          .containsExactlyInAnyOrderElementsOf(
              lost.stream().map(place -> frame.get(place).encode()).toList());
    }
  }

  @Test
  void theSlidingFormatIsAsTheWireFormatDescribesIt() {
    // The packet's weight is the inverse of (128 + 3) XOR 1, which is 0xA1 in RFC 8681's field.
    var packet = new RtpPacket(0, false, 0x1201, 0, 5, Map.of(), new byte[] {1});
    assertThat(SlidingFec.encode(List.of(packet), 3))
        .asHexString()
        .isEqualTo("00000005" + "1201" + "01" + "03" + "0000" + "00A1" + "00000000" + "A1");
  }

  @Test
  void theHeaderIsThatOfFlexFec03() {
    RtpPacket first = new RtpPacket(96, false, 0x1234, 1, 5, Map.of(), new byte[] {1, 2});
    RtpPacket third = new RtpPacket(96, true, 0x1236, 3, 5, Map.of(), new byte[] {4});
    assertThat(FlexFec.encode(List.of(first, third)))
        .asHexString()
        .isEqualTo(
            "0080" + "0003" + "00000002" + "01000000" + "00000005" + "1234" + "D000" + "0502");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 300, 0",
    "0.03, 0, 8, 0",
    "0.03, 0, 80, 1",
    "0.03, 0.5, 80, 3",
    "0.03, 0, 140, 2",
    "0.2, 0, 300, 4"
  })
  void fecGrowsWithLossBurstsAndRoundTrip(
      double loss, double burstiness, double roundTrip, int fecPackets) {
    assertThat(groups(new Repair(loss, burstiness, false, millis(roundTrip)), 7, 1, 33))
        .hasSize(fecPackets);
  }

  /** What each FEC packet covers, of frames whose packets are numbered from nought. */
  private static List<List<Integer>> groups(
      Repair repair, int packets, int frames, int intervalMillis) {
    var encoder = new FlexFecEncoder<Integer>();
    var groups = new ArrayList<List<Integer>>();
    for (int frame = 0; frame < frames; frame++) {
      groups.addAll(
          encoder.addFrame(
              IntStream.range(frame * packets, (frame + 1) * packets).boxed().toList(),
              repair,
              Timestamp.ZERO.plus(millis(1000 + frame * intervalMillis))));
    }
    return groups;
  }

  @Test
  void everyPacketOfALargeFrameIsCoveredOnce() {
    assertThat(
            groups(new Repair(0.03, 0, false, millis(80)), 50, 1, 33).stream()
                .flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 50).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 8, 17})
  void onALongPathNoPacketWaitsMoreThanThreeFramesForItsFec(int packets) {
    List<List<Integer>> groups = groups(new Repair(0.01, 0.5, false, millis(260)), packets, 20, 33);
    assertThat(groups.stream().flatMap(List::stream))
        .doesNotHaveDuplicates()
        .containsAll(IntStream.range(0, 17 * packets).boxed().toList());
    assertThat(groups)
        .allMatch(group -> group.get(group.size() - 1) - group.get(0) < FlexFec.MAX_PACKETS)
        .anyMatch(group -> group.get(group.size() - 1) / packets > group.get(0) / packets);
  }

  @Test
  void aFrameDoesNotWaitForOneThatIsFarOff() {
    assertThat(
            groups(new Repair(0.01, 0.5, false, millis(260)), 4, 5, 200).stream()
                .flatMap(List::stream))
        .hasSize(20);
  }
}
