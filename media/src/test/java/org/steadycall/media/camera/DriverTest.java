package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avutil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.desktop.MacPermissions;
import org.steadycall.media.picture.PictureSize;

/** The listings follow the format strings in FFmpeg's device code; no real camera is involved. */
class DriverTest {
  private static final PictureSize HD = new PictureSize(1280, 720);
  private static final Source.Device CAMERA = new Source.Device("0", "Camera");

  private static Driver.Tool printing(String text) {
    return arguments -> text.lines().toList();
  }

  private static Map<String, String> optionsFor(Driver driver, PictureSize wanted) {
    return driver.input(CAMERA, Mode.best(driver.modes(CAMERA), wanted)).options();
  }

  @Test
  void windowsListsCamerasAndPrefersAFullRate() {
    var driver =
        new DirectShow(
            printing(
                """
          @device_pnp_\\\\?\\usb#vid_046d\\global [HD Webcam] (video)
          @device_cm_{33D9}\\wave_{1} [Microphone (HD Webcam)] (audio)
        [dshow @ 01]   pixel_format=yuyv422  min s=1280x720 fps=5 max s=1280x720 fps=10 (tv, bt470bg/bt709/unknown, topleft)
        [dshow @ 01]   pixel_format=nv12  min s=640x360 fps=5 max s=640x360 fps=30
        [dshow @ 01]   vcodec=mjpeg  min s=1280x720 fps=5 max s=1280x720 fps=60.0002
        """));
    assertThat(driver.devices())
        .containsExactly(new Source.Device("@device_pnp_\\\\?\\usb#vid_046d\\global", "HD Webcam"));
    assertThat(optionsFor(driver, HD))
        .containsEntry("video_size", "1280x720")
        .hasEntrySatisfying(
            "framerate", rate -> assertThat(Double.parseDouble(rate)).isCloseTo(30, within(1e-4)))
        .doesNotContainKey("pixel_format");
    assertThat(optionsFor(driver, new PictureSize(640, 360))).containsEntry("pixel_format", "nv12");
  }

  @Test
  void macListsNeitherScreensNorMicrophones() {
    var driver =
        new AvFoundation(
            printing(
                """
        [AVFoundation indev @ 0x7] AVFoundation video devices:
        [AVFoundation indev @ 0x7] [0] FaceTime HD Camera
        [AVFoundation indev @ 0x7] [1] Capture screen 0
        [AVFoundation indev @ 0x7] AVFoundation audio devices:
        [AVFoundation indev @ 0x7] [0] Built-in Microphone
        [avfoundation @ 0x7]   1920x1080@[15.000000 30.000000]fps
        [avfoundation @ 0x7]   1280x720@[1.000000 60.000000]fps
        [avfoundation @ 0x7]   1280x720@[15.000000 30.000000]fps
        """),
            new MacPermissions(type -> 3, () -> true));
    assertThat(driver.devices()).containsExactly(new Source.Device("0", "FaceTime HD Camera"));
    assertThat(optionsFor(driver, HD))
        .containsEntry("video_size", "1280x720")
        .containsEntry("framerate", "30.0");
  }

  @Test
  void macSaysWhichSettingToOpenOnlyIfTheCameraWasRefused() {
    assertThat(
            new AvFoundation(printing(""), new MacPermissions(type -> 0, () -> true)).modes(CAMERA))
        .isEmpty();
    var refused = new MacPermissions(type -> type.equals("AVMediaTypeVideo") ? 2 : 3, () -> true);
    assertThatThrownBy(() -> new AvFoundation(printing(""), refused).modes(CAMERA))
        .hasMessageEndingWith("Privacy & Security, Camera.");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anFfmpegThatCannotStartIsNotTakenForAnEmptyList() {
    assertThatThrownBy(() -> new DirectShow(new FfmpegTool(() -> "/bin/false")).devices())
        .hasMessageContaining("ffmpeg did not run");
  }

  @Test
  void aScreenThatMacOsKeepsFromUsNamesItsSetting() {
    var screens =
        new MacScreens(arguments -> List.of(), new MacPermissions(type -> 3, () -> false));
    assertThatThrownBy(() -> screens.capture(new Source.Screen(), new Screens.Area(Screens.HIDDEN)))
        .hasMessageContaining("Privacy & Security, Screen Recording");
  }

  /**
   * FFmpeg's dshow parses the rate, and then rounds ten million over it down to the mode's
   * interval.
   */
  @ParameterizedTest
  @CsvSource({
    "59.9402, 166833",
    "29.97, 333667",
    "30, 333333",
    "60.0002, 166666",
    "25, 400000",
    "15, 666667"
  })
  void aDirectShowRateLeadsBackToItsModesInterval(double listed, long interval) {
    String rate =
        new DirectShow(arguments -> List.of())
            .input(
                new Source.Device("@a", "A"),
                Optional.of(new Mode("mjpeg", true, new PictureSize(64, 64), listed)))
            .options()
            .get("framerate");
    Ffmpeg.load();
    try (var parsed = new AVRational()) {
      assertThat(avutil.av_parse_video_rate(parsed, rate)).isZero();
      assertThat(parsed.den() * 10_000_000L / parsed.num()).isEqualTo(interval);
    }
  }
}
