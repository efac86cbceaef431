package org.steadycall.app.desktop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.media.OperatingSystem;
import org.steadycall.text.UserException;
import org.steadycall.text.Words;

/**
 * Starts the program in the tray when the user logs in. The system's own entry is the only record
 * of that choice. Each method may take a moment.
 *
 * @param folder where the system looks for such entries; Windows has them in its registry
 * @param command the words that start this program
 */
public record LoginItem(OperatingSystem system, Path folder, List<String> command) {
  private static final String RUN_KEY = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Run";

  /** Empty if the program was not started by one of its launchers, which say where they are. */
  public static Optional<LoginItem> ofThisProgram(Path settingsFolder) {
    OperatingSystem system = OperatingSystem.current();
    Path usual = ConfigFolder.usualPlace();
    Path folder =
        system == OperatingSystem.MACOS
            ? Path.of(System.getProperty("user.home"), "Library/LaunchAgents")
            : usual.resolveSibling("autostart");
    Path settings = settingsFolder.toAbsolutePath();
    List<String> options =
        settings.equals(usual)
            ? List.of("--tray")
            : List.of("--tray", "--config-dir", settings.toString());
    return Optional.ofNullable(System.getProperty("jpackage.app-path"))
        .map(
            launcher ->
                new LoginItem(
                    system, folder, Stream.concat(Stream.of(launcher), options.stream()).toList()));
  }

  public boolean isOn() {
    try {
      return system == OperatingSystem.WINDOWS ? reg("query") : Files.exists(file());
    } catch (IOException e) {
      return false;
    }
  }

  public void set(boolean on) {
    try {
      if (system == OperatingSystem.WINDOWS) {
        // reg.exe takes a quote inside an argument only after a backslash.
        if (on
            ? !reg("add", "/f", "/d", words("\\\"", word -> word, " "))
            : isOn() && !reg("delete", "/f")) {
          throw new IOException("the registry refused");
        }
      } else if (on) {
        Files.createDirectories(folder);
        AtomicFile.replace(
            file(), system == OperatingSystem.MACOS ? launchAgent() : desktopEntry());
      } else {
        Files.deleteIfExists(file());
      }
    } catch (IOException e) {
      throw UserException.couldNot("change what starts at login", e);
    }
  }

  private Path file() {
    return folder.resolve(
        system == OperatingSystem.MACOS ? "org.steadycall.app.plist" : "steadycall.desktop");
  }

  /** An argument is escaped once for its quotes, and once more as a value of the file. */
  private String desktopEntry() {
    return "[Desktop Entry]\nType=Application\nName=Steadycall\nIcon=steadycall\nExec="
        + words(
            "\"",
            word ->
                word.replaceAll("[\"`$\\\\]", "\\\\$0").replace("\\", "\\\\").replace("%", "%%"),
            " ")
        + "\n";
  }

  private String launchAgent() {
    return """
        <?xml version="1.0" encoding="UTF-8"?>
        <plist version="1.0"><dict>
        <key>Label</key><string>org.steadycall.app</string>
        <key>RunAtLoad</key><true/>
          <key>ProcessType</key><string>Interactive</string>
        <key>ProgramArguments</key><array>%s</array>
        </dict></plist>
        """
        .formatted(words("", word -> "<string>" + Words.escaped(word) + "</string>", ""));
  }

  private String words(String quote, UnaryOperator<String> escape, String between) {
    return command.stream()
        .map(word -> quote + escape.apply(word) + quote)
        .collect(Collectors.joining(between));
  }

  private static boolean reg(String action, String... more) throws IOException {
    return new ProcessBuilder(
                Stream.concat(
                        Stream.of("reg", action, RUN_KEY, "/v", "Steadycall"), Stream.of(more))
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start()
            .onExit()
            .join()
            .exitValue()
        == 0;
  }
}
