package org.steadycall.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * {@code Build image|packages ROOT VERSION}: the program with its own runtime, and packages of it.
 */
public final class Build {
  private Build() {}

  public static void main(String[] arguments) throws IOException {
    var project = new Project(Path.of(arguments[1]).normalize(), arguments[2]);
    Platform platform = Platform.ofHost(project);
    var image = new AppImage(project);
    image.gatherInput();
    image.linkRuntime();
    if (arguments[0].equals("packages")) {
      image.archiveClasses();
      platform.pack(platform.image(image), Files.createDirectories(project.target("packages")));
    } else {
      platform.image(image);
    }
  }
}
