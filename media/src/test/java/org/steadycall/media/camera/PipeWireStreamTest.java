package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.picture.PictureSize;

/** GStreamer's test source stands in for the desktop. */
@EnabledOnOs(OS.LINUX)
@EnabledIf("hasGstreamer")
class PipeWireStreamTest {
  static boolean hasGstreamer() {
    return Files.exists(Path.of("/usr/bin/gst-launch-1.0"));
  }

  @ParameterizedTest
  @CsvSource({"1366, 768", "1002, 602"})
  void aScreenOfAnyWidthGivesPictures(int width, int height) {
    var sizes = new CopyOnWriteArrayList<PictureSize>();
    new PipeWireStream(
            "videotestsrc is-live=true ! video/x-raw,format=BGRx,width=%d,height=%d"
                .formatted(width, height),
            () -> sizes.size() >= 5)
        .run(picture -> sizes.add(picture.size()));

    assertThat(sizes).containsOnly(new PictureSize(width, height));
  }
}
