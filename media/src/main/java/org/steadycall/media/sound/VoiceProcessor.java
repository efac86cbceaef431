package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;

/** libwebrtc's echo cancellation, noise suppression and gain control. Any thread may use it. */
public final class VoiceProcessor implements AutoCloseable {
  /** How much later the sound comes out than it went in. */
  public static final TimeDelta DELAY = millis(17);

  private final AudioProcessingStreamConfig format = new AudioProcessingStreamConfig(Pcm.RATE, 1);
  private final byte[] in = new byte[Short.BYTES * Pcm.FRAME];
  private final byte[] out = new byte[in.length];
  private @Nullable AudioProcessing processing;

  public VoiceProcessor() {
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

  /** To be told of each frame that goes to the speaker, since its echo is what must go. */
  public synchronized void onPlayed(short[] frame) {
    if (processing != null) {
      Pcm.view(in).put(frame);
      processing.processReverseStream(in, format, format, out);
    }
  }

  /** Cleans a microphone's frame in place. */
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
