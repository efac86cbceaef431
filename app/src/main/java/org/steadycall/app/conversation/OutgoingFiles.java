package org.steadycall.app.conversation;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.events.Transfer.Stage;
import org.steadycall.transport.events.DataMessage;

/** Offers files, and streams those that are accepted, one at a time. */
final class OutgoingFiles {
  /**
   * No more is read than the other side has written, and this. It fills 40 Mbit/s at a round trip
   * of 200 ms.
   */
  static final int WINDOW_BYTES = 1 << 20;

  /** What one packet holds after the file's number. */
  private static final int BLOCK_BYTES = DataMessage.PACKET_BYTES - Integer.BYTES;

  private record Offer(Path file, Transfer transfer) {}

  /** The file that is being read. */
  private static final class Reading {
    final int number;
    final InputStream content;
    final Checksum checksum = new Checksum();
    long bytes;
    boolean ended;

    Reading(int number, Path file) throws IOException {
      this.number = number;
      content = new BufferedInputStream(Files.newInputStream(file));
    }
  }

  private final Ends ends;
  private final Map<Integer, Offer> open = new LinkedHashMap<>();
  private @Nullable Reading reading;
  private int lastNumber;

  OutgoingFiles(Ends ends) {
    this.ends = ends;
  }

  /** {@code largest} is the most bytes that the other side takes. */
  void offer(Path file, long largest) {
    try {
      var transfer =
          Transfer.offered(
              new Transfer.Id(ends.person(), true, ++lastNumber),
              Texts.fileName(String.valueOf(file.getFileName())),
              Conversation.sizeOf(file));
      if (transfer.size() > largest) {
        ends.show(transfer.withStage(Stage.TOO_LARGE));
      } else {
        open.put(lastNumber, new Offer(file, ends.show(transfer)));
        ends.tell(
            new Note(Note.OFFER, lastNumber, String.valueOf(transfer.size()), transfer.name()));
      }
    } catch (IOException e) {
      ends.complain("send " + file, e);
    }
  }

  void onAnswer(Note note) {
    Offer offer = open.get(note.file());
    if (offer == null) {
      return;
    }
    Transfer transfer = offer.transfer();
    Reading current = reading != null && reading.number == note.file() ? reading : null;
    if (note.kind().equals(Note.REFUSE)) {
      end(note.file(), note.reason());
    } else if (note.kind().equals(Note.ACCEPT) && transfer.stage() == Stage.OFFERED) {
      update(offer, transfer.withStage(Stage.ACCEPTED));
    } else if (note.kind().equals(Note.GOT) && current != null) {
      note.bytes()
          .filter(got -> got > transfer.done() && got <= current.bytes)
          .ifPresent(got -> update(offer, transfer.withDone(got)));
    } else if (note.kind().equals(Note.SAVED) && current != null && current.ended) {
      end(note.file(), Stage.DONE);
    }
    sendMore();
  }

  void cancel(int number) {
    withdraw(number, Stage.CANCELLED);
    sendMore();
  }

  void close() {
    List.copyOf(open.keySet()).forEach(number -> end(number, Stage.CUT_OFF));
  }

  /** The file that is being read comes first, and then the oldest that was accepted. */
  private void sendMore() {
    Optional<Offer> next =
        reading != null
            ? Optional.ofNullable(open.get(reading.number))
            : open.values().stream()
                .filter(offer -> offer.transfer().stage() == Stage.ACCEPTED)
                .findFirst();
    if (next.isEmpty()) {
      return;
    }
    Transfer transfer = next.get().transfer();
    try {
      reading = reading != null ? reading : new Reading(transfer.id().number(), next.get().file());
      var unused = ends.line().send(readOn(reading, transfer));
    } catch (IOException e) {
      withdraw(transfer.id().number(), Stage.FAILED_HERE);
      ends.complain("send " + next.get().file(), e);
      sendMore();
    }
  }

  private static List<DataMessage> readOn(Reading file, Transfer transfer) throws IOException {
    var messages = new ArrayList<DataMessage>();
    while (file.bytes < Math.min(transfer.size(), transfer.done() + WINDOW_BYTES)) {
      int length = (int) Math.min(BLOCK_BYTES, transfer.size() - file.bytes);
      byte[] block = ByteBuffer.allocate(Integer.BYTES + length).putInt(file.number).array();
      if (file.content.readNBytes(block, Integer.BYTES, length) < length) {
        throw new IOException("it changed while it was being sent");
      }
      file.checksum.add(ByteBuffer.wrap(block, Integer.BYTES, length));
      file.bytes += length;
      messages.add(new DataMessage(DataMessage.Channel.BULK, true, block));
    }
    if (file.bytes == transfer.size() && !file.ended) {
      if (file.content.read() >= 0) {
        throw new IOException("it changed while it was being sent");
      }
      file.ended = true;
      messages.add(new Note(Note.END, file.number, file.checksum.hex()).encode());
    }
    return messages;
  }

  private void update(Offer offer, Transfer transfer) {
    open.put(transfer.id().number(), new Offer(offer.file(), ends.show(transfer)));
  }

  private void withdraw(int number, Stage why) {
    if (open.containsKey(number)) {
      ends.tell(Note.ending(Note.WITHDRAW, number, why));
      end(number, why);
    }
  }

  private void end(int number, Stage stage) {
    Optional.ofNullable(open.remove(number))
        .ifPresent(offer -> ends.show(offer.transfer().withStage(stage)));
    if (reading != null && reading.number == number) {
      ends.line().discardBulk();
      try {
        reading.content.close();
      } catch (IOException expected) {
        // It was only read.
      }
      reading = null;
    }
  }
}
