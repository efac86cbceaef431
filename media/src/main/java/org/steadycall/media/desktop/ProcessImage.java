package org.steadycall.media.desktop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.NativeLibrary;
import com.sun.jna.StringArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.steadycall.media.OperatingSystem;

/**
 * Starts this program anew in the same process, which is the only way to be rid of a toolkit and
 * its renderer.
 */
public final class ProcessImage {
  private static final int F_SETFD = 2;
  private static final int FD_CLOEXEC = 1;

  /** Standard input, output and error are kept. */
  private static final int LAST_KEPT = 2;

  private ProcessImage() {}

  /** It needs Linux, and a launcher that runs {@code java} itself. */
  public static boolean canBeReplaced() {
    return OperatingSystem.current() == OperatingSystem.LINUX
        && ProcessHandle.current()
            .info()
            .command()
            .filter(program -> program.endsWith("/java"))
            .isPresent();
  }

  /**
   * Runs the same command line, with a system property set. It returns only by throwing, and runs
   * no shutdown hook.
   */
  public static void replace(String property, String value) throws IOException {
    String option = "-D" + property + "=";
    String line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), ISO_8859_1);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var words = new ArrayList<>(List.of(line.substring(0, line.length() - 1).split("\0", -1)));
    words.removeIf(word -> word.startsWith(option));
    words.add(1, option + value);
    NativeLibrary c = NativeLibrary.getInstance("c");
    try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
      open.mapToInt(file -> Integer.parseInt(String.valueOf(file.getFileName())))
          .filter(descriptor -> descriptor > LAST_KEPT)
          .forEach(
              descriptor ->
                  c.getFunction("fcntl").invokeInt(new Object[] {descriptor, F_SETFD, FD_CLOEXEC}));
    }
    // This encoding gives each byte back as it was read.
    c.getFunction("execv")
        .invokeInt(
            new Object[] {java, new StringArray(words.toArray(String[]::new), ISO_8859_1.name())});
    throw new IOException("Java could not be started again");
  }
}
