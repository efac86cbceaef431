package org.steadycall.media.camera;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** One pass over a source. */
interface Frames extends AutoCloseable {
  /** The next frame, valid until the one after it. Empty at the end, or once {@code stop} holds. */
  Optional<AVFrame> next(BooleanSupplier stop);

  @Override
  void close();
}
