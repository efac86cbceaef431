package org.steadycall.app.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.transport.events.Faults;

class LogTest {
  @TempDir Path folder;

  private String logged(Consumer<Log> writing) throws IOException {
    try (var log = new Log(folder.resolve("log"))) {
      writing.accept(log);
    }
    return String.join("\n", Log.read(folder.resolve("log")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Not https://host:4/call/SECRET#abc today | SECRET
          At steadycall:SECRET | SECRET
          Relay turns:me:SECRET@relay refused | SECRET
          GET /call/SECRET HTTP | SECRET
          A call from "SECRET "and" SECRET" was missed | SECRET
          Cannot open 'my SECRET film' now | SECRET
          In C:\\Users\\SECRET\\x | SECRET
          Key 9f86d081884c7d659a2feaa0c55ad015 is new | 9f86d081
          Key AB:CD:EF:01:23:45 is new | CD:EF
          Token qwertyuiopasdfghjklzxc was used | qwertyuiop
          From 192.0.2.7:4000 | 192.0
          From [2001:db8::7]:4000 | db8
          Could not reach broker.example.org:443 | example
          The name Front desk is taken | Front desk
          """)
  void noLinkKeyPasswordOrNameIsKept(String text, String secret) throws Exception {
    String log =
        logged(
            open -> {
              open.hide("Front desk");
              Logger.getLogger("io.netty").log(Level.WARNING, text, new IOException(text));
            });
    assertThat(log).contains("WARNING io.netty: " + text.split(" ", -1)[0]).doesNotContain(secret);
  }

  @Test
  void aFaultKeepsItsStackTraceButNotTheInputThatItMayQuote() throws Exception {
    assertThat(
            logged(
                open ->
                    Faults.log(
                        new IllegalStateException("somebody", new UnsatisfiedLinkError("no jni")))))
        .contains("IllegalStateException", "LogTest.java", "UnsatisfiedLinkError: no jni")
        .doesNotContain("somebody");
  }

  @Test
  void aCallsFiguresAreKeptWhole() {
    String figures = "Sent 300 frames (29.9 fps), 1.9 Mbit/s, 0.0% lost | Delay 12.5 ms one way";
    assertThat(new Redactor().clean(figures)).isEqualTo(figures);
  }

  @Test
  void aWarningThatRepeatsIsKeptOnceAndALibrarysChatterNotAtAll() throws Exception {
    String log =
        logged(
            open -> {
              IntStream.range(0, 50)
                  .forEach(i -> Logger.getLogger("ffmpeg").warning("Underflow in frame " + i));
              Logger.getLogger("org.jitsi.x").info("Chatter");
            });
    assertThat(log).containsOnlyOnce("Underflow").doesNotContain("Chatter");
  }

  @Test
  void itNeverTakesMoreThanTwoFilesOfItsSize() throws Exception {
    Logger ours = Logger.getLogger("org.steadycall.test");
    ours.setUseParentHandlers(false);
    String log =
        logged(
            open -> {
              ours.addHandler(open);
              for (int i = 0; i < 2000; i++) {
                ours.info("Line " + i + " " + "word ".repeat(190));
                open.flush();
              }
              ours.removeHandler(open);
            });
    assertThat(log).contains("Line 1999 ").doesNotContain("Line 0 ");
    assertThat(folder.toFile().listFiles())
        .hasSize(2)
        .allMatch(file -> file.length() <= Log.MAX_BYTES);
  }
}
