package org.steadycall.media.picture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Swaps left and right. It is not thread-safe. */
public final class Mirror implements AutoCloseable {
  private @Nullable Filter filter;

  public Mirror() {}

  /** Returns a picture for the caller to close. */
  public Picture of(Picture picture) {
    if (filter == null || !filter.suits(picture)) {
      close();
      filter = new Filter(picture, List.of("hflip"));
    }
    return filter.apply(picture).orElseThrow();
  }

  @Override
  public void close() {
    if (filter != null) {
      filter.close();
      filter = null;
    }
  }
}
