package org.steadycall.media.sound;

import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** The sound of a file, over and over. */
final class FileMicrophone implements Pump.Stroke {
  private final Place.SoundFile place;

  private final short[] frame = new short[Pcm.FRAME];
  private FFmpegFrameGrabber grabber;
  private ShortBuffer decoded = ShortBuffer.allocate(0);

  FileMicrophone(Place.SoundFile place) {
    this.place = place;

    grabber = open(place);
  }

  /** Throws if a file has no sound. A pipe is left unread. */
  static void check(Place.SoundFile file) {
    if (Files.isRegularFile(file.path())) {
      try (var trial = new FileMicrophone(file)) {
        trial.tick(frame -> {});
      }
    }
  }

  @Override
  public void tick(Consumer<short[]> frames) {
    for (int filled = 0; filled < frame.length; ) {
      if (!decoded.hasRemaining()) {
        decoded = decode();
      }
      int count = Math.min(decoded.remaining(), frame.length - filled);
      decoded.get(frame, filled, count);
      filled += count;
    }
    frames.accept(frame);
  }

  private ShortBuffer decode() {
    try {
      Frame next = grabber.grabSamples();
      if (next == null) {
        close();
        grabber = open(place);
        next = grabber.grabSamples();
      }
      if (next == null) {
        throw new FFmpegFrameGrabber.Exception("no samples");
      }
      return (ShortBuffer) next.samples[0];
    } catch (FFmpegFrameGrabber.Exception e) {
      throw failure(place, e);
    }
  }

  private static FFmpegFrameGrabber open(Place.SoundFile place) {
    Ffmpeg.load();
    var grabber = new FFmpegFrameGrabber("file:" + place.path());
    // A file may be a playlist, and must not make us fetch anything.
    grabber.setOption("protocol_whitelist", "file");
    grabber.setSampleMode(FrameGrabber.SampleMode.SHORT);
    grabber.setSampleRate(Pcm.RATE);
    grabber.setAudioChannels(1);
    try {
      grabber.startUnsafe();
      return grabber;
    } catch (FFmpegFrameGrabber.Exception e) {
      release(grabber, place);
      throw failure(place, e);
    }
  }

  private static void release(FFmpegFrameGrabber grabber, Place.SoundFile place) {
    try {
      grabber.releaseUnsafe();
    } catch (FFmpegFrameGrabber.Exception e) {
      throw failure(place, e);
    }
  }

  private static MediaException failure(Place.SoundFile place, Exception cause) {
    return new MediaException(
        "The file " + place.path() + " holds no sound that can be read.", cause);
  }

  @Override
  public void close() {
    release(grabber, place);
  }
}
