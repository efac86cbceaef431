package org.steadycall.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A group with no window. */
@Execution(ExecutionMode.CONCURRENT)
class PeopleTest {
  @TempDir Path folder;

  private Run listen(Object... options) {
    return Run.headless(
        folder.resolve("host"),
        "",
        Stream.concat(
                Stream.of("listen", "--auto-accept", "--invite-file", folder.resolve("link")),
                Stream.of(options))
            .toArray());
  }

  private Run call(String install, Object... options) throws Exception {
    return Run.headless(
        folder.resolve(install),
        "",
        Stream.concat(Stream.of("call", Run.linkIn(folder.resolve("link"))), Stream.of(options))
            .toArray());
  }

  private static void awaitSaid(Run run, String words) throws InterruptedException {
    while (!run.out().contains(words)) {
      Thread.sleep(20);
    }
  }

  @Test
  void theHostWritesTheGridAndEachPeersFiguresAndEndsWithItsLastPeer() throws Exception {
    Path stats = folder.resolve("call.jsonl");
    Path video = folder.resolve("grid.y4m");
    Run host = listen("--people", 3, "--stats", stats, "--video-out", video);
    List<Run> callers = List.of(call("one", "--duration", 4), call("two", "--duration", 4));
    awaitSaid(host, "Connected with");
    Run fourth = call("three");
    assertThat(fourth.exitCode()).isOne();
    assertThat(fourth.err()).contains("The call is full");

    for (Run caller : callers) {
      assertThat(caller.exitCode()).as(caller.err()).isZero();
    }
    assertThat(host.exitCode()).as(host.err()).isZero();
    assertThat(Files.readAllLines(stats))
        .allMatch(line -> line.matches(".*\"peer\":\"Guest( 2)?\".*"));
    assertThat(framesWithBothTiles(video)).isGreaterThan(30);

    Run ambiguous = Run.of(List.of("report", stats.toString()));
    assertThat(ambiguous.exitCode()).isOne();
    assertThat(ambiguous.err()).contains("is of a group", "--peer: Guest", "Guest 2");
    assertThat(Run.of(List.of("report", stats.toString(), "--peer", "guest 2")).exitCode())
        .isZero();
  }

  /** Those with black above two tiles that stand side by side. */
  private static long framesWithBothTiles(Path video) throws IOException {
    String[] frames = Files.readString(video, ISO_8859_1).split("FRAME\n", -1);
    return Stream.of(frames)
        .skip(1)
        .filter(frame -> frame.length() > 320 * 180)
        .filter(
            frame ->
                frame.charAt(0) == 16
                    && frame.charAt(320 * 60 + 80) > 16
                    && frame.charAt(320 * 60 + 240) > 16)
        .count();
  }

  @Test
  void withNoWordOnPeopleASecondCallerIsNotLetIn() throws Exception {
    Run host = listen();
    Run first = call("one");
    awaitSaid(host, "Connected.");
    Run second = call("two");
    assertThat(second.exitCode()).isOne();
    assertThat(second.err()).contains("in another call");
    first.stop();
    host.exitCode();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void aNumberOfPeopleThatNoCallCanHaveIsRefused(int people) throws Exception {
    Run host = listen("--people", people);
    assertThat(host.exitCode()).isEqualTo(2);
    assertThat(host.err()).contains("--people", "2 to 4");
  }
}
