package org.steadycall.media.sound;

import dev.onvoid.webrtc.media.audio.AudioProcessing;
import dev.onvoid.webrtc.media.audio.AudioProcessingConfig;
import dev.onvoid.webrtc.media.audio.AudioProcessingStreamConfig;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** libwebrtc's echo cancellation, noise suppression and gain control. Any thread may use it. */
public final class WebRtcVoiceProcessor implements VoiceProcessor {

  /**
   * The canceller gives up assuming an echo once it has had about six seconds of sound without one.
   */
  private static final int PRIMING_FRAMES = 700;

  /** In frames. It looks for an echo this far back, so the priming ends with as much silence. */
  private static final int TAIL_FRAMES = 60;

  /** Speech is about this loud, and a quiet room 40 dB less. */
  private static final int PRIMING_PEAK = 5000;

  private static final int ROOM_PEAK = 50;

  /**
   * Played frames beyond so many are left out until one is recorded, since an overflow of the
   * canceller's queue would undo the priming.
   */
  private static final int MAX_AHEAD = 20;

  private final AudioProcessingStreamConfig format = new AudioProcessingStreamConfig(Pcm.RATE, 1);
  private final byte[] in = new byte[Short.BYTES * Pcm.FRAME];
  private final byte[] out = new byte[in.length];
  private @Nullable AudioProcessing processing;
  private int playedAhead;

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
    prime();
  }

  /**
   * Plays the canceller noise that has no echo. A new one assumes a loud echo, and so silences a
   * voice for its first seconds whenever both people talk. A primed one lets the first moment of a
   * real echo through instead.
   */
  private void prime() {
    var random = new Random(1);
    for (int count = 0; count < PRIMING_FRAMES + TAIL_FRAMES; count++) {
      onPlayed(noise(random, count < PRIMING_FRAMES ? PRIMING_PEAK : 0));
      clean(noise(random, ROOM_PEAK));
    }
    playedAhead = MAX_AHEAD;
  }

  private static short[] noise(Random random, int peak) {
    var frame = new short[Pcm.FRAME];
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (short) random.nextInt(-peak, peak + 1);
    }
    return frame;
  }

  @Override
  public synchronized void onPlayed(short[] frame) {
    if (processing != null && playedAhead < MAX_AHEAD) {
      playedAhead++;
      Pcm.view(in).put(frame);
      processing.processReverseStream(in, format, format, out);
    }
  }

  @Override
  public synchronized void clean(short[] frame) {
    playedAhead = 0;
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
