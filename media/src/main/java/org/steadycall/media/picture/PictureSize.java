package org.steadycall.media.picture;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A width and height in pixels. */
public record PictureSize(int width, int height) {
  /** One H.264 macroblock. */
  private static final int MIN_SIDE = 16;

  private static final int MAX_SIDE = 4096;
  private static final Pattern TEXT = Pattern.compile("(\\d{1,5})\\s*[xX×]\\s*(\\d{1,5})");

  /** Reads a size that video can be sent at, such as {@code 1280x720}. */
  public static PictureSize parse(String text) {
    Matcher match = TEXT.matcher(text.strip());
    if (!match.matches()) {
      throw new IllegalArgumentException("Write the size as WIDTHxHEIGHT, such as 1280x720.");
    }
    var size = new PictureSize(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)));
    if (Math.min(size.width, size.height) < MIN_SIDE
        || Math.max(size.width, size.height) > MAX_SIDE) {
      throw new IllegalArgumentException(
          "Each side must be from %d to %d pixels.".formatted(MIN_SIDE, MAX_SIDE));
    }
    return size;
  }

  /** This shape, shrunk if need be to fit {@code limit}, with the even sides that 4:2:0 needs. */
  public PictureSize fittedWithin(PictureSize limit) {
    return scaled(Math.min(1, scaleToFit(limit)));
  }

  /** By how much this shape is to be scaled, to just fit {@code room}. */
  public double scaleToFit(PictureSize room) {
    return Math.min((double) room.width / width, (double) room.height / height);
  }

  /** This shape, shrunk if need be until H.264 codes it in that many blocks of 16 by 16 pixels. */
  public PictureSize withinMacroblocks(int most) {
    PictureSize size = this;
    for (int wide = width;
        wide > MIN_SIDE && (size.width + 15) / 16 * ((size.height + 15) / 16) > most;
        wide--) {
      size = scaled((double) wide / width);
    }
    return size;
  }

  /** With even sides. */
  public PictureSize scaled(double scale) {
    return new PictureSize(even(width * scale), even(height * scale));
  }

  public int pixels() {
    return width * height;
  }

  private static int even(double side) {
    return Math.max(2, (int) Math.round(side) & ~1);
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
