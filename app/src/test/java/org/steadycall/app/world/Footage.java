package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.steadycall.media.sound.Pcm;

/** Makes clips, and measures pictures and sound, with the system's FFmpeg. */
record Footage(Processes processes, Path folder) {
  /** A page of small text, with a dark patch in its middle. */
  Path page(int width, int height) throws Exception {
    var page = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = page.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.fillRect(0, 0, width, height);
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    for (int y = 16; y < height; y += 16) {
      pen.drawString(("Line " + y / 16 + " of the agenda is in small type. ").repeat(5), 4, y);
    }
    pen.fillRect(width * 2 / 5, height * 2 / 5, width / 5, height / 5);
    Path file = folder.resolve("page.png");
    ImageIO.write(page, "png", file.toFile());
    return file;
  }

  /** Two seconds of the page. Its patch flashes with a beep once a second. */
  Path flashesAndBeeps(Path page, int hertz) throws Exception {
    return ffmpeg(
        hertz + ".mkv",
        "-framerate",
        30,
        "-loop",
        1,
        "-i",
        page,
        "-f",
        "lavfi",
        "-i",
        "aevalsrc='0.4*sin(2*PI*%d*t)*between(mod(t,1),0.5,0.8)':s=48000".formatted(hertz),
        "-vf",
        "drawbox=iw*2/5:ih*2/5:iw/5:ih/5:white:fill:enable='between(mod(n,30),15,23)'",
        "-t",
        2,
        "-pix_fmt",
        "yuv420p",
        "-preset",
        "ultrafast",
        "-crf",
        10,
        "-c:a",
        "pcm_s16le");
  }

  /** A steady tone in each channel. */
  Path tones(int left, int right) throws Exception {
    return ffmpeg(
        "tones.wav",
        "-f",
        "lavfi",
        "-i",
        "aevalsrc='0.3*sin(2*PI*%d*t)|0.3*sin(2*PI*%d*t)':s=48000:d=4".formatted(left, right));
  }

  /**
   * In dB of full scale: the median over each fifth of a second, so that a click does not count.
   */
  double level(Path file, int channel, int hertz) throws Exception {
    ShortBuffer sound = sound(file, "pan=mono|c0=c" + channel);
    int block = Pcm.RATE / 5;
    return 20
        * Math.log10(
            1e-6
                + median(
                    IntStream.range(0, sound.limit() / block)
                        .mapToObj(i -> amplitude(sound, i * block, block, hertz))
                        .toList()));
  }

  /** By how many ms the beeps of that pitch follow the flashes in the middle; see {@link #lag}. */
  double soundLag(Path file, int hertz) throws Exception {
    return soundLag(file, hertz, "16:16");
  }

  /** The same, of the flashes in the patch that FFmpeg's crop filter takes. */
  double soundLag(Path file, int hertz, String crop) throws Exception {
    byte[] patch =
        Files.readAllBytes(
            ffmpeg(
                "patch",
                "-i",
                file,
                "-vf",
                "fps=100:start_time=0,crop=" + crop + ",scale=1:1",
                "-pix_fmt",
                "gray",
                "-f",
                "rawvideo"));
    ShortBuffer sound = sound(file, "aresample=async=1:first_pts=0");
    return lag(
        onsets(patch.length, i -> Byte.toUnsignedInt(patch[i]) - 128),
        onsets(
            sound.limit() / Pcm.FRAME,
            i -> amplitude(sound, i * Pcm.FRAME, Pcm.FRAME, hertz) - 0.05));
  }

  /** The median time from a flash to the nearest beep, in the later half. */
  static double lag(List<Double> flashes, List<Double> beeps) {
    assertThat(List.of(flashes, beeps))
        .allSatisfy(times -> assertThat(times).hasSizeGreaterThan(3));
    return median(
        flashes.stream()
            .skip(flashes.size() / 2)
            .map(
                flash ->
                    beeps.stream()
                        .map(beep -> beep - flash)
                        .min(Comparator.comparing(Math::abs))
                        .orElseThrow())
            .toList());
  }

  /** Runs FFmpeg, and returns the file that it made. */
  Path ffmpeg(String name, Object... options) throws Exception {
    processes.run(
        "ffmpeg", "-nostdin", "-y", "-v", "error", List.of(options), folder.resolve(name));
    return folder.resolve(name);
  }

  private ShortBuffer sound(Path file, String filter) throws Exception {
    return Pcm.view(
        Files.readAllBytes(
            ffmpeg("sound", "-i", file, "-af", filter, "-ac", 1, "-ar", Pcm.RATE, "-f", "s16le")));
  }

  /**
   * The times in ms at which a signal, sampled every 10 ms, rises past zero after a quarter of a
   * second below it.
   */
  private static List<Double> onsets(int length, IntToDoubleFunction signal) {
    double[] values = IntStream.range(0, length).mapToDouble(signal).toArray();
    return IntStream.range(25, length)
        .filter(i -> values[i] > 0 && IntStream.range(i - 25, i).allMatch(j -> values[j] <= 0))
        .mapToObj(i -> 10.0 * i)
        .toList();
  }

  private static double amplitude(ShortBuffer sound, int from, int length, int hertz) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < length; i++) {
      double windowed = sound.get(from + i) / 32_768.0 * (1 - Math.cos(2 * Math.PI * i / length));
      real += windowed * Math.cos(2 * Math.PI * hertz * i / Pcm.RATE);
      imaginary += windowed * Math.sin(2 * Math.PI * hertz * i / Pcm.RATE);
    }
    return 2 * Math.hypot(real, imaginary) / length;
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
