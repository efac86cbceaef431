package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Clip;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;

/** The sound of a file, over and over. That of a clip keeps in step with its picture. */
final class FileMicrophone implements Pump.Stroke {
  /** A clip's sound that is further behind its picture than this skips ahead. */
  private static final TimeDelta MAX_LAG = millis(40);

  /** A later start is a fault in the timestamps. */
  private static final TimeDelta MAX_LEAD_IN = seconds(60);

  private final Place.SoundFile place;

  private final Playhead playhead;

  /** The samples in a lap of a clip. Empty for a file that has only sound. */
  private final Optional<Long> lap;

  private final Channels channels;
  private final short[] frame;
  private FFmpegFrameGrabber grabber;
  private ShortBuffer decoded;
  private @Nullable Downmix downmix;

  /** Samples from the beginning of the lap. */
  private long position;

  /** Samples from the playhead's start to the beginning of the lap. */
  private long lapBeganAt;

  FileMicrophone(Place.SoundFile place, Channels channels, Playhead playhead) {
    this.channels = channels;
    frame = channels.newFrame();
    this.place = place;
    this.playhead = playhead;
    grabber = open();
    lap = Clip.length(grabber.getFormatContext()).map(this::samples).filter(samples -> samples > 0);
    decoded = leadIn();
  }

  /** Throws if a file has no sound. A pipe is left unread. */
  static void check(Place.SoundFile file) {
    if (Files.isRegularFile(file.path())) {
      try (var trial = new FileMicrophone(file, Channels.MONO, new Playhead())) {
        trial.tick(frame -> {});
      }
    }
  }

  @Override
  public void tick(Consumer<short[]> frames) {
    lap.ifPresent(this::catchUp);
    fill();
    frames.accept(frame);
  }

  private void catchUp(long lapSamples) {
    long due = samples(playhead.elapsed());
    if (due - (lapBeganAt + position) > samples(MAX_LAG)) {
      lapBeganAt += (due - lapBeganAt - position) / lapSamples * lapSamples;
      while (lapBeganAt + position + frame.length <= due) {
        fill();
      }
    }
  }

  private void fill() {
    for (int filled = 0; filled < frame.length; ) {
      long left = lap.orElse(Long.MAX_VALUE) - position;
      if (left == 0) {
        startOver();
      } else if (decoded.hasRemaining()) {
        int count = (int) Math.min(left, Math.min(decoded.remaining(), frame.length - filled));
        decoded.get(frame, filled, count);
        filled += count;
        position += count;
      } else {
        decodeMore();
      }
    }
  }

  private void decodeMore() {
    try {
      Frame next = grabber.grabSamples();
      if (next != null) {
        if (downmix == null || downmix.count() != next.audioChannels) {
          downmix = new Downmix(soundStream().codecpar().ch_layout(), next.audioChannels);
        }
        decoded = downmix.apply((ShortBuffer) next.samples[0], channels);
      } else if (position == 0) {
        throw new FFmpegFrameGrabber.Exception("no samples");
      } else if (lap.isPresent()) {
        decoded = ShortBuffer.allocate(frame.length); // Silence, until the picture has ended too.
      } else {
        startOver();
      }
    } catch (FFmpegFrameGrabber.Exception e) {
      throw failure(place, e);
    }
  }

  private void startOver() {
    close();
    grabber = open();
    lapBeganAt += position;
    position = 0;
    decoded = leadIn();
  }

  /** Silence for as long as a clip's sound starts after its picture. */
  private ShortBuffer leadIn() {
    if (lap.isEmpty()) {
      return ShortBuffer.allocate(0);
    }
    AVStream sound = soundStream();
    TimeDelta start =
        Clip.position(grabber.getFormatContext(), sound, sound.start_time()).orElse(TimeDelta.ZERO);
    return ShortBuffer.allocate((int) Math.max(0, samples(start.atMost(MAX_LEAD_IN))));
  }

  private AVStream soundStream() {
    return grabber.getFormatContext().streams(grabber.getAudioStream());
  }

  /** Of all channels together. */
  private long samples(TimeDelta time) {
    return channels.count * Pcm.samples(time);
  }

  private FFmpegFrameGrabber open() {
    Ffmpeg.load();
    var grabber = new FFmpegFrameGrabber("file:" + place.path());
    // A file may be a playlist, and must not make us fetch anything.
    grabber.setOption("protocol_whitelist", "file");
    grabber.setSampleMode(FrameGrabber.SampleMode.SHORT);
    grabber.setSampleRate(Pcm.RATE);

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
