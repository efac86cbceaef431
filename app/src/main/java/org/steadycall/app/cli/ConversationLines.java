package org.steadycall.app.cli;

import org.steadycall.app.conversation.Errands;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.phone.Phone;

/** Shows a call's messages and files in a terminal, where there is nobody to accept a file. */
final class ConversationLines {
  private final Terminal terminal;
  private final Phone phone;
  private final boolean takesFiles;
  private final PeopleLines people;

  ConversationLines(Terminal terminal, Phone phone, PeopleLines people, Errands errands) {
    this.people = people;
    this.terminal = terminal;
    this.phone = phone;
    takesFiles = errands.receiveFolder().isPresent();
  }

  void handle(PhoneEvent event) {
    if (event instanceof PhoneEvent.Wrote message && message.person() != Person.SELF) {
      // Each line has the name, so that none can pass for Steadycall's own.
      message
          .text()
          .lines()
          .forEach(line -> terminal.say(people.labelOf(message.person()) + ": " + line));
    } else if (event instanceof PhoneEvent.Transferred transferred) {
      show(transferred.transfer());
    }
  }

  private void show(Transfer transfer) {
    String line =
        (transfer.id().outgoing() ? "Your file " : "Their file ")
            + transfer.title()
            + (people.isGroup()
                ? (transfer.id().outgoing() ? " for " : " from ")
                    + people.labelOf(transfer.id().person())
                : "")
            + ": "
            + transfer.status();
    if (transfer.stage() == Transfer.Stage.OFFERED && !transfer.id().outgoing() && !takesFiles) {
      terminal.complain(
          "The file " + transfer.title() + " was offered. --receive-dir would take it.");
      phone.inCall(call -> call.conversations().cancel(transfer.id()));
    } else if (transfer.isOver() && transfer.stage() != Transfer.Stage.DONE) {
      terminal.complain(line);
    } else if (transfer.isOver() || transfer.done() == 0) {
      terminal.say(line);
    }
  }
}
