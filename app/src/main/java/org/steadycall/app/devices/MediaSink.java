package org.steadycall.app.devices;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.h264.Content;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.events.MediaState;

/** Where the devices' pictures and sound go, and where the speaker's sound comes from. */
public interface MediaSink {
  /** Takes a picture, which is lent, on the camera's thread. */
  void offer(Picture picture, Content content);

  /** The same, of the camera while something is shared. */
  void offerPresenter(Picture picture);

  /** Takes a frame that was spoken {@code age} ago, on the microphone's thread. */
  void offer(short[] frame, TimeDelta age);

  /** Fills a silent frame that will be heard after {@code latency}, on the speaker's thread. */
  void play(short[] frame, TimeDelta latency);

  /** What the speaker should be opened for. */
  Channels channels();

  /** Takes what the other side is to be told of our devices. */
  void setState(MediaState state);
}
