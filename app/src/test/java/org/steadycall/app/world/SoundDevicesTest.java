package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Processes.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.steadycall.app.cli.Run;
import org.steadycall.app.events.Ending;

/** The program on the devices of a PulseAudio server of the test's own. */
@Execution(ExecutionMode.CONCURRENT)
class SoundDevicesTest {
  @TempDir Path folder;
  private Processes processes;
  private Process server;

  @BeforeEach
  void start() throws Exception {
    Processes.require("pulseaudio");
    processes = new Processes(folder);
    startServer();
  }

  private void startServer() throws Exception {
    server =
        processes.startSoundServer(
            "module-null-sink sink_name=ears sink_properties=device.description=Earphones");
  }

  @AfterEach
  void stop() {
    if (processes != null) {
      processes.close();
    }
  }

  /** Returns the module's number. It hears what is played in the room. */
  private String plugIn(String name) throws Exception {
    return processes
        .run(
            "pactl",
            "load-module",
            "module-remap-source",
            "master=room.monitor",
            "source_name=" + name,
            "source_properties=device.description=" + name)
        .strip();
  }

  private Process demo(Object... options) throws IOException {
    return processes.start(
        "app", Processes.steadycall(), "demo", "--headless", "--camera", "none", List.of(options));
  }

  private void awaitSaid(String sentence) throws Exception {
    await(sentence, () -> processes.log("app").contains(sentence));
  }

  /** Whether our one recording is from this source. */
  private boolean records(String source) throws Exception {
    String index =
        processes
            .run("pactl", "list", "short", "sources")
            .lines()
            .filter(line -> line.contains("\t" + source + "\t"))
            .findFirst()
            .orElseThrow()
            .split("\t", -1)[0];
    return processes
        .run("pactl", "list", "short", "source-outputs")
        .lines()
        .filter(line -> line.contains("protocol-native"))
        .map(line -> line.split("\t", -1)[1])
        .toList()
        .equals(List.of(index));
  }

  @Test
  void soundGoesFromTheNamedMicrophoneToTheNamedSpeaker() throws Exception {
    plugIn("Laptop");
    plugIn("Headset");
    assertThat(processes.run(Processes.steadycall(), "devices"))
        .containsSubsequence("Microphones", "Laptop", "Headset", "Speakers", "Earphones  (ears)");

    Process app = demo("--mic", "head", "--speaker", "earphones", "--voice-processing", "off");
    await("the microphone", () -> records("Headset"));
    Path heard = folder.resolve("heard.wav");
    processes.start("recorder", "parecord", "--device=ears.monitor", "--latency-msec=100", heard);
    Path tone = Run.tone(folder);
    await(
        "the tone",
        () ->
            processes.run("paplay", "--device=room", tone).isEmpty()
                && Run.loudestOf(heard) > 3000);
    app.destroy();
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
  }

  @Test
  void aSpeakerThatKeepsRunningDryIsGivenALongerBuffer() throws Exception {
    Process app = demo("--mic", "none", "--speaker", "earphones");
    await("the speaker", () -> bufferedMicros() > 0);

    // The server gives about half of the buffer to the device, and the stream has at most 20 ms of
    // the first.
    await(
        "a longer buffer",
        () -> {
          processes.run(
              "sh", "-c", "kill -STOP $0; sleep 0.1; kill -CONT $0; sleep 0.05", app.pid());
          return bufferedMicros() > 25_000;
        });
  }

  private int bufferedMicros() throws Exception {
    return Pattern.compile("Buffer Latency: (\\d+)")
        .matcher(processes.run("env", "LC_ALL=C", "pactl", "list", "sink-inputs"))
        .results()
        .mapToInt(found -> Integer.parseInt(found.group(1)))
        .sum();
  }

  @Test
  void theWindowRingsAloud() throws Exception {
    Path invite = folder.resolve("invite");
    Path heard = folder.resolve("heard.wav");
    processes.start("recorder", "parecord", "--device=ears.monitor", "--latency-msec=100", heard);
    processes.start(
        "app",
        Processes.steadycall(),
        "listen",
        "--bind",
        "127.0.0.1",
        "--camera",
        "none",
        "--speaker",
        "earphones",
        "--invite-file",
        invite);
    String link = Run.linkIn(invite);
    assertThat(Run.loudestOf(heard)).isZero();

    Run caller = Run.headless(folder.resolve("caller"), "", "call", link);
    await("the ring tone", () -> Run.loudestOf(heard) > 3000);
    caller.stop();
  }

  @Test
  void aMicrophoneMayBeUnpluggedAndPluggedInAgainAndTheServerRestarted() throws Exception {
    plugIn("Laptop");
    processes.run("pactl", "set-default-source", "Laptop");
    String headset = plugIn("Headset");
    Process app = demo("--mic", "Headset");
    await("the headset", () -> records("Headset"));

    processes.run("pactl", "unload-module", headset);
    awaitSaid("The microphone \"Headset\" is unplugged, so the system's default is in use.");
    await("the default", () -> records("Laptop"));
    plugIn("Headset");
    await("the headset again", () -> records("Headset"));

    server.destroy();
    server.waitFor();
    awaitSaid("No speaker was found");
    startServer();
    plugIn("Headset");
    await("the headset on the new server", () -> records("Headset"));
    app.destroy();
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
  }

  @Test
  void aServerThatHangsIsReportedAndHoldsNeitherTheCallNorItsEnd() throws Exception {
    plugIn("Headset");
    Process app = demo("--mic", "Headset", "--camera", "pattern", "--size", "160x90");
    await("the headset", () -> records("Headset"));
    processes.run("kill", "-STOP", server.pid());
    awaitSaid("The microphone is not answering.");
    processes.run("kill", "-CONT", server.pid());
    awaitSaid("The microphone works again.");
    awaitSaid("The other side can be heard.");
    processes.run("kill", "-STOP", server.pid());
    await(
        "a second report",
        () -> processes.log("app").split("microphone is not answering", -1).length > 2);
    app.destroy();
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
    assertThat(processes.log("app")).contains(Ending.hungUp().sentence());
  }

  @Test
  void withNoServerTheSoundCardIsUsedThroughAlsa() throws Exception {
    server.destroy();
    server.waitFor();
    Path spoken = folder.resolve("spoken.raw");
    processes.run(
        Loader.load(ffmpeg.class),
        "-stream_loop",
        60,
        "-i",
        Run.tone(folder),
        "-ar",
        48_000,
        "-f",
        "s16le",
        spoken);
    Files.writeString(
        folder.resolve(".asoundrc"),
        "pcm.!default { type file; slave.pcm null; file \"/dev/null\"; infile \"%s\" }"
            .formatted(spoken));
    Path heard = folder.resolve("heard.wav");
    Process app = demo("--speaker", heard, "--voice-processing", "off");
    await(
        "the tone",
        () -> Run.loudestOf(heard) > 3000 || processes.log("app").contains("No microphone"));
    assertThat(processes.log("app")).doesNotContain("No microphone");
    app.destroy();
    assertThat(app.waitFor()).as(processes.log("app")).isZero();
  }

  @Test
  void withNoMicrophoneTheCallConnectsSaysSoAndDoesNotSendTheSpeakers() throws Exception {
    assertThat(demo("--duration", 2).waitFor()).isZero();
    assertThat(processes.log("app"))
        .contains("Connected.", "No microphone was found")
        .doesNotContain("Voice ");
  }

  @Test
  void aMicrophoneThatIsNamedAndMissingGetsOneSentence() throws Exception {
    assertThat(demo("--mic", "Gone").waitFor()).isOne();
    assertThat(processes.log("app"))
        .isEqualToIgnoringNewLines(
            "There is no microphone or file called \"Gone\"; run \"steadycall devices\" to list them.");
  }
}
