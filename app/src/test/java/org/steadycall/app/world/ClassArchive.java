package org.steadycall.app.world;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.cli.Main;

/**
 * The libraries' classes, parsed and verified once for all the programs that the tests start, as
 * the deb has them. That saves each a quarter of the processor time that it takes to start.
 */
final class ClassArchive {
  private static final Path FOLDER = Path.of("target", "class-archive").toAbsolutePath();

  /** The options with which Java finds this build. The first use makes the archive. */
  static final List<String> OPTIONS = make();

  private ClassArchive() {}

  private static List<String> make() {
    // Only jars can be archived, and they must come first.
    Map<Boolean, String> parts =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .collect(
                Collectors.partitioningBy(
                    part -> part.endsWith(".jar"), joining(File.pathSeparator)));
    List<String> whole = List.of("-cp", parts.get(true) + File.pathSeparator + parts.get(false));
    String archive = "-XX:SharedArchiveFile=" + FOLDER.resolve("classes.jsa");
    try (var processes = new Processes(Files.createDirectories(FOLDER))) {
      processes.run(
          Processes.java(),
          "-XX:DumpLoadedClassList=" + FOLDER.resolve("classes"),
          whole,
          Main.class.getName(),
          List.of(
              "demo --headless --duration 1 --size 160x90 --camera pattern --mic none --speaker none"
                  .split(" ", -1)));
      processes.run(
          Processes.java(),
          "-Xshare:dump",
          "-XX:SharedClassListFile=" + FOLDER.resolve("classes"),
          archive,
          "-cp",
          parts.get(true));
    } catch (Exception e) {
      throw new AssertionError(e);
    }
    return Processes.words(archive, whole);
  }
}
