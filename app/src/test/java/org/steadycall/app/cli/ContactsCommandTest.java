package org.steadycall.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactsCommandTest {
  @TempDir Path folder;

  private Run run(String install, Object... arguments) {
    return Run.headless(folder.resolve(install), "", arguments);
  }

  private void call(String caller, String target, String callee, String... both) throws Exception {
    Path link = folder.resolve("link");
    Files.deleteIfExists(link);
    Run waiting =
        run(
            callee,
            Stream.concat(
                    Stream.of("listen", "--auto-accept", "--name", callee, "--invite-file", link),
                    Stream.of(both))
                .toArray());
    String theirs = Run.linkIn(link);
    Run calling =
        run(
            caller,
            Stream.concat(
                    Stream.of(
                        "call",
                        target.isEmpty() ? theirs : target,
                        "--duration",
                        1,
                        "--name",
                        caller),
                    Stream.of(both))
                .toArray());
    assertThat(List.of(calling.exitCode(), waiting.exitCode()))
        .as(calling.err() + waiting.err())
        .containsOnly(0);
  }

  private String contactsOf(String install) throws Exception {
    Run list = run(install, "contacts");
    assertThat(list.exitCode()).isZero();
    return list.out();
  }

  @Test
  void onlyWithKeepLinkCanTheOneWhoWasCalledCallBackByName() throws Exception {
    assertThat(contactsOf("Desk")).contains("no contacts yet");
    call("Home", "", "Desk");
    assertThat(folder.resolve("Desk/link.json")).doesNotExist();
    assertThat(contactsOf("Desk")).startsWith("Home  Cannot be called");
    assertThat(run("Desk", "call", "Home").exitCode()).isOne();
    assertThat(run("Desk", "call", "Nobody").exitCode()).isEqualTo(2);
    call("Home", "", "Desk", "--keep-link");
    assertThat(contactsOf("Desk").strip()).isEqualTo("Home  Can be called on their network");
    call("Desk", "home", "Home", "--keep-link");
  }

  @Test
  void theGuestPageIsWrittenWithEveryFileThatItLoads() throws Exception {
    Path site = folder.resolve("new/site");
    assertThat(run("Desk", "guest-page", site).exitCode()).isZero();
    var loaded = new HashSet<>(Set.of("index.html"));
    for (String name : site.toFile().list()) {
      Pattern.compile("(?:src=\"|href=\"|from '\\./)(\\w+\\.\\w+)")
          .matcher(Files.readString(site.resolve(name)))
          .results()
          .forEach(found -> loaded.add(found.group(1)));
    }
    assertThat(site.toFile().list()).containsExactlyInAnyOrderElementsOf(loaded);
    Run blocked = run("Desk", "guest-page", site.resolve("index.html"));
    assertThat(blocked.exitCode()).isOne();
    assertThat(blocked.err()).contains("a file is in its place");
  }
}
