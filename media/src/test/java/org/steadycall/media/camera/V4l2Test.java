package org.steadycall.media.camera;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.media.picture.PictureSize;

/** The driver is a model of the kernel's. {@code scripts/vivid.sh} runs a real one. */
@EnabledOnOs(OS.LINUX)
class V4l2Test {
  private record Offer(String format, int width, int height, int fps) {
    int code() {
      return ByteBuffer.wrap(format.getBytes(US_ASCII)).order(ByteOrder.nativeOrder()).getInt();
    }
  }

  @TempDir Path dev;
  private List<Offer> offers = List.of();

  /** As with a UVC webcam, the nodes with odd numbers have only metadata. */
  private boolean answer(Path node, int request, byte[] bytes) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    Stream<Offer> ofFormat = offers.stream().filter(offer -> offer.code() == fields.getInt(4));
    Stream<Runnable> entries =
        switch (request) {
          case V4l2.QUERY_CAPABILITIES ->
              Stream.of(
                  () ->
                      fields
                          .put(16, "Desk".getBytes(US_ASCII))
                          .putInt(84, 0x80800001)
                          .putInt(88, node.toString().matches(".*[13579]") ? 0x800000 : 1));
          case V4l2.LIST_FORMATS ->
              offers.stream()
                  .map(Offer::code)
                  .distinct()
                  .map(code -> () -> fields.putInt(44, code));
          case V4l2.LIST_SIZES ->
              ofFormat.map(
                  offer ->
                      () ->
                          fields.putInt(8, 1).putInt(12, offer.width()).putInt(16, offer.height()));
          case V4l2.TRY_FORMAT ->
              Stream.of(
                  () -> {},
                  () -> fields.putInt(28, 2 * ((fields.getInt(8) + 63) & ~63) * fields.getInt(12)));
          default ->
              ofFormat
                  .filter(
                      offer ->
                          offer.width() == fields.getInt(8) && offer.height() == fields.getInt(12))
                  .map(offer -> () -> fields.putInt(16, 1).putInt(20, 1).putInt(24, offer.fps()));
        };
    Optional<Runnable> entry = entries.skip(fields.getInt(0)).findFirst();
    entry.ifPresent(Runnable::run);
    return entry.isPresent();
  }

  private Map<String, String> optionsFor(int width, int height, Offer... modes) {
    offers = List.of(modes);
    var driver = new V4l2(dev, this::answer);
    var camera = new Source.Device("video0", "Desk");
    return driver
        .input(camera, Mode.best(driver.modes(camera), new PictureSize(width, height)))
        .options();
  }

  @Test
  void aWebcamIsListedOnceUnderANameThatOutlastsReplugging() throws Exception {
    for (String node : List.of("video10", "video2", "video3", "videodev")) {
      Files.createFile(dev.resolve(node));
    }
    Path link = Files.createDirectories(dev.resolve("v4l/by-id")).resolve("usb-Desk-video-index0");
    Files.createSymbolicLink(link, Path.of("../../video2"));
    assertThat(new V4l2(dev, this::answer).devices())
        .containsExactly(
            new Source.Device(link.toString(), "Desk"),
            new Source.Device(dev.resolve("video10").toString(), "Desk"));
  }

  @Test
  void theDriversFrameRatesChooseTheMode() {
    assertThat(
            optionsFor(
                1920, 1080, new Offer("YUYV", 640, 360, 30), new Offer("YUYV", 640, 480, 25)))
        .containsEntry("video_size", "640x360")
        .containsEntry("framerate", "30.0");
  }

  @Test
  void rawPicturesAreTakenUnlessTheyComeTooSlowly() {
    Offer[] modes = {
      new Offer("YUYV", 640, 360, 30), new Offer("YUYV", 1280, 720, 10),
          new Offer("GREY", 1280, 720, 30),
      new Offer("H264", 1280, 720, 30), new Offer("MJPG", 640, 360, 30),
          new Offer("MJPG", 1280, 720, 30)
    };
    assertThat(optionsFor(1280, 720, modes))
        .containsEntry("input_format", "mjpeg")
        .containsEntry("video_size", "1280x720");
    assertThat(optionsFor(640, 360, modes)).containsEntry("input_format", "yuyv422");
  }

  @Test
  void aModeWhoseRowsArePaddedIsPassedOver() {
    assertThat(
            optionsFor(
                1366, 768, new Offer("YUYV", 1366, 768, 30), new Offer("YUYV", 1280, 720, 30)))
        .containsEntry("video_size", "1280x720");
  }

  @Test
  void aCameraThatListsNoSizesKeepsItsOwn() {
    assertThat(optionsFor(1280, 720)).containsOnlyKeys("framerate");
  }
}
