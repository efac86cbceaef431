package org.steadycall.app.call;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Threads;
import org.steadycall.media.opus.VoiceDecoder;
import org.steadycall.media.playout.JitterBuffer;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.events.ReceivedVoice;

/** Plays the peer's sound: in mono until it sends stereo, and in stereo from then on. */
final class VoiceIn {
  private final LipSync sync;
  private volatile JitterBuffer buffer;
  private volatile TimeDelta heardInMono = TimeDelta.ZERO;

  VoiceIn(LipSync sync) {
    this.sync = sync;
    buffer = new JitterBuffer(sync, Channels.MONO);
  }

  Channels channels() {
    return buffer.channels();
  }

  /** For the network's thread. Returns whether this is the first packet in stereo. */
  boolean add(ReceivedVoice voice) {
    boolean turnsStereo = channels() == Channels.MONO && VoiceDecoder.isStereo(voice.data());
    if (turnsStereo) {
      heardInMono = buffer.heard();
      buffer = new JitterBuffer(sync, Channels.STEREO);
    }
    buffer.add(voice.data(), voice.position(), voice.followsLoss());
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
    return heardInMono.plus(buffer.heard());
  }
}
