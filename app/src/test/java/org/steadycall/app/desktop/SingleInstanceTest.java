package org.steadycall.app.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SingleInstanceTest {
  @Test
  void aSecondLaunchGoesToTheFirstWindowUntilThatHasQuit(@TempDir Path folder) throws Exception {
    var launch = new Launch(Launch.Action.OFFER, "steadycall://meet?a b\nc", false, true);
    try (SingleInstance first = SingleInstance.claim(folder).orElseThrow()) {
      assertThat(SingleInstance.claim(folder)).isEmpty();
      assertThat(SingleInstance.handOver(folder, launch)).isTrue();
      var heard = new CompletableFuture<Launch>();
      first.onLaunch(heard::complete);
      assertThat(heard.get()).isEqualTo(launch);
    }
    SingleInstance.claim(folder).orElseThrow().close();
  }

  @Property(tries = 200)
  void aRequestIsTakenOnlyWithThePassword(@ForAll Launch.Action action, @ForAll String link) {
    assertThat(SingleInstance.parse("right " + action + " " + link, "right"))
        .contains(new Launch(action, link));
    assertThat(SingleInstance.parse("wrong " + action + " " + link, "right")).isEmpty();
  }
}
