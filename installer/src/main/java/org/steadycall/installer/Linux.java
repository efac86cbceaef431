package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A portable archive, and a deb. */
record Linux(Project project) implements Platform {
  private static final String NAME = "steadycall";

  @Override
  public Path image(AppImage parts) throws IOException {
    Path image = parts.assemble(NAME, project.version(), project.icon()).resolve(NAME);
    Tools.copy(project.jvmOptions(), image.resolve("lib"));
    Files.delete(image.resolve("lib/libapplauncher.so"));
    Files.delete(image.resolve("bin").resolve(NAME));
    Tools.copy(project.source("linux/steadycall"), image.resolve("bin"));
    return image;
  }

  @Override
  public void pack(Path image, Path packages) throws IOException {
    String archive =
        NAME + "-" + project.version() + "-linux-" + System.getProperty("os.arch") + ".tar.gz";
    Path shortcut = Files.createSymbolicLink(image.resolve(NAME), Path.of("bin", NAME));
    Tools.run(
        "tar",
        "--create",
        "--gzip",
        "--owner=0",
        "--group=0",
        "--file",
        packages.resolve(archive),
        "--directory",
        project.target(""),
        NAME);

    Files.delete(shortcut);

    // The deb makes a fuller archive of classes as it is installed.
    Files.delete(image.resolve("lib/runtime/lib/server/classes.jsa"));
    new Deb(project).pack(image, packages);
  }
}
