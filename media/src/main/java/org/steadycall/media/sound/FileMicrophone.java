package org.steadycall.media.sound;

import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.function.Consumer;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;

/** The sound of a PulseAudio source, or of a file over and over. */
final class FfmpegMicrophone implements Pump.Stroke {
  private final Place place;

  private final short[] frame = new short[Pcm.FRAME];
  private FFmpegFrameGrabber grabber;
  private ShortBuffer decoded = ShortBuffer.allocate(0);

  FfmpegMicrophone(Place place) {
    this.place = place;

    grabber = open(place);
  }

  /** Throws if a file has no sound. A pipe is left unread. */
  static void check(Place.SoundFile file) {
    if (Files.isRegularFile(file.path())) {
      try (var trial = new FfmpegMicrophone(file)) {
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
      if (next == null && place instanceof Place.SoundFile) {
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

  private static FFmpegFrameGrabber open(Place place) {
    Ffmpeg.load();
    FFmpegFrameGrabber grabber;
    if (place instanceof Place.SoundFile file) {
      grabber = new FFmpegFrameGrabber("file:" + file.path());
      // A file may be a playlist, and must not make us fetch anything.
      grabber.setOption("protocol_whitelist", "file");
    } else {
      grabber =
          new FFmpegFrameGrabber(place instanceof Place.Device device ? device.id() : "default");
      grabber.setFormat(PulseAudio.FORMAT);
      grabber.setOption("name", PulseAudio.CLIENT);
      grabber.setOption("fragment_size", String.valueOf(Short.BYTES * Pcm.FRAME));
    }
    grabber.setSampleMode(FrameGrabber.SampleMode.SHORT);
    grabber.setSampleRate(Pcm.RATE);
    grabber.setAudioChannels(1);
    try {
      // Only files are probed, since probing a live source leaves old sound queued.
      grabber.startUnsafe(place instanceof Place.SoundFile);
      return grabber;
    } catch (FFmpegFrameGrabber.Exception e) {
      release(grabber, place);
      throw failure(place, e);
    }
  }

  private static void release(FFmpegFrameGrabber grabber, Place place) {
    try {
      grabber.releaseUnsafe();
    } catch (FFmpegFrameGrabber.Exception e) {
      throw failure(place, e);
    }
  }

  private static MediaException failure(Place place, Exception cause) {
    return new MediaException(
        place instanceof Place.SoundFile file
            ? "The file " + file.path() + " holds no sound that can be read."
            : SoundSystem.couldNotStart(Role.MICROPHONE, place),
        cause);
  }

  @Override
  public void close() {
    release(grabber, place);
  }
}
