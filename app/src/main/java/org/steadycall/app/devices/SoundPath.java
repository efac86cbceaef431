package org.steadycall.app.devices;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.recording.Recorder;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Mixer;
import org.steadycall.media.sound.Pcm;
import org.steadycall.media.sound.VoiceProcessor;

/**
 * Takes each frame from the microphone to the call, and from the call to the speaker. The devices'
 * threads run it, and the phone's sets it.
 */
final class SoundPath {
  /** A device that has given or taken no frame for this long is not there. */
  private static final TimeDelta ABSENT = millis(100);

  /** What the frames go to and come from just now. */
  record Routing(Optional<MediaSink> sink, SendPolicy policy, Optional<Recorder> recorder) {
    boolean sharesSound() {
      return policy.sharedWithSound().isPresent();
    }
  }

  private final VoiceProcessorSlot voiceProcessing;
  private final Mixer shared;
  private final PhoneListener listener;
  private final SpeechDetector speech = new SpeechDetector();
  private volatile Routing routing;
  private volatile Optional<RingTone> ringTone = Optional.empty();
  private volatile Timestamp recordedAt = Threads.now();
  private volatile Timestamp playedAt = Threads.now();
  private volatile @Nullable Thread standIn;

  SoundPath(
      SendPolicy policy, VoiceProcessorSlot voiceProcessing, Mixer shared, PhoneListener listener) {
    routing = new Routing(Optional.empty(), policy, Optional.empty());
    this.voiceProcessing = voiceProcessing;
    this.shared = shared;
    this.listener = listener;
  }

  void set(Routing next) {
    routing = next;
    if (next.sink().isEmpty() || !(next.sharesSound() || next.recorder().isPresent())) {
      standIn = null;
    } else if (standIn == null) {
      Thread thread = Threads.named("sound-clock").newThread(this::standInForDevices);
      standIn = thread;
      thread.start();
    }
  }

  void setRinging(boolean on) {
    ringTone = on ? Optional.of(new RingTone()) : Optional.empty();
  }

  /** Only a mono frame that goes to a call is a voice to be cleaned. */
  void onRecorded(short[] frame, TimeDelta latency) {
    recordedAt = Threads.now();
    boolean recordedMuted = !routing.policy().passesVoice();
    boolean cleaned =
        routing.sink().isPresent()
            && Channels.of(frame) == Channels.MONO
            && voiceProcessing.use(processor -> processor.clean(frame));
    if (recordedMuted || !routing.policy().passesVoice()) {
      if (routing.sink().isPresent() && speech.hears(frame)) {
        listener.onEvent(new PhoneEvent.SpeakingWhileMuted());
      }
      Arrays.fill(frame, (short) 0);
    }
    listener.onLevel(Pcm.peak(frame));
    send(frame, latency.plus(cleaned ? VoiceProcessor.DELAY : TimeDelta.ZERO));
  }

  void play(short[] frame, TimeDelta latency) {
    playedAt = Threads.now();
    receive(frame, latency);
    voiceProcessing.use(processor -> processor.onPlayed(Channels.MONO.convert(frame)));
  }

  private void send(short[] frame, TimeDelta age) {
    Routing now = routing;
    short[] all = now.sharesSound() ? Channels.STEREO.convert(frame) : frame;
    if (now.sharesSound()) {
      shared.mixInto(all);
    }
    now.recorder()
        .ifPresent(
            recorder ->
                recorder.hear(
                    Recorder.Side.NEAR, all, Threads.now().minus(age).minus(Pcm.FRAME_TIME)));
    now.sink().ifPresent(sink -> sink.offer(all, age));
  }

  private void receive(short[] frame, TimeDelta latency) {
    Routing now = routing;
    Arrays.fill(frame, (short) 0);
    now.sink().ifPresent(sink -> sink.play(frame, latency));

    now.recorder()
        .ifPresent(
            recorder -> recorder.hear(Recorder.Side.FAR, frame, Threads.now().plus(latency)));
    ringTone.ifPresent(tone -> tone.addTo(frame));
  }

  /**
   * Shared sound must go with no microphone, and the other side must be recorded with no speaker.
   */
  private void standInForDevices() {
    for (Timestamp due = Threads.now();
        Thread.currentThread().equals(standIn);
        Threads.sleepUntil(due, () -> false)) {
      Timestamp now = Threads.now();
      if (routing.sharesSound() && now.since(recordedAt).exceeds(ABSENT)) {
        send(Channels.STEREO.newFrame(), TimeDelta.ZERO);
      }
      if (now.since(playedAt).exceeds(ABSENT)) {
        receive(Channels.STEREO.newFrame(), TimeDelta.ZERO);
      }
      due = due.plus(Pcm.FRAME_TIME).orLater(now.minus(ABSENT));
    }
  }
}
