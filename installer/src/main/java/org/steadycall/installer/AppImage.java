package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The parts of the program that every platform has: its jars, their licences, and a runtime. */
final class AppImage {
  /** jdeps misses jdk.crypto.ec, which is loaded by name and holds P-256. */
  private static final String MODULES =
      "java.base,java.desktop,java.logging,java.management,java.naming,jdk.charsets,jdk.crypto.ec,jdk.management,jdk.net,jdk.security.auth,jdk.unsupported";

  private static final String MAIN_JAR = "steadycall.jar";

  private final Project project;

  AppImage(Project project) {
    this.project = project;
  }

  /** All that is here ends up beside the jars. */
  Path input() {
    return project.target("input");
  }

  private Path runtime() {
    return project.target("runtime");
  }

  void gatherInput() throws IOException {
    List<Path> jars = Tools.filesIn(project.program());
    Licences.check(jars, Files.readString(project.source("licences/THIRD-PARTY.txt")));
    for (Path jar : jars) {
      Tools.copy(jar, input());
    }
    Path licences = input().resolve("licences");
    for (Path text : Tools.filesIn(project.source("licences"))) {
      Tools.copy(text, licences);
    }
    Files.copy(project.root().resolve("LICENSE"), licences.resolve("GPL-3.0.txt"));
  }

  /** It keeps {@code java}, which archives the classes. */
  void linkRuntime() throws IOException {
    Tools.run(
        Tools.jdk("jlink"),
        "--add-modules",
        MODULES,
        "--output",
        runtime(),
        "--strip-java-debug-attributes",
        "--no-man-pages",
        "--no-header-files");
  }

  /**
   * Makes a short call in the window to list the classes that it loads, and archives the runtime's
   * share of them. The rest can be archived only once the jars are in their last place.
   */
  void archiveClasses() throws IOException {
    Path java = runtime().resolve("bin/java");
    Path list = runtime().resolve("lib/classlist");
    Tools.run(java, "-Xshare:dump"); // Lambdas are listed only while an archive is in use.
    Tools.run(
        java,
        "@" + project.jvmOptions(),
        "-XX:DumpLoadedClassList=" + list,
        "-jar",
        input().resolve(MAIN_JAR),
        "demo",
        "--duration",
        2,
        "--size",
        "640x360",
        "--camera",
        "pattern",
        "--mic",
        "none",
        "--speaker",
        "none",
        "--config-dir",
        project.target("training"));
    Tools.run(java, "-Xshare:dump", "-XX:+UseSerialGC", "-XX:SharedClassListFile=" + list);
  }

  /** Has jpackage add a launcher, and returns the folder that the image is made in. */
  Path assemble(String name, String version, Path icon, Object... more) throws IOException {
    List<String> javaOptions =
        Files.readAllLines(project.jvmOptions()).stream()
            .filter(line -> line.startsWith("-"))
            .flatMap(option -> Stream.of("--java-options", option))
            .toList();
    Tools.run(
        Tools.jdk("jpackage"),
        "--type",
        "app-image",
        identity(name, version),
        "--icon",
        icon,
        "--input",
        input(),
        "--main-jar",
        MAIN_JAR,
        "--runtime-image",
        runtime(),
        javaOptions,
        "--dest",
        project.target(""),
        List.of(more));
    return project.target("");
  }

  /** What jpackage is told at each step. */
  static List<String> identity(String name, String version) {
    return List.of(
        "--name",
        name,
        "--app-version",
        version,
        "--vendor",
        "Steadycall",
        "--description",
        "Steadycall");
  }
}
