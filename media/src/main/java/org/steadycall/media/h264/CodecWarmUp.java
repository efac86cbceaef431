package org.steadycall.media.h264;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.concurrent.atomic.AtomicInteger;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.PictureSize;

/**
 * Has Java load the video codecs and link their methods, which would hold a call's first picture
 * up.
 */
public final class CodecWarmUp {
  private static final PictureSize SIZE = new PictureSize(320, 180);
  private static final int PICTURES = 2;

  private CodecWarmUp() {}

  /** Returns how many pictures were decoded. */
  public static int run() {
    var taken = new AtomicInteger();
    var decoded = new AtomicInteger();
    try (var encoder = new AdaptiveEncoder(H264Profile.HIGH, SIZE);
        var decoder = new H264Decoder()) {
      new Camera(
              new Source.TestPattern(),
              () -> taken.get() == PICTURES,
              picture -> {
                taken.incrementAndGet();
                byte[] frame = encoder.encode(picture, Content.CAMERA, kbps(500), false).data();
                decoder.decode(frame, shown -> decoded.incrementAndGet());
              })
          .run(Demand.inFull(SIZE), new Playhead());
    }
    return decoded.get();
  }
}
