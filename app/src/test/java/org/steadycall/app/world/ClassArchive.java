package org.steadycall.app.world;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.steadycall.app.cli.Main;

/**
 * The classes, parsed and verified once for all the programs that the tests start, as the launcher
 * has them. That saves each a quarter of the processor time that it takes to start.
 */
final class ClassArchive {
  private static final Path FOLDER = Path.of("target", "class-archive").toAbsolutePath();

  /** The options with which Java finds this build. The first use makes the archive. */
  static final List<String> OPTIONS = make();

  private ClassArchive() {}

  private static List<String> make() {
    Path archive = FOLDER.resolve("classes.jsa");
    try (var processes = new Processes(Files.createDirectories(FOLDER))) {
      List<String> classPath =
          List.of(
              "-cp",
              Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                  .filter(part -> !part.isEmpty())
                  .map(ClassArchive::asJar)
                  .collect(joining(File.pathSeparator)));
      processes.run(
          RemoteWindow.newDisplay(processes),
          Processes.java(),
          "-XX:ArchiveClassesAtExit=" + archive,
          classPath,
          Main.class.getName(),
          List.of(
              "demo --duration 1 --size 160x90 --camera pattern --mic none --speaker none"
                  .split(" ", -1)));
      return Processes.words("-XX:SharedArchiveFile=" + archive, classPath);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }

  /** Only jars can be archived, and only those with no signature. */
  private static String asJar(String part) {
    Path jar = FOLDER.resolve(Integer.toHexString(part.hashCode()) + ".jar");
    if (Files.isDirectory(Path.of(part))) {
      assertThat(
              ToolProvider.findFirst("jar")
                  .orElseThrow()
                  .run(System.out, System.err, "c0f", jar.toString(), "-C", part, "."))
          .isZero();
      return jar.toString();
    }
    return part.contains("bouncycastle") ? unsigned(Path.of(part), jar).toString() : part;
  }

  private static Path unsigned(Path signed, Path copy) {
    try (FileSystem jar =
            FileSystems.newFileSystem(
                Files.copy(signed, copy, StandardCopyOption.REPLACE_EXISTING));
        DirectoryStream<Path> signatures =
            Files.newDirectoryStream(jar.getPath("META-INF"), "*.{SF,DSA,RSA}")) {
      for (Path signature : signatures) {
        Files.delete(signature);
      }
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
