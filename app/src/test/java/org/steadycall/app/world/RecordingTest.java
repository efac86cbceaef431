package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
   * Plays a video to its end. It gives the times of the flashes, and then those of the beeps of one
   * pitch.
   */
  private static final String PLAY =
      """
      async (video, pitch) => {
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
          const sum = (wave) => sound.slice(at, at + 480).reduce((total, it, i) => total + it * wave(2 * Math.PI * pitch * i / 48000), 0);
          if (Math.hypot(sum(Math.sin), sum(Math.cos)) / 240 > 0.1) {
            if (at - last > 12000) beeps.push(at / 48);
            last = at;
          }
        }
        return flashes.join(' ') + ',' + beeps.join(' ');
      }
      """;

  /** Plays both at once, and returns the lag of each. */
  private List<Double> soundLagsInChromium(Path guests, Path hosts) throws Exception {
    Path page =
        Files.writeString(
            folder.resolve("player.html"),
            "<video id=guests src=%s width=320></video><video id=hosts src=%s width=320></video>"
                .formatted(guests.getFileName(), hosts.getFileName()));
    Chromium browser = browser("--allow-file-access-from-files");
    browser.open(page.toUri().toString(), "window.play = " + PLAY);
    browser.await("guests.readyState > 1 && hosts.readyState > 1");
    String times =
        browser.evaluate(
            "Promise.all([play(guests, %d), play(hosts, %d)]).then((all) => all.join())"
                .formatted(HOSTS_PITCH, GUESTS_PITCH));
    assertThat(times).as("Chromium plays them to the end").contains(",");
    List<List<Double>> series =
        Stream.of(times.split(",", -1))
            .map(list -> Stream.of(list.split(" ", -1)).map(Double::valueOf).toList())
            .toList();
    return List.of(
        Footage.lag(series.get(0), series.get(1)), Footage.lag(series.get(2), series.get(3)));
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

  @Override
  List<String> program() {
    return Processes.warmSteadycall();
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
    var lags =
        new ArrayList<>(
            List.of(
                footage.soundLag(resized, HOSTS_PITCH), footage.soundLag(killed, GUESTS_PITCH)));
    lags.addAll(soundLagsInChromium(resized, killed));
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
}
