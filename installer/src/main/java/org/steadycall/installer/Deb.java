package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;

/**
 * Packs jpackage's image as a deb. jpackage's own can hold nothing outside the program's folder,
 * and so no menu entry, AppStream data or copyright file.
 */
record Deb(Project project) {
  void pack(Path image, Path packages) throws IOException {
    Path root = project.target("deb");
    Files.move(image, Files.createDirectories(root.resolve("opt")).resolve("steadycall"));
    Files.createSymbolicLink(
        Files.createDirectories(root.resolve("usr/bin")).resolve("steadycall"),
        Path.of("/opt/steadycall/bin/steadycall"));
    addSharedFiles(root.resolve("usr/share"));

    Path control = root.resolve("DEBIAN");
    Tools.copy(project.source("linux/postinst"), control);
    Tools.copy(project.source("linux/prerm"), control);
    Files.writeString(
        control.resolve("control"),
        filledIn("control")
            .replace("@ARCHITECTURE@", Tools.run("dpkg", "--print-architecture").strip())
            .replace(
                "@SIZE@",
                Tools.run("du", "--summarize", "--block-size=1K", root).split("\\s", 2)[0]));
    Tools.run("chmod", "-R", "u=rwX,go=rX", root);
    Tools.run("find", root, "-name", "*.so", "-exec", "chmod", "a-x", "{}", "+");
    // The jars are compressed already, so a slower method would gain little.
    Tools.run("dpkg-deb", "--root-owner-group", "-Zxz", "-z1", "--build", root, packages);
  }

  private void addSharedFiles(Path share) throws IOException {
    Tools.copy(project.source("linux/steadycall.desktop"), share.resolve("applications"));
    write(
        share.resolve("metainfo/org.steadycall.Steadycall.metainfo.xml"), filledIn("metainfo.xml"));
    write(
        share.resolve("icons/hicolor/scalable/apps/steadycall.svg"),
        Files.readString(project.source("icon.svg")));
    write(share.resolve("lintian/overrides/steadycall"), filledIn("lintian-overrides"));
    Path docs = share.resolve("doc/steadycall");
    write(
        docs.resolve("copyright"),
        filledIn("copyright")
            + "\n"
            + Files.readString(project.source("licences/THIRD-PARTY.txt")));
    write(docs.resolve("changelog.Debian"), filledIn("changelog"));
    Tools.run("gzip", "-9", "--no-name", docs.resolve("changelog.Debian"));
  }

  private String filledIn(String name) throws IOException {
    ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    return Files.readString(project.source("linux/" + name))
        .replace("@VERSION@", project.version())
        .replace("@DAY@", now.toLocalDate().toString())
        .replace(
            "@TIME@",
            DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss Z", Locale.ENGLISH).format(now));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Files.writeString(file, text);
  }
}
