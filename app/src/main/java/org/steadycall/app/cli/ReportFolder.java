package org.steadycall.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.steadycall.app.files.OutputFile;
import org.steadycall.text.UserException;

/** Where a report's files go. It is made before the run, so that no work is lost to a bad place. */
record ReportFolder(Path path) {
  private static final String USUAL = "simulations";

  static ReportFolder at(Path path) {
    try {
      Files.createDirectories(path);
      Files.delete(Files.createTempFile(path, ".", ".tmp"));
      return new ReportFolder(path);
    } catch (IOException e) {
      throw UserException.couldNot("write a report in " + path, e);
    }
  }

  /** Under the working folder, or a temporary one if that cannot be written. */
  static ReportFolder usualFor(String name) {
    try {
      return at(
          Files.isWritable(Path.of(".")) ? Path.of(USUAL, name) : Files.createTempDirectory(USUAL));
    } catch (IOException e) {
      throw UserException.couldNot("make a folder for the report", e);
    }
  }

  void write(Map<String, String> files, Consumer<OutputFile.SetAside> notices) {
    files.forEach(
        (name, text) -> {
          Path file = path.resolve(name);
          try {
            Files.createDirectories(requireNonNull(file.getParent()));
            new OutputFile(file, notices).write(text);
          } catch (IOException e) {
            throw UserException.couldNot("write " + file, e);
          }
        });
  }
}
