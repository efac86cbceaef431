package org.steadycall.media.opus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.steadycall.media.sound.Pcm;

class VoiceEncoderTest {
  private static final VoiceEncoder.Settings CLEAN =
      new VoiceEncoder.Settings(kbps(36), millis(20), 0, true);

  private final VoiceEncoder encoder = new VoiceEncoder();
  private int sample;

  private List<VoiceEncoder.Packet> encode(double seconds, VoiceEncoder.Settings settings) {
    var packets = new ArrayList<VoiceEncoder.Packet>();
    var frame = new short[Pcm.FRAME];
    for (int count = 0; count < seconds * 100; count++) {
      for (int i = 0; i < frame.length; i++) {
        frame[i] = (short) ((sample++ % 340 - 170) * 30 * (1.2 + Math.sin(sample / 2000.0)));
      }
      encoder.add(frame, settings).ifPresent(packets::add);
    }
    return packets;
  }

  private static boolean hasInBandFec(VoiceEncoder.Packet packet) {
    return VoiceDecoder.copiedSamples(packet.data()) > 0;
  }

  @Test
  void withRateToSpareVoiceIsFourMillisecondsSooner() {
    assertThat(encode(1, CLEAN))
        .hasSize(50)
        .allMatch(packet -> packet.age().equals(millis(22.5)))
        .noneMatch(VoiceEncoderTest::hasInBandFec);
    assertThat(encode(1, new VoiceEncoder.Settings(kbps(22), millis(20), 0, true)))
        .isNotEmpty()
        .allMatch(packet -> packet.age().equals(millis(26.5)));
  }

  @Test
  void lossBringsTheSpeechModeAtOnceAndItStaysForThreeSeconds() {
    encode(1, CLEAN);
    assertThat(encode(0.1, new VoiceEncoder.Settings(kbps(36), millis(20), 0.05, true)))
        .hasSize(5)
        .allMatch(VoiceEncoderTest::hasInBandFec);
    assertThat(encode(2.9, CLEAN)).isNotEmpty().allMatch(VoiceEncoderTest::hasInBandFec);
    encode(0.2, CLEAN);
    assertThat(encode(1, CLEAN)).isNotEmpty().noneMatch(VoiceEncoderTest::hasInBandFec);
  }
}
