package org.steadycall.app.ui;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the window start from: a new user's, open on the home screen. */
abstract class InWindow {
  @TempDir Path folder;
  OpenWindow ui;

  @BeforeEach
  void open() throws Exception {
    ui = new OpenWindow(folder);
  }

  @AfterEach
  void close() {
    ui.close();
  }
}
