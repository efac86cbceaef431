package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** No picture of the room reaches the other side while a background is chosen. */
class BackgroundTest extends OneMachine {
  /** For each frame, the mean strength of its edges. */
  private double[] edgesIn(Path video) throws Exception {
    byte[] means =
        Files.readAllBytes(
            footage.ffmpeg(
                video.getFileName() + ".gray",
                "-i",
                video,
                "-vf",
                "format=gray,sobel,scale=1:1:flags=area",
                "-f",
                "rawvideo"));
    return IntStream.range(0, means.length).mapToDouble(i -> means[i] & 0xff).toArray();
  }

  @Test
  void everyFrameFromTheFirstIsBlurredInTheCallAndTheRecording() throws Exception {
    Path room =
        footage.ffmpeg(
            "room.y4m",
            "-f",
            "lavfi",
            "-i",
            "smptebars=size=320x180:duration=0.2,noise=alls=60,format=yuv420p");
    Path seen = folder.resolve("seen.y4m");
    Path recording = folder.resolve("call.mp4");
    Process host = host("--camera", room, "--background", "blur", "--record", recording);
    assertThat(guest("--video-out", seen, "--size", "320x180", "--duration", 3).waitFor()).isZero();
    assertThat(host.waitFor()).isZero();
    assertThat(Arrays.stream(edgesIn(room)).min().orElseThrow()).isGreaterThan(100);
    assertThat(Arrays.stream(edgesIn(seen))).hasSizeGreaterThan(10).allMatch(edges -> edges < 15);
    Path corner = footage.ffmpeg("corner.y4m", "-i", recording, "-vf", "crop=256:144:992:24");
    assertThat(Arrays.stream(edgesIn(corner))).hasSizeGreaterThan(10).allMatch(edges -> edges < 15);
  }

  @Test
  void aBackgroundThatFailsStopsThePicture() throws Exception {
    Process host =
        host(
            "--camera",
            "pattern",
            "--background",
            Files.writeString(folder.resolve("beach.png"), "no image"));
    assertThat(host.waitFor()).isOne();
    assertThat(processes.log("host"))
        .contains("no picture of you is sent")
        .doesNotContain("Waiting for a call");
  }
}
