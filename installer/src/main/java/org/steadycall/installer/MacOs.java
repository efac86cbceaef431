package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A dmg. It has an ad hoc signature, which the camera needs, and is not notarised. */
record MacOs(Project project) implements Platform {
  private static final String NAME = "Steadycall";

  @Override
  public Path image(AppImage parts) throws IOException {
    Tools.copy(project.source("macos/steadycall"), parts.input().resolve("bin"));
    Path icon = Files.write(project.target("icon.icns"), Icons.icns(project.icon()));
    Path image =
        parts
            .assemble(NAME, version(), icon, "--mac-package-identifier", "org.steadycall.app")
            .resolve(NAME + ".app");
    explain(
        image,
        "NSCameraUsageDescription",
        "Steadycall shows you your own picture, and sends it to the person you call.");
    explain(
        image,
        "NSMicrophoneUsageDescription",
        "Steadycall shows that your microphone works, and sends your voice to the person you call.");
    explain(
        image,
        "NSLocalNetworkUsageDescription",
        "Steadycall calls people on your own network directly.");
    Tools.run(
        "plutil",
        "-replace",
        "CFBundleURLTypes",
        "-json",
        "[{\"CFBundleURLName\": \"org.steadycall.app\", \"CFBundleURLSchemes\": [\"steadycall\"]}]",
        image.resolve("Contents/Info.plist"));
    Tools.run("codesign", "--force", "--deep", "--sign", "-", image);
    return image;
  }

  @Override
  public void pack(Path image, Path packages) throws IOException {
    Tools.run(
        Tools.jdk("jpackage"),
        "--type",
        "dmg",
        AppImage.identity(NAME, version()),
        "--app-image",
        image,
        "--dest",
        packages);
    // A release has one for each kind of processor.
    String name = NAME + "-" + project.version() + "-" + System.getProperty("os.arch") + ".dmg";
    Files.move(packages.resolve(NAME + "-" + version() + ".dmg"), packages.resolve(name));
  }

  private static void explain(Path image, String key, String reason) throws IOException {
    Tools.run("plutil", "-replace", key, "-string", reason, image.resolve("Contents/Info.plist"));
  }

  /** jpackage refuses a Mac version that starts with zero, so the first number is one higher. */
  private String version() {
    String[] parts = project.version().split("\\.", 2);
    return (Integer.parseInt(parts[0]) + 1) + "." + parts[1];
  }
}
