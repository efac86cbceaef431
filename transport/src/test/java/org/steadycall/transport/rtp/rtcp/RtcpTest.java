package org.steadycall.transport.rtp.rtcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;

class RtcpTest {
  @Test
  void aCompoundPacketReadsBackLessItsDescription() throws Exception {
    var reports =
        new Rtcp.Reports(
            1,
            Optional.of(new Rtcp.SenderInfo(-2, -3, -4, -5)),
            List.of(new Rtcp.Block(6, 255, -7, 8, 9, 10, 11)));
    var nack = new Rtcp.Nack(1, 6, List.of(65530, 65535, 0, 10, 11, 500));
    var loss = new Rtcp.PictureLoss(1, 6);
    byte[] compound =
        RtcpFormat.encode(List.of(reports, new Rtcp.Name(1, "name"), nack, loss, new Rtcp.Bye(1)));
    assertThat(RtcpFormat.parse(compound)).containsExactly(reports, nack, loss, new Rtcp.Bye(1));
  }

  @Test
  void aNackIsAFirstNumberAndABitForEachOfTheNextSixteen() {
    assertThat(
            HexFormat.of()
                .formatHex(RtcpFormat.encode(List.of(new Rtcp.Nack(1, 2, List.of(100, 101, 116))))))
        .isEqualTo("81cd0003" + "00000001" + "00000002" + "0064" + "8001");
  }

  @Test
  void aReportCountsLossAcrossTheWrapAndTheTimeSinceTheSenderReport() {
    var statistics = new ReceptionStatistics(1, 65534);
    LongStream.of(65534, 65535, 65537).forEach(sequence -> statistics.onPacket(sequence, 0));
    statistics.onSenderReport(new Rtcp.SenderInfo(0x1111_2222_3333_4444L, 0, 0, 0), Timestamp.ZERO);
    assertThat(statistics.report(Timestamp.ZERO.plus(millis(500))))
        .isEqualTo(new Rtcp.Block(1, 64, 1, 0x10001, 0, 0x2222_3333, 0x8000));
  }

  @Test
  void aReferenceTimeIsFoundAmongOtherBlocksAndItsMiddleIsEchoed() throws Exception {
    String unknownBlock = "2a000001" + "00000000";
    byte[] report =
        HexFormat.of()
            .parseHex("80cf0006" + "00000007" + unknownBlock + "04000002" + "1111222233334444");
    var reference = new Rtcp.ReferenceTime(7, 0x1111_2222_3333_4444L);

    assertThat(RtcpFormat.parse(report)).containsExactly(reference);
    assertThat(RtcpFormat.parse(RtcpFormat.encode(List.of(reference)))).containsExactly(reference);
    assertThat(
            HexFormat.of()
                .formatHex(RtcpFormat.encode(List.of(new Rtcp.ReferenceEcho(1, reference)))))
        .isEqualTo("80cf0005" + "00000001" + "05000003" + "00000007" + "22223333" + "00000000");
  }
}
