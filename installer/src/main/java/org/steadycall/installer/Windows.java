package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An msi for one user. jpackage makes the image, and WiX 3 packs it. */
record Windows(Project project) implements Platform {
  private static final String NAME = "Steadycall";

  /** A program has a console or has none, so the command gets a launcher of its own. */
  @Override
  public Path image(AppImage parts) throws IOException {
    Tools.copy(project.source("windows/steadycall.cmd"), parts.input().resolve("bin"));
    Path icon = Files.write(project.target("icon.ico"), Icons.ico(project.icon()));
    Path image =
        parts
            .assemble(
                NAME,
                project.version(),
                icon,
                "--add-launcher",
                "steadycall-console=" + project.source("windows/console.properties"))
            .resolve(NAME);
    String template = Files.readString(project.source("windows/steadycall.wxs"));
    Files.writeString(description(), WixSource.of(template, image, project.version()));
    return image;
  }

  /** The linker also runs Windows Installer's own checks. */
  @Override
  public void pack(Path image, Path packages) throws IOException {
    Path compiled = project.target("steadycall.wixobj");
    Tools.run(wix("candle"), "-arch", "x64", "-out", compiled, description());
    Tools.run(
        wix("light"),
        "-b",
        project.target(""),
        "-spdb",
        "-out",
        packages.resolve(NAME + "-" + project.version() + ".msi"),
        compiled);
  }

  private Path description() {
    return project.target("steadycall.wxs");
  }

  /** WiX's installer sets this variable, and leaves the path alone. */
  private static Path wix(String tool) {
    String home = System.getenv("WIX");
    return home == null ? Path.of(tool) : Path.of(home, "bin", tool);
  }
}
