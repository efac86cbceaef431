package org.steadycall.media.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_PRI_BT709;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_RANGE_MPEG;
import static org.bytedeco.ffmpeg.global.avutil.AVCOL_TRC_BT709;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_get_ref_count;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.H264Decoder;
import org.steadycall.media.h264.H264Encoder;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** Pictures arrive upright, in true colours and at their true speed. */
class AnyPictureTest {
  /** Green, with a red quarter at the top left. */
  private static final String CORNER =
      "color=0x28C83C:size=128x64,format=rgb24,drawbox=w=64:h=32:color=red:thickness=fill";

  @TempDir Path folder;

  /** What the other side's decoder gives for the source's first picture. */
  private static Picture received(Path clip) throws Exception {
    var shown = new ArrayList<Picture>();
    try (var camera = new Filming(clip);
        var picture = camera.picture();
        var encoder = new H264Encoder(H264Profile.HIGH);
        var decoder = new H264Decoder()) {
      decoder.decode(
          encoder.encode(picture, picture.size(), Content.CAMERA, mbps(4), true).data(),
          each -> shown.add(each.share()));
    }
    return shown.get(0);
  }

  private static int[] quarter(Picture picture, int column, int row) {
    return Clips.rgbAt(
        picture,
        picture.size().width() * (1 + 2 * column) / 4,
        picture.size().height() * (1 + 2 * row) / 4);
  }

  /** The quarters in reading order, with R for red. */
  private static String layout(Picture picture) {
    return IntStream.range(0, 4)
        .mapToObj(i -> quarter(picture, i % 2, i / 2)[0] > 150 ? "R" : ".")
        .collect(Collectors.joining());
  }

  private static void assertGreen(int[] rgb, int tolerance) {
    assertThat(rgb[0]).isCloseTo(40, within(tolerance));
    assertThat(rgb[1]).isCloseTo(200, within(tolerance));
    assertThat(rgb[2]).isCloseTo(60, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bgr24", "bgra", "rgb555le"})
  void rgbThatIsStoredBottomUpArrivesUpright(String pixels) throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("x.avi"),
            CORNER + ",vflip",
            "-t",
            "1",
            "-c:v",
            "rawvideo",
            "-pix_fmt",
            pixels,
            "-flipped_raw_rgb",
            "1");
    try (Picture shown = received(clip)) {
      assertThat(layout(shown)).isEqualTo("R...");
      assertGreen(quarter(shown, 1, 1), 9);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gray16le",
        "pal8",
        "yuv444p10le",
        "gbrp",
        "yuva420p",
        "yuv410p",
        "uyvy422",
        "bayer_rggb8",
        "monow"
      })
  void anOddPixelFormatArrivesAtItsSize(String pixels) throws Exception {
    Path raw = Files.write(folder.resolve("raw"), new byte[64 * 32 * 24]);
    Path clip =
        Clips.convert(
            folder.resolve("x.nut"),
            "-f",
            "rawvideo",
            "-pixel_format",
            pixels,
            "-video_size",
            "64x32",
            "-i",
            raw.toString(),
            "-c",
            "copy");
    try (Picture shown = received(clip)) {
      assertThat(shown.size()).isEqualTo(new PictureSize(64, 32));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "90, false",
    "180, false",
    "270, false",
    "0, true",
    "90, true",
    "180, true",
    "270, true"
  })
  void aDisplayMatrixIsFollowedAsAPlayerFollowsIt(String degrees, boolean mirrored)
      throws Exception {
    Path plain =
        Clips.make(folder.resolve("plain.mp4"), CORNER, "-t", "0.2", "-pix_fmt", "yuv420p");
    Path tagged =
        Clips.convert(
            folder.resolve("tagged.mp4"),
            "-display_rotation",
            degrees,
            mirrored ? "-display_hflip" : "-nodisplay_hflip",
            "-i",
            plain.toString(),
            "-c",
            "copy");
    Path played = Clips.convert(folder.resolve("played.y4m"), "-i", tagged.toString());
    try (Picture shown = received(tagged);
        Picture expected = received(played)) {
      assertThat(shown.size()).isEqualTo(expected.size());
      assertThat(layout(shown)).isEqualTo(layout(expected)).containsOnlyOnce("R");
      assertThat(shown.size() + layout(shown)).isNotEqualTo("128x64R...");
    }
  }

  @Test
  void pixelsThatAreNotSquareBecomeSo() throws Exception {
    Path clip =
        Clips.make(folder.resolve("x.mkv"), CORNER + ",setsar=3/2", "-t", "0.2", "-c:v", "ffv1");
    try (Picture shown = received(clip)) {
      assertThat(shown.size()).isEqualTo(new PictureSize(192, 64));
    }
  }

  @Test
  void twoFieldsAreNotShownAsAComb() throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("x.mkv"),
            "color=size=64x64,format=yuv422p,geq=lum=40+160*mod(Y+N\\,2):cb=128:cr=128,setfield=tff",
            "-t",
            "0.4",
            "-c:v",
            "ffv1");
    try (Picture shown = received(clip)) {
      assertThat(Clips.rgbAt(shown, 32, 32)[1])
          .isCloseTo(Clips.rgbAt(shown, 32, 33)[1], within(20));
    }
  }

  @ParameterizedTest
  @CsvSource({"y4m, bt601, 6", "mkv, bt709, 1", "mkv, bt2020, 1", "mkv, smpte240m, 1"})
  void everyStreamSaysWhatItsColoursMean(String container, String matrix, int tag)
      throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("x." + container),
            CORNER + ",scale=1280:720:out_color_matrix=" + matrix + ",setsar=1,format=yuv420p",
            "-t",
            "0.1",
            "-c:v",
            container.equals("mkv") ? "ffv1" : "wrapped_avframe");
    try (Picture shown = received(clip)) {
      AVFrame frame = shown.frame();
      assertThat(
              List.of(
                  frame.colorspace(),
                  frame.color_primaries(),
                  frame.color_trc(),
                  frame.color_range()))
          .containsExactly(tag, AVCOL_PRI_BT709, AVCOL_TRC_BT709, AVCOL_RANGE_MPEG);
      assertGreen(quarter(shown, 1, 1), 5);
    }
  }

  @Test
  void aPhonesHighDynamicRangeIsNotWashedOut() throws Exception {
    String toHlg =
        ",scale=in_primaries=bt709:in_transfer=bt709:out_primaries=bt2020:out_transfer=arib-std-b67:out_color_matrix=bt2020,format=yuv420p10le";
    Path clip = Clips.make(folder.resolve("x.mkv"), CORNER + toHlg, "-t", "0.1", "-c:v", "ffv1");
    try (Picture shown = received(clip)) {
      int[] green = quarter(shown, 1, 1);
      assertThat(green[1] - green[0]).isGreaterThan(110);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mkv", "h264"})
  void aSlowFileIsNotHurried(String container) throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("x." + container), "testsrc2=size=64x64:rate=4/5", "-frames:v", "3");
    try (var camera = new Filming(clip);
        var first = camera.picture();
        var second = camera.picture()) {
      assertThat(second.takenAt().since(first.takenAt()).toSeconds()).isGreaterThan(1.1);
    }
  }

  @Test
  void aClipsPictureJoinsWhereItsSoundIs() throws Exception {
    Path clip =
        Clips.make(
            folder.resolve("x.mkv"),
            "color=size=32x32:rate=10:duration=20,geq=lum=20+N:cb=128:cr=128[out0];sine=duration=20[out1]",
            "-c:v",
            "ffv1",
            "-g",
            "1",
            "-c:a",
            "pcm_s16le");
    var playhead = new Playhead();
    Threads.sleepUntil(playhead.start().plus(seconds(1)), () -> false);
    try (var camera = new Filming(clip, playhead);
        var first = camera.picture()) {
      assertThat(first.frame().data(0).get() & 0xff).isGreaterThanOrEqualTo(20 + 9);
    }
  }

  @Test
  void aCamerasPacketLetsGoOfTheDriversMemory() {
    Ffmpeg.load();
    AVPacket packet = av_packet_alloc();
    av_new_packet(packet, 3);
    packet.data().put(new byte[] {1, 2, 3});
    AVBufferRef drivers = av_buffer_ref(packet.buf());
    Grabber.detach(packet);
    drivers.data().put(new byte[3]);
    assertThat(av_buffer_get_ref_count(drivers)).isOne();
    assertThat(packet.data().get(2)).isEqualTo((byte) 3);
    av_buffer_unref(drivers);
    av_packet_free(packet);
  }
}
