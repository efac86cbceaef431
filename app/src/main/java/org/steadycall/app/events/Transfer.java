package org.steadycall.app.events;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.text.Words;

/**
 * A file on its way, as it stands just now.
 *
 * @param done the bytes that the receiver has written
 * @param saved where a file that came is kept
 */
@RecordBuilder
public record Transfer(Id id, String name, long size, long done, Stage stage, Optional<Path> saved)
    implements TransferBuilder.With {
  /** Each end numbers its own files. {@code person} is the one at the other end. */
  public record Id(int person, boolean outgoing, int number) {}

  /** How far it has come, or how it ended. */
  public enum Stage {
    OFFERED,
    ACCEPTED,
    DONE,
    DECLINED,
    CANCELLED,
    TOO_LARGE,
    DAMAGED,
    FAILED_HERE,
    FAILED_THERE,
    CUT_OFF
  }

  public static Transfer offered(Id id, String name, long size) {
    return new Transfer(id, name, size, 0, Stage.OFFERED, Optional.empty());
  }

  public boolean isOver() {
    return stage != Stage.OFFERED && stage != Stage.ACCEPTED;
  }

  /** Its name and size. */
  public String title() {
    return '"' + name + "\" (" + Words.bytes(size) + ")";
  }

  public String status() {
    return switch (stage) {
      case OFFERED ->
          id.outgoing() ? "It waits for the other side to accept it." : "It is offered to you.";
      case ACCEPTED -> done == 0 ? "It was accepted." : Words.bytes(done) + " have arrived.";
      case DONE ->
          saved.map(file -> "It is saved as " + file + ".").orElse("It has arrived whole.");
      case DECLINED -> "It was declined.";
      case CANCELLED -> "It was cancelled.";
      case TOO_LARGE -> "It is too large for a guest's browser.";
      case DAMAGED -> "It was damaged on its way, and was not kept.";
      case FAILED_HERE -> id.outgoing() ? "It could not be read." : "It could not be saved.";
      case FAILED_THERE ->
          id.outgoing() ? "The other side could not save it." : "The other side could not read it.";
      case CUT_OFF -> "The call ended before it had arrived.";
    };
  }
}
