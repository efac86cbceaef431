package org.steadycall.media.sound;

import java.nio.file.Path;

/** Where sound comes from, or goes. */
public sealed interface Place {
  /** For a menu. */
  String label();

  /** Whichever device the system has as its default. */
  record SystemDefault() implements Place {
    @Override
    public String label() {
      return "System default";
    }
  }

  /**
   * A microphone or speaker.
   *
   * @param id what the system opens it by
   */
  record Device(String id, String label) implements Place {
    /** Whether it is PulseAudio's copy of all that a speaker plays, and no microphone at all. */
    public boolean isMonitor() {
      return id.endsWith(".monitor");
    }
  }

  /** As a microphone, anything that FFmpeg reads, looped. As a speaker, a WAV file. */
  record SoundFile(Path path) implements Place {
    @Override
    public String label() {
      return String.valueOf(path.getFileName());
    }
  }
}
