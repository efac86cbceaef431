package org.steadycall.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.settings.ConfigFolder;

/** Whom a run with no window lets in, what it sends them, and what it keeps of them. */
@Execution(ExecutionMode.CONCURRENT)
class WhoGetsInTest {
  @TempDir Path folder;
  private String link;

  private Run listen(String install, Object... options) throws Exception {
    Files.deleteIfExists(folder.resolve("link"));
    Run host =
        Run.headless(
            folder.resolve(install),
            "",
            Stream.concat(
                    Stream.of(
                        "listen",
                        "--auto-accept",
                        "--name",
                        "Desk",
                        "--invite-file",
                        folder.resolve("link")),
                    Stream.of(options))
                .toArray());
    link = Run.linkIn(folder.resolve("link"));
    return host;
  }

  private Run call(String target, Object... options) {
    return Run.headless(
        folder.resolve("home"),
        "",
        Stream.concat(
                Stream.of("call", target, "--name", "Home", "--duration", 1), Stream.of(options))
            .toArray());
  }

  private String keyOf(String install) {
    return new ConfigFolder(folder.resolve(install)).identity().fingerprint().hex();
  }

  private Path store(String install, String file, String text) throws IOException {
    return Files.writeString(Files.createDirectories(folder.resolve(install)).resolve(file), text);
  }

  private static String contact(String name, String key, boolean blocked) {
    return "{\"contacts\": [{\"name\": \"%s\", \"key\": \"%s\", \"blocked\": %s}]}"
        .formatted(name, key, blocked);
  }

  private static void assertWorked(Run... ends) throws Exception {
    for (Run end : ends) {
      assertThat(end.exitCode()).as(end.err()).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 1000})
  void aBlockOutlastsDamageToItsFile(int bytesLost) throws Exception {
    String blocked = contact("Home", keyOf("home"), true);
    store("desk", "contacts.json", blocked.substring(0, Math.max(0, blocked.length() - bytesLost)));
    Run host = listen("desk");
    Run caller = call(link);

    assertThat(caller.exitCode()).isOne();
    assertThat(caller.err()).contains("cannot take calls just now");
    host.stop();
    assertThat(host.err()).contains("contacts.json", "nobody can call you");
    assertThat(host.out()).doesNotContain("Connected");
  }

  @Test
  void aChangedKeyIsSentNothingUntilItIsAccepted() throws Exception {
    store("desk", "contacts.json", contact("Home", "a".repeat(64), false));
    Run host = listen("desk", "--mic", Run.tone(folder));
    Run caller = call(link, "--video-out", folder.resolve("seen.y4m"));

    assertThat(host.exitCode()).isOne();
    assertThat(host.err()).contains("has changed", "--accept-key " + keyOf("home"));
    caller.exitCode();
    assertThat(host.out()).contains("Sent      0 frames").doesNotContain("Voice");
    assertThat(folder.resolve("seen.y4m")).doesNotExist();

    assertWorked(listen("desk", "--accept-key", keyOf("home")), call(link));
    assertWorked(listen("desk"), call(link));
  }

  @Test
  void aOneOffLinkLeavesTheLastingOne() throws Exception {
    assertWorked(listen("desk", "--keep-link"), call(link, "--keep-link"));
    assertWorked(listen("desk"), call(link));

    Run nobodyThere = call("Desk");
    assertThat(nobodyThere.exitCode()).isOne();
    assertThat(nobodyThere.err()).contains("\"Desk\" cannot be reached").doesNotContain("link");
    assertWorked(listen("desk", "--keep-link"), call("Desk"));
  }

  @Test
  void whatWasTurnedOffInTheWindowIsOffWithNoWindowToo() throws Exception {
    store(
        "desk",
        "settings.json",
        "{\"camera\": \"pattern\", \"microphone\": \"%s\", \"camera_off\": true, \"muted\": true}"
            .formatted(Run.tone(folder)));
    Run host =
        Run.of(
            Stream.of(
                    "listen",
                    "--headless",
                    "--auto-accept",
                    "--bind",
                    "127.0.0.1",
                    "--speaker",
                    "none",
                    "--config-dir",
                    folder.resolve("desk"),
                    "--invite-file",
                    folder.resolve("link"))
                .map(String::valueOf)
                .toList());
    Run caller = call(Run.linkIn(folder.resolve("link")), "--speaker", folder.resolve("heard.wav"));

    assertWorked(host, caller);
    assertThat(caller.out()).contains("is muted", "camera is off", "Received  0 frames");
    assertThat(Run.loudestOf(folder.resolve("heard.wav"))).isLessThan(50);
  }
}
