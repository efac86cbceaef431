package org.steadycall.app.diagnosis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.files.OutputFile;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.Endpoint;

/** Versions, libraries, devices, the last call and the end of the log, as plain text. */
public record ProblemReport(Hardware hardware, Path log) {
  /** How the log's record of a call's end begins. */
  public static final String CALL_ENDED = "Call ended.";

  /** What stands between the lines of that record. */
  public static final String BETWEEN_FIGURES = " | ";

  /** A device that hangs is the very thing that a report may be about. */
  private static final long TIMEOUT_SECONDS = 15;

  private static final int LOG_LINES = 200;

  private record Section(String title, CompletableFuture<List<String>> lines) {}

  public static String version() {
    return "Steadycall "
        + Objects.requireNonNullElse(
            ProblemReport.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  public List<String> lines() {
    List<Section> sections =
        List.of(
            section("Versions", ProblemReport::versions),
            section("Native libraries", this::libraries),
            section("Cameras", this::cameras),
            section("Microphones", () -> soundDevices(Role.MICROPHONE)),
            section("Speakers", () -> soundDevices(Role.SPEAKER)),
            section("The last call", this::lastCall),
            section("The end of the log", this::endOfLog));
    var lines = new ArrayList<String>();
    for (Section section : sections) {
      lines.add(section.title());
      List<String> found = section.lines().join();
      (found.isEmpty() ? List.of("None") : found).forEach(line -> lines.add("  " + line));
      lines.add("");
    }
    return lines;
  }

  public void save(OutputFile file) {
    file.writeSecret(String.join(System.lineSeparator(), lines()));
  }

  private static Section section(String title, Callable<List<String>> find) {
    var lines = new CompletableFuture<List<String>>();
    Threads.start("report", () -> lines.complete(attempt(find)));
    return new Section(
        title,
        lines.completeOnTimeout(
            List.of("There was no answer in " + TIMEOUT_SECONDS + " s."),
            TIMEOUT_SECONDS,
            TimeUnit.SECONDS));
  }

  private static List<String> attempt(Callable<List<String>> find) {
    try {
      return find.call();
    } catch (Exception | Error failure) {
      Stream<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
      // The name of a library that is missing is what matters here, so only the user's own is
      // hidden.
      return causes
          .limit(3)
          .map(
              cause ->
                  "Failed: "
                      + String.valueOf(cause.getMessage())
                          .replace(System.getProperty("user.home"), "~"))
          .toList();
    }
  }

  private static List<String> versions() {
    Stream<String> desktop =
        Stream.of("XDG_SESSION_TYPE", "XDG_CURRENT_DESKTOP")
            .map(System::getenv)
            .filter(Objects::nonNull)
            .map(name -> "Desktop " + name);
    return Stream.concat(
            Stream.of(
                version(),
                "Java " + Runtime.version() + " by " + System.getProperty("java.vendor"),
                Stream.of("os.name", "os.version", "os.arch")
                        .map(System::getProperty)
                        .collect(Collectors.joining(" "))
                    + ", "
                    + Runtime.getRuntime().availableProcessors()
                    + " cores"),
            desktop)
        .toList();
  }

  private List<String> libraries() {
    return Stream.of(
            library("FFmpeg", () -> "loaded, version " + Ffmpeg.version()),
            library(
                "libwebrtc",
                () -> {
                  hardware.newVoiceProcessor().close();
                  return "loaded";
                }),
            library(
                "OpenSSL",
                () ->
                    Endpoint.hasNativeCipher()
                        ? "loaded"
                        : "not loaded, so Java's slower AES is used"))
        .flatMap(lines -> lines)
        .toList();
  }

  private static Stream<String> library(String name, Supplier<String> state) {
    return attempt(() -> List.of(state.get())).stream().map(line -> name + ": " + line);
  }

  private List<String> cameras() {
    var lines = new ArrayList<String>();
    for (Source.Device camera : hardware.cameras()) {
      lines.add(camera.name());
      attempt(() -> Cameras.modes(camera)).forEach(mode -> lines.add("  " + mode));
    }
    return lines;
  }

  private List<String> soundDevices(Role role) {
    return hardware.sound().list(role).devices().stream().map(Place.Device::label).toList();
  }

  private List<String> lastCall() throws IOException {
    return Log.read(log).stream()
        .filter(line -> line.contains(" steadycall: " + CALL_ENDED))
        .reduce((earlier, later) -> later)
        .map(line -> List.of(line.split(Pattern.quote(BETWEEN_FIGURES), -1)))
        .orElse(List.of());
  }

  private List<String> endOfLog() throws IOException {
    List<String> lines = Log.read(log);
    return lines.subList(Math.max(0, lines.size() - LOG_LINES), lines.size());
  }
}
