package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;

/** The devices that the JDK reaches, through ALSA, DirectSound or Core Audio. */
final class JavaSound implements SoundSystem {

  /** The JDK moves sound in periods of 20 ms, and three of them ride out a late wake-up. */
  private static final TimeDelta BUFFER = millis(60);

  @Override
  public Listing list(Role role) {
    return new Listing(
        mixers(role).map(mixer -> new Place.Device(mixer.getName(), mixer.getName())).toList(),
        "Java Sound");
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    String failure = SoundSystem.couldNotStart(role, place);
    // The JDK lists the default first. DirectSound may cut a device's name short.
    Mixer.Info mixer =
        mixers(role)
            .filter(
                each ->
                    place instanceof Place.SystemDefault
                        || place.label().startsWith(each.getName()))
            .max(
                Comparator.comparingInt(
                    each -> place instanceof Place.SystemDefault ? 0 : each.getName().length()))
            .orElseThrow(() -> new MediaException(failure));
    var format = new AudioFormat(Pcm.RATE, Short.SIZE, channels.count, true, false);
    int bufferBytes = format.getFrameSize() * (int) Pcm.samples(BUFFER);
    try {
      DataLine line;
      if (role == Role.MICROPHONE) {
        TargetDataLine microphone = AudioSystem.getTargetDataLine(format, mixer);
        microphone.open(format, 2 * bufferBytes);
        line = microphone;
      } else {
        SourceDataLine speaker = AudioSystem.getSourceDataLine(format, mixer);
        speaker.open(format, bufferBytes);
        line = speaker;
      }
      line.start();
      return Pump.pacedByWholeFrames(role, new LineStroke(line, channels), frames);
    } catch (LineUnavailableException | IllegalArgumentException e) {
      throw new MediaException(failure, e);
    }
  }

  private static Stream<Mixer.Info> mixers(Role role) {
    var kind = new Line.Info(role == Role.MICROPHONE ? TargetDataLine.class : SourceDataLine.class);
    return Stream.of(AudioSystem.getMixerInfo())
        .filter(mixer -> AudioSystem.getMixer(mixer).isLineSupported(kind));
  }

  private static final class LineStroke implements Pump.Stroke {
    private final DataLine line;
    private final short[] frame;
    private final byte[] bytes;

    LineStroke(DataLine line, Channels channels) {
      frame = channels.newFrame();
      bytes = new byte[Short.BYTES * frame.length];
      this.line = line;
    }

    @Override
    public void tick(Consumer<short[]> frames) {
      if (line instanceof TargetDataLine microphone) {
        requireWhole(microphone.read(bytes, 0, bytes.length));
        Pcm.view(bytes).get(frame);
        frames.accept(frame);
      } else {
        frames.accept(frame);
        Pcm.view(bytes).put(frame);
        requireWhole(((SourceDataLine) line).write(bytes, 0, bytes.length));
      }
    }

    private void requireWhole(int moved) {
      if (moved < bytes.length) {
        throw new MediaException("A sound device has stopped.");
      }
    }

    @Override
    public TimeDelta latency() {
      return line instanceof TargetDataLine ? Pcm.FRAME_TIME : BUFFER;
    }

    /** A read or a write waits for ever on a device that is gone, unless its line is stopped. */
    @Override
    public void interrupt() {
      line.stop();
    }

    @Override
    public void close() {
      line.close();
    }
  }
}
