package org.steadycall.media.pattern;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.steadycall.media.picture.Canvas;
import org.steadycall.media.picture.PictureSize;

/**
 * Writes the time of day, to the millisecond, high on a picture, but below what a window may crop.
 * Two of them in one photograph show a call's delay.
 */
final class DigitalClock {
  private static final DateTimeFormatter FORM =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

  private static final String CHARACTERS = "0123456789:.";

  /** Each character as five rows of three dots, a row to an octal digit. */
  private static final List<String> GLYPHS =
      List.of(
          "75557", "26227", "71747", "71717", "55711", "74717", "74757", "71111", "75757", "75717",
          "02020", "00002");

  /** The picture is so many dots wide, and the time takes 48 of them. */
  private static final int DOTS_ACROSS = 200;

  private static final byte WHITE = (byte) 225;

  private DigitalClock() {}

  /** A picture that is too small for it gets none. */
  static void draw(LocalTime time, Canvas canvas, PictureSize size) {
    String text = FORM.format(time);
    int dot = Math.max(1, size.width() / DOTS_ACROSS);
    int left = (size.width() - 4 * dot * text.length()) / 2;
    int top = size.height() / 5;
    if (left < 0 || top + 5 * dot > size.height() / 2) {
      return;
    }
    for (int i = 0; i < text.length(); i++) {
      String glyph = GLYPHS.get(CHARACTERS.indexOf(text.charAt(i)));
      for (int y = 0; y < 5 * dot; y++) {
        for (int column = 0; column < 3; column++) {
          if (((glyph.charAt(y / dot) - '0') & (4 >> column)) != 0) {
            int at = canvas.row(0, top + y) + left + dot * (4 * i + column);
            Arrays.fill(canvas.pixels(), at, at + dot, WHITE);
          }
        }
      }
    }
  }
}
