package org.steadycall.app.conversation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.events.Transfer.Stage;
import org.steadycall.app.files.PartFile;

/** Holds the other side's offers, and writes the files that the user accepts. */
final class IncomingFiles {
  /** An offer that is still open. */
  private static final class Arrival {
    final Checksum checksum = new Checksum();
    Transfer transfer;
    Optional<Path> folder = Optional.empty();
    @Nullable PartFile file;
    long written;

    Arrival(Transfer transfer) {
      this.transfer = transfer;
    }
  }

  private final Ends ends;
  private final int bytesPerReceipt;
  private final Map<Integer, Arrival> open = new LinkedHashMap<>();
  private int lastNumber;

  /** The sender is told each time that another {@code bytesPerReceipt} have been written. */
  IncomingFiles(Ends ends, int bytesPerReceipt) {
    this.ends = ends;
    this.bytesPerReceipt = bytesPerReceipt;
  }

  /** Numbers only rise, so an offer cannot take the place of one that the user is looking at. */
  void onOffer(Note note) {
    if (note.file() > lastNumber && note.bytes().isPresent()) {
      lastNumber = note.file();
      var offer =
          Transfer.offered(
              new Transfer.Id(ends.person(), false, note.file()),
              Texts.fileName(note.body()),
              note.bytes().get());
      open.put(note.file(), new Arrival(ends.show(offer)));
    }
  }

  void accept(int number, Path folder) {
    Arrival arrival = open.get(number);
    if (arrival != null && arrival.folder.isEmpty()) {
      arrival.folder = Optional.of(folder);
      attempt(
          arrival,
          () -> {
            arrival.file = new PartFile(folder, arrival.transfer.name(), arrival.transfer.size());
            arrival.transfer = ends.show(arrival.transfer.withStage(Stage.ACCEPTED));
            ends.tell(new Note(Note.ACCEPT, number, ""));
          });
    }
  }

  /** Declines an offer, or stops a file that is coming. */
  void cancel(int number) {
    Optional.ofNullable(open.get(number))
        .ifPresent(
            arrival -> refuse(arrival, arrival.file == null ? Stage.DECLINED : Stage.CANCELLED));
  }

  void onWithdrawn(Note note) {
    Optional.ofNullable(open.get(note.file())).ifPresent(arrival -> end(arrival, note.reason()));
  }

  void onBlock(byte[] block) {
    ByteBuffer content = ByteBuffer.wrap(block);
    Arrival arrival = block.length < Integer.BYTES ? null : open.get(content.getInt());
    if (arrival == null || arrival.file == null) {
      return;
    }
    PartFile file = arrival.file;
    arrival.written += content.remaining();
    if (arrival.written > arrival.transfer.size()) {
      refuse(arrival, Stage.DAMAGED);
      return;
    }
    attempt(
        arrival,
        () -> {
          arrival.checksum.add(content);
          file.write(content);
          if (arrival.written - arrival.transfer.done() >= bytesPerReceipt) {
            arrival.transfer = ends.show(arrival.transfer.withDone(arrival.written));
            ends.tell(new Note(Note.GOT, arrival.transfer.id().number(), arrival.written));
          }
        });
  }

  void onEnd(Note note) {
    Arrival arrival = open.get(note.file());
    if (arrival == null || arrival.file == null) {
      return;
    }
    PartFile file = arrival.file;
    if (arrival.written != arrival.transfer.size() || !arrival.checksum.hex().equals(note.word())) {
      refuse(arrival, Stage.DAMAGED);
      return;
    }
    attempt(
        arrival,
        () -> {
          arrival.transfer =
              arrival.transfer.withSaved(Optional.of(file.finish())).withDone(arrival.written);
          ends.tell(new Note(Note.SAVED, note.file(), ""));
          end(arrival, Stage.DONE);
        });
  }

  void close() {
    List.copyOf(open.values()).forEach(arrival -> end(arrival, Stage.CUT_OFF));
  }

  private interface DiskStep {
    void run() throws IOException;
  }

  private void attempt(Arrival arrival, DiskStep step) {
    try {
      step.run();
    } catch (IOException e) {
      refuse(arrival, Stage.FAILED_HERE);
      ends.complain("save " + arrival.transfer.title() + " in " + arrival.folder.orElseThrow(), e);
    }
  }

  private void refuse(Arrival arrival, Stage why) {
    ends.tell(Note.ending(Note.REFUSE, arrival.transfer.id().number(), why));
    end(arrival, why);
  }

  private void end(Arrival arrival, Stage stage) {
    open.remove(arrival.transfer.id().number());
    try {
      if (arrival.file != null) {
        arrival.file.close();
      }
    } catch (IOException e) {
      ends.complain("delete the unfinished file in " + arrival.folder.orElseThrow(), e);
    }
    ends.show(arrival.transfer.withStage(stage));
  }
}
