package org.steadycall.installer;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** An msi for one user, which needs no administrator. jpackage makes it with WiX 3. */
record Windows(Project project) implements Platform {
  private static final String NAME = "Steadycall";

  /** The same in every release, so that a newer one replaces an older. */
  private static final String UPGRADE_CODE = "6b0d5a52-3c1e-4f6b-9a47-d2c8e51f70a3";

  private static final String TEMPLATE =
      "jrt:/jdk.jpackage/jdk/jpackage/internal/resources/main.wxs";
  private static final String FILES = "<ComponentGroupRef Id=\"Files\"/>";
  private static final String ON_PATH =
      """
      <Component Id="Command" Guid="1f4e8c07-92ab-4d35-b6e1-7a30c9d45e82" Directory="INSTALLDIR" KeyPath="yes">
        <CreateFolder/>
        <Environment Id="CommandPath" Name="PATH" Value="[INSTALLDIR]app\\bin" Action="set" Part="last" System="no" Permanent="no"/>
      </Component>
      """;

  /** A program has a console or has none, so the command gets a launcher of its own. */
  @Override
  public Path image(AppImage parts) throws IOException {
    Tools.copy(project.source("windows/steadycall.cmd"), parts.input().resolve("bin"));
    Path icon = Files.write(project.target("icon.ico"), Icons.ico(project.icon()));
    return parts
        .assemble(
            NAME,
            project.version(),
            icon,
            "--add-launcher",
            "steadycall-console=" + project.source("windows/console.properties"))
        .resolve(NAME);
  }

  @Override
  public void pack(Path image, Path packages) throws IOException {
    Path wix = Files.createDirectories(project.target("wix"));
    Files.writeString(
        wix.resolve("main.wxs"), withCommand(Files.readString(Path.of(URI.create(TEMPLATE)))));
    Tools.run(
        Tools.jdk("jpackage"),
        "--type",
        "msi",
        AppImage.identity(NAME, project.version()),
        "--app-image",
        image,
        "--resource-dir",
        wix,
        "--win-per-user-install",
        "--win-menu",
        "--win-menu-group",
        NAME,
        "--win-upgrade-uuid",
        UPGRADE_CODE,
        "--dest",
        packages);
  }

  /** jpackage has no option for the PATH, so its own WiX source is amended. */
  static String withCommand(String source) {
    if (!source.contains(FILES)) {
      throw new IllegalStateException(
          "This JDK's main.wxs has no " + FILES + "; build with JDK 17.");
    }
    return source.replace(FILES, FILES + ON_PATH);
  }
}
