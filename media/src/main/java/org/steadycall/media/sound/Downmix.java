package org.steadycall.media.sound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_channel_from_index;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_name;

import java.nio.ShortBuffer;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;

/**
 * Folds a file's channels into ours, by where each is meant to stand. JavaCV's own conversion goes
 * by their number alone, and so takes the centre of a 3.0 file for bass and drops it.
 */
final class Downmix {
  /** ITU-R BS.775 mixes a channel into both sides 3 dB down. */
  private static final double CENTRE = Math.sqrt(0.5);

  /** The share of each of the file's channels in the left, and in the right. */
  private final double[] left;

  private final double[] right;

  /** A channel that has no stated place counts as a centre. */
  Downmix(AVChannelLayout layout, int count) {
    left = new double[count];
    right = new double[count];
    for (int i = 0; i < count; i++) {
      String place = count == 2 ? (i == 0 ? "FL" : "FR") : placeOf(layout, i);
      boolean isLeft = place.matches("[A-Z]{1,2}L|FLC");
      boolean isRight = place.matches("(?!USR)[A-Z]{1,2}R|FRC");
      boolean isBass = place.startsWith("LFE") && count > 1;
      left[i] = isLeft ? 1 : isRight || isBass ? 0 : CENTRE;
      right[i] = isRight ? 1 : isLeft || isBass ? 0 : CENTRE;
    }
  }

  int count() {
    return left.length;
  }

  /** Each side is a weighted mean, and so cannot clip. */
  ShortBuffer apply(ShortBuffer interleaved, Channels channels) {
    double scale = 1 / Math.max(DoubleStream.of(left).sum(), DoubleStream.of(right).sum());
    ShortBuffer mixed = ShortBuffer.allocate(interleaved.remaining() / count() * channels.count);
    while (mixed.hasRemaining()) {
      double inLeft = 0;
      double inRight = 0;
      for (int i = 0; i < count(); i++) {
        short sample = interleaved.get();
        inLeft += sample * left[i] * scale;
        inRight += sample * right[i] * scale;
      }
      if (channels == Channels.MONO) {
        mixed.put((short) Math.round((inLeft + inRight) / 2));
      } else {
        mixed.put((short) Math.round(inLeft)).put((short) Math.round(inRight));
      }
    }
    return mixed.flip();
  }

  /** As FFmpeg abbreviates it, such as FL for front left. */
  private static String placeOf(AVChannelLayout layout, int index) {
    var name = new byte[16];
    av_channel_name(name, name.length, av_channel_layout_channel_from_index(layout, index));
    return new String(name, UTF_8).trim();
  }
}
