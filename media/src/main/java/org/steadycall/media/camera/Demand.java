package org.steadycall.media.camera;

import java.util.function.BooleanSupplier;
import org.steadycall.media.picture.PictureSize;

/**
 * What is asked of a camera.
 *
 * @param largest the size that its mode should fill
 * @param idle whether nobody needs its pictures just now, so that fewer and smaller ones will do
 */
public record Demand(PictureSize largest, BooleanSupplier idle) {
  public static Demand inFull(PictureSize largest) {
    return new Demand(largest, () -> false);
  }
}
