package org.steadycall.app.world;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;

/** A network namespace of the test's own, joined to nothing. It lasts while a process is in it. */
record Namespace(long pid) {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static final List<String> OWN_USER =
      ROOT ? List.of() : List.of("--user", "--map-root-user");

  /** As {@link Processes#require}, for namespaces and these commands. */
  static void require(String... commands) throws InterruptedException {
    Processes.require(
        Processes.succeeds("unshare", OWN_USER, "--net", "true"), "network namespaces");
    Processes.require(commands);
  }

  static Namespace create(Processes processes) throws IOException {
    return hold(processes, Processes.words("unshare", OWN_USER, "--net"));
  }

  /** Another, to which this one's devices may be moved. */
  Namespace sibling(Processes processes) throws IOException {
    return hold(processes, Processes.words(enter(), "unshare", "--net"));
  }

  /** The words that run a command in it. */
  List<String> enter() {
    return Processes.words(
        "nsenter",
        "--target",
        pid,
        "--net",
        ROOT ? List.of() : List.of("--user", "--preserve-credentials"));
  }

  /** The holder ends with its input, and so with us. */
  private static Namespace hold(Processes processes, List<String> unshare) throws IOException {
    Process holder =
        processes.talkTo("holder", unshare, "sh", "-c", "ip link set lo up; echo; exec cat");
    assertThat(holder.getInputStream().read()).isEqualTo('\n');
    return new Namespace(holder.pid());
  }
}
