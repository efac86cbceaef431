package org.steadycall.transport.rtp.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.ArrivalMeter;
import org.steadycall.congestion.Report;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.clock.ClockMessage;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.wire.Unwrapper;

/** The examples in docs/wire-format.md. Released programs depend on these bytes. */
class WireFormatTest {
  private static final Timestamp NOW =
      Timestamp.ZERO.plus(new TimeDelta(0xEEAA0000L * 1_000_000_000)).plus(millis(500));
  private static final HexFormat HEX = HexFormat.of();

  @Test
  void theHeaderExtension() throws Exception {
    var stamp = new ArrivalMeter.Stamp(7, NOW, mbps(2), millis(140));
    var packet = new RtpPacket(96, true, 1, 2, 3, Map.of(1, DcccFormat.encode(stamp)), new byte[0]);
    assertThat(HEX.formatHex(packet.encode()))
        .isEqualTo(
            "90e000010000000200000003"
                + "bede0004"
                + "1e"
                + "eeaa000080000000"
                + "004e20"
                + "008c"
                + "0007");
    assertThat(DcccFormat.parseStamp(packet.extensions().get(1), new Unwrapper(), NOW))
        .isEqualTo(stamp);
    assertThat(packet.encode()).hasSize(RtpPacket.HEADER_BYTES + FeedbackMode.DCCC.overhead());
  }

  @Test
  void theFeedbackMessage() throws Exception {
    var message =
        new DcccFormat.TimedReport(new Report(7, millis(125), mbps(2), mbps(1), 0.2), NOW);
    byte[] data = DcccFormat.encode(message);
    assertThat(app(DcccFormat.FEEDBACK, data))
        .isEqualTo(
            "80cc0009"
                + "00000003"
                + "44434343"
                + "eeaa000080000000"
                + "0000000020000000"
                + "001e8480"
                + "000f4240"
                + "0007"
                + "3333");
    assertThat(DcccFormat.parseReport(data, 10, NOW)).isEqualTo(message);
  }

  @Test
  void theClockMessage() throws Exception {
    var message = new ClockMessage(1, 2, 3, true);
    assertThat(app(DcccFormat.CLOCK, message.encode()))
        .isEqualTo(
            "81cc0009"
                + "00000003"
                + "44434343"
                + "0000000000000001"
                + "0000000000000002"
                + "0000000000000003"
                + "00000003");
    assertThat(ClockMessage.parse(Arrays.copyOf(message.encode(), 32))).isEqualTo(message);
  }

  @Test
  void theListOfArrivals() throws Exception {
    var list =
        new ArrivalList(
            NOW,
            7,
            List.of(Optional.of(NOW.minus(millis(10))), Optional.empty(), Optional.of(NOW)));
    assertThat(app(DcccFormat.ARRIVALS, list.encode()))
        .isEqualTo(
            "83cc0007"
                + "00000003"
                + "44434343"
                + "eeaa000080000000"
                + "0007"
                + "0003"
                + "00c8"
                + "ffff"
                + "0000"
                + "0000");
    assertThat(ArrivalList.parse(list.encode(), NOW)).isEqualTo(list);
  }

  @Test
  void theClockMessageAsksForListsWithItsSecondFlag() {
    assertThat(HEX.formatHex(new ClockMessage(1, 2, 3, false).encode())).endsWith("00000002");
  }

  private static String app(int subtype, byte[] data) {
    return HEX.formatHex(
        RtcpFormat.encode(List.of(new Rtcp.App(3, DcccFormat.APP_NAME, subtype, data))));
  }
}
