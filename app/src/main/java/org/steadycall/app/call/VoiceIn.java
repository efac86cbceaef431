package org.steadycall.app.call;

import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.opus.VoiceDecoder;
import org.steadycall.media.playout.JitterBuffer;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.playout.VoiceMeter;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.ReceivedVoice;

/** Plays the peer's sound: in mono until it sends stereo, and in stereo from then on. */
final class VoiceIn {
  private final LipSync sync;
  private final VoiceMeter meter = new VoiceMeter();
  private volatile JitterBuffer buffer;

  /** When the peer's microphone gave position zero, by our clock. */
  private volatile Optional<Timestamp> origin = Optional.empty();

  VoiceIn(LipSync sync) {
    this.sync = sync;
    buffer = new JitterBuffer(sync, meter, Channels.MONO);
  }

  Channels channels() {
    return buffer.channels();
  }

  /** For the network's thread. Returns whether this is the first packet in stereo. */
  boolean add(ReceivedVoice voice) {
    boolean turnsStereo = channels() == Channels.MONO && VoiceDecoder.isStereo(voice.data());
    if (turnsStereo) {
      buffer = new JitterBuffer(sync, meter, Channels.STEREO);
    }
    buffer.add(voice.data(), voice.position(), voice.followsLoss(), Threads.now());
    return turnsStereo;
  }

  /** Fills a frame of either kind, which is to be played now. */
  synchronized void pull(short[] frame) {
    JitterBuffer current = buffer;
    if (current.channels() == Channels.of(frame)) {
      current.pull(frame, Threads.now());
    } else {
      short[] own = current.channels().newFrame();
      current.pull(own, Threads.now());
      System.arraycopy(Channels.of(frame).convert(own), 0, frame, 0, frame.length);
    }
  }

  TimeDelta heard() {
    return meter.heard();
  }

  /** {@code position} is where the peer's microphone is just now. */
  void setLivePosition(TimeDelta position) {
    origin = Optional.of(Threads.now().minus(position));
  }

  /** Whether the peer says that it sends a voice. */
  void setExpected(boolean expected) {
    meter.setExpected(expected);
  }

  /** Empty while no voice is played. It may be called from any thread. */
  Optional<PlayoutReport.Voice> report() {
    return sync.voiceLag(Threads.now())
        .map(
            lag ->
                new PlayoutReport.Voice(
                    origin
                        .filter(any -> !meter.isInOutage())
                        .map(zero -> lag.minus(zero.since(Timestamp.ZERO))),
                    meter.played(),
                    meter.concealed()));
  }
}
