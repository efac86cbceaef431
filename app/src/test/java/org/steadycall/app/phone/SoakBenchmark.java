package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.stats.Figure;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;

/**
 * Makes demo calls in one process, and prints what it holds: {@code SoakBenchmark CALLS SECONDS}.
 * Linux only.
 */
public final class SoakBenchmark {
  private SoakBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    int calls = Integer.parseInt(arguments[0]);
    double seconds = Double.parseDouble(arguments[1]);
    var events = new LinkedBlockingQueue<PhoneEvent>();
    try (Phone phone = plan(seconds).newPhone(events::add)) {
      var delay = new DoubleSummaryStatistics();
      int tenths = 0;
      for (int ended = 0; ended < calls; ) {
        PhoneEvent event = events.take();
        if (event instanceof PhoneEvent.CameraReady) {
          phone.callDemo(false);
        } else if (event instanceof PhoneEvent.Ended end) {
          assertThat(end.summary().worked()).as(end.toString()).isTrue();
          ended++;
          phone.callDemo(false);
        } else if (event instanceof PhoneEvent.Measured measured) {
          delay.accept(measured.sample().get(Figure.DELAY));
          // Each line is taken a second before a call's end, or a tenth's.
          double done = (ended + (measured.sample().seconds() + 1) / seconds) / calls;
          if (done * 10 >= tenths + 1) {
            System.out.printf(
                "%3d%%  %s  %s  delay %.1f ms%n",
                10 * ++tenths, status("VmRSS"), status("Threads"), delay.getAverage());
            delay = new DoubleSummaryStatistics();
          }
        }
      }
    }
  }

  private static Plan plan(double seconds) throws IOException {
    Path folder = Files.createTempDirectory("soak");
    return Plans.of(
        new Plan.Demo(),
        folder,
        new PictureSize(640, 360),
        Optional.of(TimeDelta.seconds(seconds)),
        settings -> settings.withSpeaker(Optional.of(folder.resolve("heard.wav").toString())));
  }

  private static String status(String name) throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith(name))
        .findFirst()
        .orElseThrow()
        .replaceAll("\\s+", " ");
  }
}
