package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;

/** Recordings of real calls, as other programs play them. */
@Isolated("Two recorders need both cores. Starved, they skip frames, and each flash shows late.")
@Execution(ExecutionMode.SAME_THREAD)
class RecordingTest extends OneMachine {
  private static final int HOSTS_PITCH = 1000;
  private static final int GUESTS_PITCH = 3000;

  /**
   * Plays the page's video to its end. It gives the times of the flashes, and then those of the
   * beeps of one pitch.
   */
  private static final String PLAY =
      """
      (async () => {
        const video = document.querySelector('video');
        const pen = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
        const flashes = [];
        let wasLit = true;
        video.requestVideoFrameCallback(function look() {
          // A late callback finds a later picture than the one that it was for, so the time is the picture's own.
          const frame = new VideoFrame(video);
          pen.drawImage(frame, 632, 352, 16, 16, 0, 0, 1, 1);
          const lit = pen.getImageData(0, 0, 1, 1).data[0] > 128;
          if (lit && !wasLit) flashes.push(frame.timestamp / 1000);
          frame.close();
          wasLit = lit;
          video.requestVideoFrameCallback(look);
        });
        await new Promise((done, fail) => {
          Object.assign(video, {onended: done, onerror: fail}).play().catch(fail);
        });
        const file = await (await fetch(video.src)).arrayBuffer();
        const sound = (await new OfflineAudioContext(1, 1, 48000).decodeAudioData(file)).getChannelData(0);
        const beeps = [];
        for (let at = 0, last = 0; at + 480 < sound.length; at += 480) {
          const sum = (wave) => sound.slice(at, at + 480).reduce((total, it, i) => total + it * wave(2 * Math.PI * %d * i / 48000), 0);
          if (Math.hypot(sum(Math.sin), sum(Math.cos)) / 240 > 0.1) {
            if (at - last > 12000) beeps.push(at / 48);
            last = at;
          }
        }
        return flashes.join(' ') + ',' + beeps.join(' ');
      })()
      """;

  private double soundLagInChromium(Chromium browser, Path recording, int pitch) throws Exception {
    Path page =
        Files.writeString(
            folder.resolve(pitch + ".html"),
            "<video id=v%d src=%s></video>".formatted(pitch, recording.getFileName()));
    browser.open(page.toUri().toString(), "");
    browser.await("v%d.readyState > 1".formatted(pitch));
    String times = browser.evaluate(PLAY.formatted(pitch));
    assertThat(times).as("Chromium plays it to the end").contains(",");
    List<List<Double>> both =
        Stream.of(times.split(",", -1))
            .map(list -> Stream.of(list.split(" ", -1)).map(Double::valueOf).toList())
            .toList();
    return Footage.lag(both.get(0), both.get(1));
  }

  private Process playInFfplay(Path recording) throws Exception {
    return processes.start(
        recording.getFileName() + ".log",
        "env",
        "SDL_VIDEODRIVER=dummy",
        "SDL_AUDIODRIVER=dummy",
        "ffplay",
        "-v",
        "error",
        "-x",
        160,
        "-y",
        90,
        "-autoexit",
        recording);
  }

  private static long matchesIn(Path stats, String pattern) throws Exception {
    return Pattern.compile(pattern)
        .matcher(Files.exists(stats) ? Files.readString(stats) : "")
        .results()
        .map(found -> found.group())
        .distinct()
        .count();
  }

  @Test
  void oneAcrossAChangeOfSizeAndOneThatWasKilledBothPlayInSync() throws Exception {
    Path page = footage.page(800, 450);
    Path hostsClip = footage.flashesAndBeeps(page, HOSTS_PITCH);
    Path guestsClip = footage.flashesAndBeeps(page, GUESTS_PITCH);
    Path killed = folder.resolve("killed.mp4");
    Path resized = folder.resolve("resized.mp4");
    Path stats = folder.resolve("guest.jsonl");
    Process host =
        host(
            "--camera",
            hostsClip,
            "--mic",
            hostsClip,
            "--record",
            killed,
            "--script",
            Files.writeString(folder.resolve("script"), "at 2 s: max-rate 160"));
    Process guest =
        guest(
            "--camera",
            guestsClip,
            "--size",
            "320x180",
            "--mic",
            guestsClip,
            "--record",
            resized,
            "--stats",
            stats);
    await(
        "two sizes",
        () ->
            matchesIn(stats, "frameWidth.:[1-9]\\d+,") > 1 && matchesIn(stats, "t_s.:\\d+\\.") > 8);
    assertThat(processes.log("guest")).contains("is recording");

    host.destroyForcibly().waitFor();
    guest.destroy();
    guest.waitFor();

    List<Process> players = List.of(playInFfplay(resized), playInFfplay(killed));
    Chromium browser = browser("--allow-file-access-from-files");
    List<Double> lags =
        List.of(
            footage.soundLag(resized, HOSTS_PITCH),
            footage.soundLag(killed, GUESTS_PITCH),
            soundLagInChromium(browser, resized, HOSTS_PITCH),
            soundLagInChromium(browser, killed, GUESTS_PITCH));
    System.out.printf(
        "Sound followed the picture, resized and killed, by %.0f and %.0f ms in FFmpeg, and %.0f and %.0f in Chromium%n",
        lags.toArray());
    assertThat(lags).allSatisfy(lag -> assertThat(lag).isBetween(-90.0, 125.0));
    assertThat(footage.soundLag(resized, GUESTS_PITCH, "8:8:1116:93"))
        .as("the recorder's own voice, against its own picture in the corner")
        .isBetween(-90.0, 125.0);
    for (Process player : players) {
      assertThat(player.waitFor()).isZero();
    }
    assertThat(processes.log("resized.mp4.log") + processes.log("killed.mp4.log")).isBlank();
  }

  @Test
  void aFullDiskEndsAHeadlessRunAndLeavesAFileThatPlays() throws Exception {
    Path recording = folder.resolve("full.mp4");
    Process host = host("--record", recording);
    guest("--camera", "pattern", "--size", "320x180");
    await("a second of it", () -> Files.exists(recording) && Files.size(recording) > 5000);

    processes.run("prlimit", "--pid", host.pid(), "--fsize=" + (Files.size(recording) + 20_000));

    assertThat(host.waitFor()).isOne();
    assertThat(processes.log("host")).contains("What was written so far still plays.");
    assertThat(
            processes
                .run("ffmpeg", "-v", "error", "-xerror", "-i", recording, "-f", "framecrc", "-")
                .lines()
                .filter(line -> line.startsWith("0,")))
        .hasSizeGreaterThan(5);
  }
}
