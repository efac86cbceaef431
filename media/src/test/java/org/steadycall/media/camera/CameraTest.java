package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.DataRate.mbps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.H264Decoder;
import org.steadycall.media.h264.H264Encoder;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.picture.Y4mWriter;

class CameraTest {
  private static final PictureSize HD = Filming.HD;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mjpeg, yuvj422p, pc, smpte170m, 642x362, avi",
    "rawvideo, yuyv422, tv, smpte170m, 330x250, nut",
    "rawvideo, nv12, tv, smpte170m, 1922x1082, nut",
    "ffv1, yuv420p, pc, smpte170m, 321x241, mkv",
    "ffv1, yuv420p, tv, bt709, 1280x720, mkv",
    "png, rgb24, pc, bt709, 333x201, png"
  })
  void everyFormatKeepsItsColourOutToTheEdge(
      String codec, String pixels, String range, String matrix, String size, String container)
      throws Exception {
    String filter =
        "color=0xE06020:size=64x64,format=rgb24,scale=size=%s:out_range=%s:out_color_matrix=%s,setsar=1"
            .formatted(size, range, matrix);
    Path clip =
        Clips.make(
            folder.resolve("a clip é." + container),
            filter,
            "-frames:v",
            "1",
            "-c:v",
            codec,
            "-pix_fmt",
            pixels,
            "-color_range",
            range);
    var corners = new ArrayList<int[]>();
    try (var camera = new Filming(clip);
        var picture = camera.picture();
        var encoder = new H264Encoder(H264Profile.HIGH);
        var decoder = new H264Decoder()) {
      decoder.decode(
          encoder
              .encode(picture, picture.size().fittedWithin(HD), Content.CAMERA, mbps(4), false)
              .data(),
          shown -> {
            assertThat(shown.size()).isEqualTo(PictureSize.parse(size).fittedWithin(HD));
            corners.add(Clips.rgbAt(shown, 0, 0));
            corners.add(Clips.rgbAt(shown, shown.size().width() - 1, shown.size().height() - 1));
          });
    }
    assertThat(corners)
        .hasSize(2)
        .allSatisfy(
            rgb -> {
              assertThat(rgb[0]).isCloseTo(0xE0, within(5));
              assertThat(rgb[1]).isCloseTo(0x60, within(5));
              assertThat(rgb[2]).isCloseTo(0x20, within(5));
            });
  }

  @Test
  void aFileLoops() throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("two.y4m"),
            "color=size=32x32:rate=30,geq=lum=50+100*N:cb=128:cr=128",
            "-frames:v",
            "2");
    var bright = new ArrayList<Boolean>();
    try (var camera = new Filming(clip)) {
      for (int i = 0; i < 5; i++) {
        try (var picture = camera.picture()) {
          bright.add(Clips.rgbAt(picture, 0, 0)[0] > 100);
        }
      }
    }
    assertThat(bright).containsExactly(false, true, false, true, false);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aPipeYieldsEachFrameWithoutWaitingForTheNextAndThenEnds() throws Exception {
    Path pipe = folder.resolve("camera");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    try (var camera = new Filming(pipe)) {
      try (var writer = new Y4mWriter(pipe, new PictureSize(64, 48))) {
        Clips.film("testsrc2", 30, 1, (i, picture) -> writer.process(picture));
        try (var picture = camera.picture()) {
          assertThat(picture.size()).isEqualTo(new PictureSize(64, 48));
        }
      }
      assertThat(camera.next()).isEqualTo("ended");
    }
  }

  @Test
  void thePatternComesAtTheSizeWanted() throws Exception {
    try (var camera = new Filming("pattern");
        var picture = camera.picture()) {
      assertThat(picture.size()).isEqualTo(HD);
    }
  }

  @Test
  void aFileThatIsNotVideoIsNamed() throws Exception {
    Path notes = Files.writeString(folder.resolve("notes.mp4"), "not video");
    try (var camera = new Filming(notes)) {
      assertThat(camera.next())
          .isEqualTo("The video file " + notes + " holds no video that can be read.");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDeviceThatIsNoCameraIsNamed() throws Exception {
    try (var camera = new Filming("/dev/null")) {
      assertThat(camera.next())
          .asString()
          .startsWith("The camera \"/dev/null\" could not be started");
    }
  }

  @Test
  void aBusyCameraSaysWhatToDo() {
    var busy =
        new Exception("avformat_open_input() error -16: Could not open input \"/dev/video0\".");
    assertThat(Failures.explain(new Source.Device("/dev/video0", "Desk"), busy))
        .hasMessage(
            "The camera \"Desk\" is in use by another program; close that program and try again.");
  }

  @Test
  void aCameraIsFoundByIdNameOrAPartThatOnlyItHas() {
    var front = new Source.Device("7", "Front Camera");
    var rear = new Source.Device("8", "Rear Camera");
    Function<String, Source> find = name -> Cameras.find(name, () -> List.of(front, rear));
    assertThat(Stream.of("8", "rear camera", "Rear").map(find)).containsOnly(rear);
    assertThatThrownBy(() -> find.apply("camera"))
        .hasMessageStartingWith("There is more than one camera");
    assertThatThrownBy(() -> find.apply("Side"))
        .hasMessageStartingWith("There is no camera or file called \"Side\"");
  }

  @Test
  void anIdleCameraDecodesOnePictureInEightAtHalfTheSizeUntilItIsNeeded() {
    Path clip =
        Clips.make(
            folder.resolve("webcam.avi"),
            "testsrc2=size=1920x1080:rate=30",
            "-frames:v",
            "20",
            "-c:v",
            "mjpeg",
            "-pix_fmt",
            "yuvj422p");
    var source = new Source.VideoFile(clip);
    var seen = new ArrayList<String>();
    try (var grabber = new Grabber(source, Input.of(source, HD), () -> seen.size() < 3)) {
      for (var frame = grabber.next(() -> false);
          frame.isPresent();
          frame = grabber.next(() -> false)) {
        seen.add(frame.get().pts() + ":" + frame.get().width());
      }
    }
    assertThat(seen).containsExactly("0:960", "8:960", "16:960", "17:1920", "18:1920", "19:1920");
  }
}
