package org.steadycall.installer;

import java.nio.file.Path;

/** Where things are in a checkout that has been built. */
record Project(Path root, String version) {
  Path program() {
    return root.resolve("app/target/program");
  }

  Path jvmOptions() {
    return root.resolve("app/jvm.options");
  }

  Path icon() {
    return root.resolve("app/src/main/resources/org/steadycall/app/ui/icon.png");
  }

  Path source(String name) {
    return root.resolve("installer").resolve(name);
  }

  Path target(String name) {
    return root.resolve("installer/target").resolve(name);
  }
}
