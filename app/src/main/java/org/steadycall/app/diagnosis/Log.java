package org.steadycall.app.diagnosis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.app.files.OutputFile;
import org.steadycall.media.Threads;
import org.steadycall.text.UserException;

/**
 * Writes our records, and every library's warnings, to a file. The JDK's logging is where Netty,
 * Jitsi, Bouncy Castle and JavaFX already send theirs. No thread that logs waits for the disk.
 */
public final class Log extends Handler implements AutoCloseable {
  /** A file that has reached this becomes the older of two. */
  static final long MAX_BYTES = 512 * 1024;

  /** A warning that differs from an earlier one only in its numbers is left out for this long. */
  private static final Duration QUIET = Duration.ofMinutes(1);

  /** More records than this are neither remembered nor kept waiting. */
  private static final int MAX_RECORDS = 200;

  private final Path file;
  private final Redactor redactor = new Redactor();
  private final Map<String, Instant> warnedAt = new HashMap<>();
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_RECORDS),
          Threads.named("log"),
          new ThreadPoolExecutor.DiscardPolicy());

  /** Takes records until it is closed. */
  public Log(Path file) {
    this.file = file;
    setFormatter(new SimpleFormatter());
    Stream.of("user.name", "user.home").map(key -> System.getProperty(key, "")).forEach(this::hide);
    Logger.getLogger("").addHandler(this);
  }

  /** Standard error is for sentences that a user can act on. */
  public static void silenceConsole() {
    Logger root = Logger.getLogger("");
    Stream.of(root.getHandlers())
        .filter(ConsoleHandler.class::isInstance)
        .forEach(root::removeHandler);
  }

  /** Waits a moment for every open log, before the process is halted. */
  public static void flushAll() {
    Stream.of(Logger.getLogger("").getHandlers()).forEach(Handler::flush);
  }

  /** Throws if the file cannot be written. Otherwise, a log that fails does so quietly. */
  public void requireWritable() {
    try {
      AtomicFile.append(file, "");
    } catch (IOException e) {
      throw UserException.couldNot("write the log to " + file, e);
    }
  }

  /** Keeps this text out of the log, wherever it turns up. */
  public void hide(String secret) {
    redactor.hide(secret);
  }

  /** The lines of the older file, and then of the newer. */
  static List<String> read(Path file) throws IOException {
    var lines = new ArrayList<String>();
    for (Path part : List.of(older(file), file)) {
      if (Files.isRegularFile(part)) {
        try (InputStream in = Files.newInputStream(part)) {
          in.skipNBytes(Math.max(0, Files.size(part) - 2 * MAX_BYTES));
          new String(in.readAllBytes(), UTF_8).lines().forEach(lines::add);
        }
      }
    }
    return lines;
  }

  @Override
  public void publish(LogRecord entry) {
    boolean warning = entry.getLevel().intValue() >= Level.WARNING.intValue();
    if (warning
        ? isNews(entry)
        : String.valueOf(entry.getLoggerName()).startsWith("org.steadycall")) {
      writer.execute(() -> write(entry));
    }
  }

  private synchronized boolean isNews(LogRecord entry) {
    warnedAt.values().removeIf(at -> at.plus(QUIET).isBefore(entry.getInstant()));
    String cause = entry.getThrown() == null ? "" : entry.getThrown().toString();
    String shape =
        (entry.getMessage() + cause).replaceAll("(0x\\p{XDigit}+|\\p{XDigit}*\\d\\p{XDigit}*)", "");
    return warnedAt.size() < MAX_RECORDS && warnedAt.putIfAbsent(shape, entry.getInstant()) == null;
  }

  private void write(LogRecord entry) {
    String source =
        String.valueOf(entry.getLoggerName()).replaceFirst("^org\\.steadycall.*", "steadycall");
    var lines = new ArrayList<String>();
    lines.add(
        "%s %s %s: %s"
            .formatted(
                entry.getInstant().truncatedTo(ChronoUnit.MILLIS),
                entry.getLevel(),
                source,
                redactor.clean(String.valueOf(getFormatter().formatMessage(entry)))));
    if (entry.getThrown() != null) {
      lines.addAll(redactor.stackTrace(entry.getThrown()));
    }
    String text = String.join("\n", lines) + "\n";
    try {
      if (Files.isRegularFile(file) && Files.size(file) + text.getBytes(UTF_8).length > MAX_BYTES) {
        if (!isLog(OutputFile.headOf(older(file)))) {
          new OutputFile(older(file), notice -> {}).claim();
        }
        Files.move(file, older(file), StandardCopyOption.REPLACE_EXISTING);
      }
      AtomicFile.append(file, text);
    } catch (IOException expected) {
      // A full disk is no reason to disturb a call, and there is nowhere else to say it.
    }
  }

  /** The user may have named a file of their own for the log, and that is not ours to drop. */
  private static boolean isLog(String head) {
    return head.isEmpty() || head.matches("(?s)\\d{4}-\\S+Z [A-Z]+ \\S+: .*");
  }

  private static Path older(Path file) {
    return file.resolveSibling(file.getFileName() + ".1");
  }

  /** Waits a moment for what is yet to be written. */
  @Override
  public void flush() {
    var written = new CompletableFuture<Boolean>();
    writer.execute(() -> written.complete(true));
    written.completeOnTimeout(false, writer.isShutdown() ? 0 : 1, TimeUnit.SECONDS).join();
  }

  @Override
  public void close() {
    Logger.getLogger("").removeHandler(this);
    flush();
    writer.shutdown();
  }
}
