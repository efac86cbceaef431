package org.steadycall.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;

class PictureWorkerTest {
  @Test
  void thePictureAfterAFailureGetsANewJobAndFailuresInARowAreToldOnce() throws Exception {
    var failures = new CopyOnWriteArrayList<Throwable>();
    var jobs = new AtomicInteger();
    var shown = new CompletableFuture<Integer>();
    Supplier<PictureWorker.Job> twoFail =
        () ->
            new PictureWorker.Job() {
              private final int number = jobs.incrementAndGet();

              @Override
              public void process(Picture picture) {
                if (number < 3) {
                  throw new IllegalStateException();
                }
                shown.complete(number);
              }

              @Override
              public void close() {}
            };
    try (var worker = new PictureWorker("test", twoFail, failures::add)) {
      new Camera(
              new Source.TestPattern(),
              () -> shown.isDone() || Thread.currentThread().isInterrupted(),
              worker::offer)
          .run(Demand.inFull(new PictureSize(32, 32)), new Playhead());
    }

    assertThat(shown).isCompletedWithValue(3);
    assertThat(failures).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"8192, 1920x1080", "3600, 1280x720", "1350, 770x432"})
  void aLevelLimitsThePictureToWhatFitsIt(int macroblocks, String size) {
    assertThat(new PictureSize(1920, 1080).withinMacroblocks(macroblocks)).hasToString(size);
  }
}
