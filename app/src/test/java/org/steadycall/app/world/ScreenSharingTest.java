package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The host shares a player's window, on an X server and a sound server of the test's own. */
class ScreenSharingTest extends OneMachine {
  private static final int BEEP = 1000;
  private static final int VOICE = 3000;
  private static final int OTHER_PROGRAM = 2000;

  private void startDesktop() throws Exception {
    processes.set(
        "DISPLAY",
        ":"
            + processes
                .talkTo(
                    "x",
                    machine.enter(),
                    "Xvfb",
                    "-displayfd",
                    1,
                    "-screen",
                    0,
                    "1000x600x24",
                    "-nolisten",
                    "tcp",
                    "-nolisten",
                    "unix")
                .inputReader()
                .readLine());
    processes.startSoundServer();
  }

  private void show(String title, int left, Object... source) throws Exception {
    processes.start(
        title,
        machine.enter(),
        "env",
        "SDL_RENDER_DRIVER=software",
        "SDL_FRAMEBUFFER_ACCELERATION=0",
        "ffplay",
        "-v",
        "error",
        "-window_title",
        title,
        "-left",
        left,
        "-top",
        20,
        Processes.words(source));
    await(
        title,
        () -> processes.start("last", machine.enter(), "xprop", "-name", title).waitFor() == 0);
  }

  @Override
  List<String> program() {
    return Processes.warmSteadycall();
  }

  @Test
  void aWindowArrivesAloneWithItsOwnSoundAndNoOther() throws Exception {
    startDesktop();
    Path page = footage.page(640, 360);
    show(
        "Agenda",
        20,
        footage.ffmpeg(
            "long.mkv",
            "-stream_loop",
            60,
            "-i",
            footage.flashesAndBeeps(page, BEEP),
            "-c",
            "copy"));
    show(
        "Private",
        500,
        "-f",
        "lavfi",
        "color=red:size=320x240:rate=2[out0];sine=" + OTHER_PROGRAM + "[out1]");
    Path inRoom = folder.resolve("room.wav");
    Path seen = folder.resolve("seen.y4m");
    Path heard = folder.resolve("heard.wav");
    Path recording = folder.resolve("call.mp4");
    host("--share", "agenda", "--share-sound", "--speaker", "room");
    Process guest =
        guest(
            "--mic",
            footage.tones(VOICE, VOICE),
            "--speaker",
            heard,
            "--size",
            "640x360",
            "--video-out",
            seen,
            "--record",
            recording,
            "--duration",
            8);
    awaitSaid("guest", "Connected.");
    Process ear =
        processes.start("ear", "parecord", "--device=room.monitor", "--latency-msec=50", inRoom);

    assertThat(guest.waitFor()).as(processes.log("guest")).isZero();

    ear.destroy();
    double lag = footage.soundLag(recording, BEEP);
    double voice = footage.level(inRoom, 0, VOICE);
    double echo = footage.level(heard, 0, VOICE) - voice;
    double psnr = psnrOfText(footage.ffmpeg("seen.png", "-i", seen, "-update", 1), page);
    System.out.printf(
        "A shared window's text had %.0f dB, and its sound followed by %.0f ms. The guest's voice came back at %.0f dB%n",
        psnr, lag, echo);
    assertThat(voice).as("the guest's voice in the host's room").isGreaterThan(-20);
    assertThat(echo).isLessThan(-30);
    assertThat(footage.level(heard, 0, OTHER_PROGRAM) - footage.level(inRoom, 0, OTHER_PROGRAM))
        .as("another program's sound")
        .isLessThan(-30);
    assertThat(psnr).isGreaterThan(30);
    assertThat(lag).isBetween(-150.0, 150.0);
  }

  @Test
  void theSharersOwnRecordingHasTheSharedPictureLarge() throws Exception {
    startDesktop();
    show("Sheet", 20, "-f", "lavfi", "color=white:size=320x180:rate=2");
    Path recording = folder.resolve("call.mp4");
    Process host = host("--share", "sheet", "--record", recording, "--duration", 2);
    guest();
    assertThat(host.waitFor()).as(processes.log("host")).isZero();
    Path pixel =
        footage.ffmpeg(
            "pixel.gray",
            "-sseof",
            -0.5,
            "-i",
            recording,
            "-vf",
            "scale=1:1:flags=area",
            "-frames:v",
            1,
            "-f",
            "rawvideo",
            "-pix_fmt",
            "gray");
    assertThat(Files.readAllBytes(pixel)[0] & 0xff).as("the mean brightness").isGreaterThan(200);
  }

  /** Of the part above the patch, which the other window partly covers. */
  private double psnrOfText(Path seen, Path page) throws Exception {
    String said =
        processes.run(
            "ffmpeg",
            "-i",
            seen,
            "-i",
            page,
            "-lavfi",
            "[0]crop=640:128:0:0,format=gray[a];[1]crop=640:128:0:0,format=gray[b];[a][b]psnr",
            "-f",
            "null",
            "-");
    return Double.parseDouble(
        Pattern.compile("average:([\\d.]+)")
            .matcher(said)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1));
  }
}
