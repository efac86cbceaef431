package org.steadycall.transport.rtp.feedback;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;

class TwccTest {
  private final TwccReceiver receiver = new TwccReceiver();

  private static Timestamp at(double millis) {
    return Timestamp.ZERO.plus(millis(millis));
  }

  private void arrives(int sequence, double millis) throws Exception {
    receiver.onPacket(ByteBuffer.allocate(2).putShort((short) sequence).array(), 9, at(millis));
  }

  private Rtcp.Arrivals listed() throws Exception {
    return (Rtcp.Arrivals)
        RtcpFormat.parse(
                RtcpFormat.encode(
                    List.of(receiver.poll(1, receiver.nextFeedbackAt()).orElseThrow())))
            .get(0);
  }

  @Test
  void arrivalsAreListedAcrossTheWrapWithGapsAndLongWaits() throws Exception {
    arrives(65534, 1000);
    arrives(1, 1001);
    arrives(65535, 1090);
    assertThat(listed())
        .isEqualTo(
            new Rtcp.Arrivals(
                1,
                9,
                65534,
                0,
                List.of(
                    new Rtcp.Arrival(0, 4000),
                    new Rtcp.Arrival(1, 4360),
                    new Rtcp.Arrival(3, 4004))));
    arrives(0, 1110);
    assertThat(listed())
        .as("a late packet is listed with those that overtook it")
        .isEqualTo(
            new Rtcp.Arrivals(
                1, 9, 0, 1, List.of(new Rtcp.Arrival(0, 4440), new Rtcp.Arrival(1, 4004))));
    assertThat(receiver.nextFeedbackAt()).isEqualTo(Timestamp.NEVER);
  }

  @Test
  void aJumpInTheNumbersStillFitsOneMessage() throws Exception {
    arrives(1, 0);
    arrives(20_000, 1);
    assertThat(listed().arrivals()).singleElement().extracting(Rtcp.Arrival::index).isEqualTo(299);
  }

  /** A run of two small deltas, then a one-bit vector, with padding. */
  @Test
  void theChunksThatWeNeverWriteAreRead() throws Exception {
    byte[] message =
        HexFormat.of()
            .parseHex(
                "afcd0006"
                    + "00000001"
                    + "00000009"
                    + "00640005"
                    + "00000107"
                    + "2002"
                    + "9000"
                    + "040810"
                    + "01");
    assertThat(RtcpFormat.parse(message))
        .containsExactly(
            new Rtcp.Arrivals(
                1,
                9,
                100,
                7,
                List.of(
                    new Rtcp.Arrival(0, 260), new Rtcp.Arrival(1, 268), new Rtcp.Arrival(3, 284))));
  }
}
