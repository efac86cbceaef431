package org.steadycall.installer;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;

/** Keeps the list of third-party works in step with the jars that ship. */
final class Licences {
  private Licences() {}

  /** In the list, a line whose first word has a star in it is about the jars of that pattern. */
  static void check(List<Path> jars, String list) {
    List<PathMatcher> listed =
        list.lines()
            .map(line -> line.split(" ", 2)[0])
            .filter(word -> word.contains("*"))
            .map(pattern -> FileSystems.getDefault().getPathMatcher("glob:" + pattern))
            .toList();
    List<Path> unlisted =
        jars.stream()
            .map(Path::getFileName)
            .filter(jar -> listed.stream().noneMatch(entry -> entry.matches(jar)))
            .toList();
    if (!unlisted.isEmpty()) {
      throw new IllegalStateException(
          "Add " + unlisted + " to installer/licences/THIRD-PARTY.txt.");
    }
  }
}
