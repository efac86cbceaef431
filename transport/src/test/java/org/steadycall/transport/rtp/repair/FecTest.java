package org.steadycall.transport.rtp.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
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
  @CsvSource({"100, 1", "100, 7", "65530, 15"})
  void anyOnePacketComesBackWhicheverArrivesLast(int first, int packets) throws Exception {
    List<RtpPacket> frame = frame(first, packets);
    FecPacket fec = FecPacket.parse(FecPacket.of(frame).encode());
    for (int lost = 0; lost < packets; lost++) {
      var recovery = new FecDecoder();
      var recovered = new ArrayList<>(recovery.onFec(first, fec));
      for (int i = 0; i < packets; i++) {
        recovered.addAll(i == lost ? List.of() : recovery.onPacket(first + i, frame.get(i)));
      }
      assertThat(recovered).extracting(RtpPacket::encode).containsExactly(frame.get(lost).encode());
    }
  }

  @Test
  void theHeaderIsThatOfFlexFec03() {
    RtpPacket first = new RtpPacket(96, false, 0x1234, 1, 5, Map.of(), new byte[] {1, 2});
    RtpPacket third = new RtpPacket(96, true, 0x1236, 3, 5, Map.of(), new byte[] {4});
    assertThat(FecPacket.of(List.of(first, third)).encode())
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
    var encoder = new FecEncoder<Integer>();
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
  void onALongPathNoPacketWaitsMoreThanTwoFramesForItsFec(int packets) {
    List<List<Integer>> groups = groups(new Repair(0.01, 0.5, false, millis(260)), packets, 20, 33);
    assertThat(groups.stream().flatMap(List::stream))
        .doesNotHaveDuplicates()
        .containsAll(IntStream.range(0, 18 * packets).boxed().toList());
    assertThat(groups)
        .allMatch(group -> group.get(group.size() - 1) - group.get(0) < FecPacket.MAX_PACKETS)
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
