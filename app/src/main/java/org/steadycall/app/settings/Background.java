package org.steadycall.app.settings;

import java.nio.file.Path;
import java.util.Optional;

/** What hides the room behind the user: a blur, or else an image. */
public record Background(Optional<Path> image) {
  public static final Background BLUR = new Background(Optional.empty());

  /** Takes {@code blur}, {@code none} or a path. It is empty for none. */
  public static Optional<Background> parse(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("The background must be blur, none or an image's file.");
    } else if (text.strip().equalsIgnoreCase("none")) {
      return Optional.empty();
    }
    return Optional.of(
        text.strip().equalsIgnoreCase("blur")
            ? BLUR
            : new Background(Optional.of(Path.of(text).toAbsolutePath())));
  }

  /** As {@link #parse} takes it. */
  @Override
  public String toString() {
    return image.map(Path::toString).orElse("blur");
  }
}
