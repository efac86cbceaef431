package org.steadycall.app.conversation;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;
import org.steadycall.media.Threads;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.Faults;

/**
 * The messages and files between this end and one other. Nothing goes either way until both ends
 * have opened it. It has a thread of its own, since a disk may be slow, so any thread may call it
 * and only {@link #close} waits.
 */
public final class Conversation {
  /** The messages and offers that are taken in one call. */
  static final int MAX_ENTRIES = 2000;

  /**
   * A sender that keeps to its window never has this much waiting for our disk. The rest is
   * dropped.
   */
  private static final long MAX_WAITING_BYTES = 8L * OutgoingFiles.WINDOW_BYTES;

  /** What a waiting message takes in memory beside its content. */
  private static final int BYTES_PER_MESSAGE = 100;

  private static final int BYTES_PER_RECEIPT = 1 << 16;

  /** The guest page paces its files by the receipts. */
  private static final int BYTES_PER_RECEIPT_OF_GUEST = 1 << 12;

  private static final long CLOSE_SECONDS = 2;

  private final ExecutorService thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          Threads.named("conversation"),
          new ThreadPoolExecutor.DiscardPolicy());
  private final AtomicLong waitingBytes = new AtomicLong();
  private final Ends ends;
  private final Errands errands;
  private final OutgoingFiles outgoing;

  /** Null until this end has opened it. */
  private @Nullable IncomingFiles incoming;

  /** The largest file that the other side takes; empty until it has opened it. */
  private Optional<Long> largest = Optional.empty();

  /** What is said between our hello and theirs, which may come after their picture. */
  private final List<String> unsent = new ArrayList<>();

  private int entries;

  /** {@code user} is told of everything, on the conversation's thread. */
  Conversation(int person, Line line, Errands errands, Consumer<PhoneEvent> user) {
    this.errands = errands;
    ends = new Ends(person, line, user);
    outgoing = new OutgoingFiles(ends);
  }

  /** The size of a file that can be sent. */
  public static long sizeOf(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      String reason =
          Files.isDirectory(file)
              ? "it is a folder"
              : Files.exists(file) ? "it is not a file that you may read" : "there is no such file";
      throw new FileSystemException(file.toString(), null, reason);
    }
    return Files.size(file);
  }

  /** To be called once, when the other side is trusted. */
  public void open(boolean withGuest) {
    execute(
        () -> {
          incoming =
              new IncomingFiles(ends, withGuest ? BYTES_PER_RECEIPT_OF_GUEST : BYTES_PER_RECEIPT);
          ends.tell(new Note(Note.HELLO, 0, ""));
          beginIfOpen();
        });
  }

  /** {@code text} is as {@link Texts#parseMessage} gives it. */
  void say(String text) {
    execute(
        () -> {
          if (isOpen()) {
            write(text);
          } else if (incoming != null) {
            unsent.add(text);
          }
        });
  }

  void offer(Path file) {
    execute(() -> largest.filter(any -> isOpen()).ifPresent(most -> outgoing.offer(file, most)));
  }

  void accept(Transfer.Id id, Path folder) {
    execute(
        () -> Optional.ofNullable(incoming).ifPresent(files -> files.accept(id.number(), folder)));
  }

  /** Declines, withdraws or stops a file. */
  void cancel(Transfer.Id id) {
    execute(
        () -> {
          if (id.outgoing()) {
            outgoing.cancel(id.number());
          } else if (incoming != null) {
            incoming.cancel(id.number());
          }
        });
  }

  public void onData(DataMessage message) {
    int bytes = message.data().length + BYTES_PER_MESSAGE;
    if (waitingBytes.get() < MAX_WAITING_BYTES) {
      waitingBytes.addAndGet(bytes);
      execute(
          () -> {
            waitingBytes.addAndGet(-bytes);
            take(message);
          });
    }
  }

  /** Takes what has already come, and then deletes each file that is not whole. */
  public void close() {
    execute(
        () -> {
          outgoing.close();
          if (incoming != null) {
            incoming.close();
            if (largest.isEmpty() && !(errands.messages().isEmpty() && errands.files().isEmpty())) {
              remark(Notice.Plain.PEER_TAKES_NO_MESSAGES);
            }
          }
        });
    thread.shutdown();
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isOpen() {
    return incoming != null && largest.isPresent();
  }

  private void beginIfOpen() {
    if (isOpen()) {
      ends.user().accept(new PhoneEvent.ConversationOpened());
      errands.messages().forEach(this::write);
      unsent.forEach(this::write);
      unsent.clear();
      errands.files().forEach(file -> outgoing.offer(file, largest.orElseThrow()));
    }
  }

  private void write(String text) {
    var unused =
        ends.line()
            .send(List.of(new Note(Note.TEXT, 0, "", text).encode()))
            .thenAccept(
                taken -> {
                  if (!taken) {
                    execute(() -> remark(Notice.Plain.MESSAGE_NOT_SENT));
                  }
                });
  }

  private void take(DataMessage message) {
    Note note = message.binary() ? null : Note.parse(message.text()).orElse(null);
    if (largest.isEmpty()) {
      if (note != null && note.kind().equals(Note.HELLO)) {
        largest = note.bytes().or(() -> Optional.of(Long.MAX_VALUE));
        beginIfOpen();
      }
    } else if (incoming != null && message.binary()) {
      incoming.onBlock(message.data());
    } else if (incoming != null && note != null) {
      take(note, incoming);
    }
  }

  private void take(Note note, IncomingFiles files) {
    switch (note.kind()) {
      case Note.TEXT -> {
        String text = Texts.clean(note.body());
        if (!text.isBlank() && hasRoomForAnother()) {
          ends.user().accept(new PhoneEvent.Wrote(ends.person(), text));
        }
      }
      case Note.OFFER -> {
        if (hasRoomForAnother()) {
          files.onOffer(note);
          errands.receiveFolder().ifPresent(folder -> files.accept(note.file(), folder));
        }
      }
      case Note.WITHDRAW -> files.onWithdrawn(note);
      case Note.END -> files.onEnd(note);
      default -> outgoing.onAnswer(note);
    }
  }

  private boolean hasRoomForAnother() {
    if (entries == MAX_ENTRIES) {
      remark(Notice.Plain.TOO_MANY_MESSAGES);
    }
    entries = Math.min(entries, MAX_ENTRIES) + 1;
    return entries <= MAX_ENTRIES;
  }

  private void remark(Notice notice) {
    ends.user().accept(new PhoneEvent.Remark(notice));
  }

  private void execute(Runnable task) {
    thread.execute(
        () ->
            Faults.runEach(
                failure -> ends.user().accept(new PhoneEvent.Trouble(Notice.of(failure))), task));
  }
}
