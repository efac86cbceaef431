package org.steadycall.media.camera;

import java.nio.file.Path;

/** Where pictures come from. */
public sealed interface Source {
  /** How to speak of it in a sentence, after "The". */
  String title();

  /**
   * A webcam.
   *
   * @param id what the platform opens it by
   */
  record Device(String id, String name) implements Source {
    @Override
    public String title() {
      return "camera \"" + name + "\"";
    }
  }

  /** Anything that FFmpeg can read, looped in real time. */
  record VideoFile(Path path) implements Source {
    @Override
    public String title() {
      return "video file " + path;
    }
  }

  /** A named pipe of Y4M, whose writer sets the pace. */
  record Pipe(Path path) implements Source {
    @Override
    public String title() {
      return "video pipe " + path;
    }
  }

  /** This machine's desktop. */
  record Screen() implements Source {
    @Override
    public String title() {
      return "screen";
    }
  }

  /** The built-in moving picture. */
  record TestPattern() implements Source {
    @Override
    public String title() {
      return "test pattern";
    }
  }
}
