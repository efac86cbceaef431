package org.steadycall.media.camera;

import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.media.picture.PictureSize;

/** Where pictures come from. */
public sealed interface Source {
  /** How to speak of it in a sentence, after "The". */
  String title();

  /** Whether it is a part of the desktop. */
  default boolean isShared() {
    return this instanceof Screen || this instanceof Monitor || this instanceof Window;
  }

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

  /**
   * This machine's whole desktop or, on Wayland, what the user picks in the desktop's own dialog.
   *
   * @param orWindow whether that dialog may offer windows too
   */
  record Screen(boolean orWindow) implements Source {
    public Screen() {
      this(true);
    }

    @Override
    public String title() {
      return "screen";
    }
  }

  /**
   * One of several screens.
   *
   * @param index from zero
   * @param x of its corner on the desktop
   */
  record Monitor(int index, int x, int y, PictureSize size) implements Source {
    @Override
    public String title() {
      return "screen " + (index + 1);
    }
  }

  /**
   * Another program's window, with nothing that covers it.
   *
   * @param process of that program, if the window says
   */
  record Window(long id, String name, Optional<Long> process) implements Source {
    @Override
    public String title() {
      return "window \"" + name + "\"";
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
