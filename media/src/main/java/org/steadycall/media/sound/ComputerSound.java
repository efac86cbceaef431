package org.steadycall.media.sound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.OperatingSystem;
import org.steadycall.media.Threads;

/**
 * What other programs play through PulseAudio or PipeWire. Each program's stream is recorded by
 * itself, and ours is left out, so the other side's voice cannot come back to them.
 */
public final class ComputerSound {
  private static final Pattern STREAM =
      Pattern.compile("(?ms)^Sink Input #(\\d+)$(.*?)(?=^Sink Input #|\\z)");

  /**
   * The server tells of each new stream at once. This is for a stream whose recording has ended by
   * itself.
   */
  private static final TimeDelta LOOK_AGAIN = seconds(2);

  private static final Pattern PROCESS =
      Pattern.compile("(?m)^\\s*application\\.process\\.id = \"(\\d{1,10})\"$");

  /** Each costs a process. */
  private static final int MAX_STREAMS = 16;

  private final Mixer mixer;
  private final LongPredicate isShared;
  private final Map<String, Process> recordings = new HashMap<>();

  /** With a {@code program}'s process, only its sound is taken, and otherwise every program's. */
  public ComputerSound(Mixer mixer, Optional<Long> program) {
    this.mixer = mixer;
    isShared =
        process ->
            process != ProcessHandle.current().pid()
                && program.map(owner -> isPartOf(owner, process)).orElse(true);
  }

  /**
   * A browser plays from a child that runs the same file. What a terminal has started is another
   * program.
   */
  static boolean isPartOf(long owner, long process) {
    Optional<String> file = ProcessHandle.of(owner).flatMap(handle -> handle.info().command());
    Optional<ProcessHandle> player =
        ProcessHandle.of(process)
            .filter(handle -> file.isPresent() && handle.info().command().equals(file));
    return process == owner
        || Stream.iterate(
                player, Optional::isPresent, handle -> handle.flatMap(ProcessHandle::parent))
            .flatMap(Optional::stream)
            .anyMatch(handle -> handle.pid() == owner);
  }

  /** Why it cannot be shared here, if it cannot. This may block. */
  public static Optional<String> obstacle() {
    if (OperatingSystem.current() != OperatingSystem.LINUX) {
      return Optional.of("The computer's sound can be shared only on Linux.");
    }
    try {
      listing();
      return Optional.empty();
    } catch (MediaException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Returns once {@code stop} holds when the thread is unparked. */
  public void run(BooleanSupplier stop) {
    Thread self = Thread.currentThread();
    Process news = start("pactl", "subscribe");
    Threads.start(
        "shared-sound",
        () -> {
          try {
            news.inputReader()
                .lines()
                .filter(line -> line.contains("sink-input"))
                .forEach(line -> LockSupport.unpark(self));
          } catch (UncheckedIOException expected) {
            // Sharing has stopped.
          }
        });
    try {
      while (!stop.getAsBoolean()) {
        recordings.values().removeIf(recording -> !recording.isAlive());
        streamsIn(listing(), isShared)
            .forEach(stream -> recordings.computeIfAbsent(stream, this::record));
        LockSupport.parkNanos(LOOK_AGAIN.nanos());
      }
    } finally {
      news.destroy();
      recordings.values().forEach(Process::destroy);
    }
  }

  /**
   * The numbers of the shared processes' streams, but for a call's. A stream with no process is a
   * filter or a loopback, which passes on what others have played into it.
   */
  static List<String> streamsIn(String listing, LongPredicate isShared) {
    return STREAM
        .matcher(listing)
        .results()
        .filter(
            stream -> !stream.group(2).contains("application.name = \"" + PulseAudio.CLIENT + '"'))
        .filter(
            stream ->
                PROCESS
                    .matcher(stream.group(2))
                    .results()
                    .anyMatch(process -> isShared.test(Long.parseLong(process.group(1)))))
        .map(stream -> stream.group(1))
        .limit(MAX_STREAMS)
        .toList();
  }

  private Process record(String stream) {
    Process recording =
        start(
            "parec",
            "--monitor-stream=" + stream,
            "--client-name=" + PulseAudio.CLIENT,
            "--raw",
            "--format=s16le",
            "--rate=" + Pcm.RATE,
            "--channels=2",
            "--latency-msec=10");
    Threads.start(
        "shared-sound",
        () -> {
          var bytes = new byte[Short.BYTES * Channels.STEREO.count * Pcm.FRAME];
          try (InputStream in = recording.getInputStream()) {
            while (in.readNBytes(bytes, 0, bytes.length) == bytes.length) {
              short[] frame = Channels.STEREO.newFrame();
              Pcm.view(bytes).get(frame);
              mixer.add(stream, frame);
            }
          } catch (IOException expected) {
            // Sharing has stopped.
          } finally {
            mixer.remove(stream);
          }
        });
    return recording;
  }

  private static String listing() {
    Process list = start("pactl", "list", "sink-inputs");
    try (InputStream printed = list.getInputStream()) {
      String text = new String(printed.readAllBytes(), UTF_8);
      if (list.onExit().join().exitValue() == 0) {
        return text;
      }
    } catch (IOException expected) {
      // It is told of below.
    }
    throw new MediaException(
        "The computer's sound can be shared only through PulseAudio or PipeWire, and neither answers.");
  }

  private static Process start(String... command) {
    var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("LC_ALL", "C");
    try {
      return builder.start();
    } catch (IOException e) {
      throw new MediaException("To share the computer's sound, install pulseaudio-utils.", e);
    }
  }
}
