package org.steadycall.media.sound;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import org.jspecify.annotations.Nullable;

/** libwebrtc's echo cancellation, noise suppression and gain control. Any thread may use it. */
public final class WebRtcVoiceProcessor implements VoiceProcessor {

  private final AudioProcessingStreamConfig format = new AudioProcessingStreamConfig(Pcm.RATE, 1);
  private final byte[] in = new byte[Short.BYTES * Pcm.FRAME];
  private final byte[] out = new byte[in.length];
  private @Nullable AudioProcessing processing;

  public WebRtcVoiceProcessor() {
    var config = new AudioProcessingConfig();
    config.echoCanceller.enabled = true;
    config.highPassFilter.enabled = true;
    config.noiseSuppression.enabled = true;
    config.noiseSuppression.level = AudioProcessingConfig.NoiseSuppression.Level.MODERATE;
    config.gainControl.enabled = true;
    config.gainControl.adaptiveDigital.enabled = true;
    // With no gain at first, little is heard of the echo that passes while the canceller learns.
    config.gainControl.adaptiveDigital.initialGainDb = 0;
    config.gainControl.adaptiveDigital.maxGainDb = 24;
    config.gainControl.adaptiveDigital.headroomDb = 5;
    config.gainControl.adaptiveDigital.maxGainChangeDbPerSecond = 6;
    config.gainControl.adaptiveDigital.maxOutputNoiseLevelDbfs = -50;
    processing = WebRtc.attempt("Echo cancellation could not be started.", AudioProcessing::new);
    processing.applyConfig(config);
  }

  @Override
  public synchronized void onPlayed(short[] frame) {
    if (processing != null) {
      Pcm.view(in).put(frame);
      processing.processReverseStream(in, format, format, out);
    }
  }

  @Override
  public synchronized void clean(short[] frame) {
    Pcm.view(in).put(frame);
    if (processing != null && processing.processStream(in, format, format, out) == 0) {
      Pcm.view(out).get(frame);
    }
  }

  @Override
  public synchronized void close() {
    if (processing != null) {
      processing.dispose();
      processing = null;
    }
  }
}
