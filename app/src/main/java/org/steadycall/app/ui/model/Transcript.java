package org.steadycall.app.ui.model;

import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** The messages and files of the running call, or else the last. It is kept only in memory. */
public final class Transcript {
  /** One item, with who sent it and when. */
  public record Entry(String author, boolean own, LocalTime time, Content content) {}

  /** What an entry holds. */
  public sealed interface Content {}

  public record Text(String text) implements Content {}

  public record File(ObjectProperty<Transfer> transfer) implements Content {}

  public final ObservableList<Entry> entries = FXCollections.observableArrayList();

  /** Whether messages and files can be sent just now. */
  public final BooleanProperty open = new SimpleBooleanProperty();

  /** The others' entries that have come since it was last on show. */
  public final IntegerProperty unread = new SimpleIntegerProperty();

  private final Map<Transfer.Id, File> files = new HashMap<>();
  private Optional<Fingerprint> peer = Optional.empty();
  private final Map<Integer, String> labels = new HashMap<>();
  private boolean wasGroup;

  void apply(PhoneEvent event) {
    if (event instanceof PhoneEvent.Connected connected) {
      begin(connected);
    } else if (event instanceof PhoneEvent.Present present) {
      present.people().forEach(person -> labels.put(person.number(), person.label()));
      wasGroup |= present.people().size() > 1;
    } else if (event instanceof PhoneEvent.ConversationOpened) {
      open.set(true);
    } else if (event instanceof PhoneEvent.Ended || event instanceof PhoneEvent.Connecting) {
      open.set(false);
    } else if (event instanceof PhoneEvent.Wrote message) {
      add(message.person() == Person.SELF, message.person(), new Text(message.text()));
    } else if (event instanceof PhoneEvent.Transferred transferred) {
      Transfer transfer = transferred.transfer();
      File known = files.get(transfer.id());
      // Files are numbered anew on each connection.
      if (known == null
          || (known.transfer().get().isOver() && transfer.stage() == Transfer.Stage.OFFERED)) {
        var file = new File(new SimpleObjectProperty<>(transfer));
        files.put(transfer.id(), file);
        add(transfer.id().outgoing(), transfer.id().person(), file);
      } else {
        known.transfer().set(transfer);
      }
    }
  }

  /**
   * As plain text. The further lines of a message are indented, so that none can pass for
   * another's.
   */
  public String text() {
    var text = new StringBuilder();
    for (Entry entry : entries) {
      String body =
          entry.content() instanceof File file
              ? file.transfer().get().title() + ". " + file.transfer().get().status()
              : ((Text) entry.content()).text();
      text.append(entry.time())
          .append(' ')
          .append(entry.author())
          .append(": ")
          .append(body.replace("\n", "\n    "))
          .append('\n');
    }
    return text.toString();
  }

  /** Someone who calls again after a break finds the conversation as it was. */
  private void begin(PhoneEvent.Connected connected) {
    Peer next = connected.media().peer();
    if (wasGroup || !peer.equals(Optional.of(next.key()))) {
      entries.clear();
      unread.set(0);
    }
    files.clear();
    peer = Optional.of(next.key());
    labels.clear();
    wasGroup = false;
  }

  /** {@code person} is the one who sent it, or for whom a file is. */
  private void add(boolean own, int person, Content content) {
    String other = labels.getOrDefault(person, "");
    String author = !own ? other : wasGroup && content instanceof File ? "You, to " + other : "You";
    entries.add(
        new Entry(
            author,
            own,
            LocalTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MINUTES),
            content));
    unread.set(unread.get() + (own ? 0 : 1));
  }
}
