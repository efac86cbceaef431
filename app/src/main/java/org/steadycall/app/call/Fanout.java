package org.steadycall.app.call;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.steadycall.app.devices.MediaSink;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.h264.Content;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;
import org.steadycall.transport.events.MediaState;

/**
 * Gives the devices' pictures and sound to each person in the call, and mixes their voices for the
 * speaker.
 */
final class Fanout implements MediaSink {
  private final List<MediaSink> sinks = new CopyOnWriteArrayList<>();
  private Optional<MediaState> state = Optional.empty();

  /** For the phone's thread. */
  void add(MediaSink sink) {
    state.ifPresent(sink::setState);
    sinks.add(sink);
  }

  void remove(MediaSink sink) {
    sinks.remove(sink);
  }

  @Override
  public void offer(Picture picture, Content content) {
    sinks.forEach(sink -> sink.offer(picture, content));
  }

  @Override
  public void offerPresenter(Picture picture) {
    sinks.forEach(sink -> sink.offerPresenter(picture));
  }

  @Override
  public void offer(short[] frame, TimeDelta age) {
    sinks.forEach(sink -> sink.offer(frame, age));
  }

  @Override
  public void play(short[] frame, TimeDelta latency) {
    for (MediaSink sink : sinks) {
      var voice = new short[frame.length];
      sink.play(voice, latency);
      for (int i = 0; i < frame.length; i++) {
        frame[i] = Pcm.mix(frame[i], voice[i]);
      }
    }
  }

  @Override
  public Channels channels() {
    return sinks.stream().anyMatch(sink -> sink.channels() == Channels.STEREO)
        ? Channels.STEREO
        : Channels.MONO;
  }

  @Override
  public void setState(MediaState own) {
    state = Optional.of(own);
    sinks.forEach(sink -> sink.setState(own));
  }
}
