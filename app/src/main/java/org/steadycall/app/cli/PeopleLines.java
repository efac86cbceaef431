package org.steadycall.app.cli;

import java.util.List;
import java.util.Optional;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.StatusWords;
import org.steadycall.transport.events.MediaState;

/** Tells in a terminal who is in a call, and of each change in how they stand. */
final class PeopleLines {
  private final Terminal terminal;
  private List<Person> people = List.of();

  PeopleLines(Terminal terminal) {
    this.terminal = terminal;
  }

  String labelOf(int number) {
    return Person.withNumber(number, people)
        .orElseGet(() -> Person.joining(number, Optional.empty()))
        .label();
  }

  boolean isGroup() {
    return people.size() > 1;
  }

  boolean isFirst(int number) {
    return people.stream()
        .filter(Person::isConnected)
        .limit(1)
        .anyMatch(person -> person.number() == number);
  }

  void show(List<Person> next) {
    List<Person> before = people;
    people = next;
    for (Person person : next) {
      Optional<Person> known = Person.withNumber(person.number(), before);
      Person was = known.orElseGet(() -> Person.joining(person.number(), person.name()));
      if (known.isEmpty() || person.presence() != was.presence()) {
        showPresence(person, was);
      }
      if (!person.safetyCode().isEmpty() && was.safetyCode().isEmpty()) {
        terminal.say(
            "Safety code"
                + person.name().map(name -> " with \"" + name + '"').orElse("")
                + ": "
                + person.safetyCode());
      }
      if (person.isConnected()) {
        showState(StatusWords.subject(person, next), person.state(), was.state());
      }
    }
  }

  void onLeft(CallSummary summary) {
    if (summary.ending().failed()) {
      terminal.complain(summary.departure());
    } else if (!summary.ending().equals(Ending.hungUp())) {
      terminal.say(summary.departure());
    }
    summary.lines().forEach(terminal::say);
  }

  private void showPresence(Person person, Person was) {
    String with = isGroup() ? " with " + person.label() : "";
    switch (person.presence()) {
      case JOINING -> StatusWords.ofPresence(person).ifPresent(terminal::say);
      case UNREACHABLE, REFUSED -> StatusWords.ofPresence(person).ifPresent(terminal::complain);
      case RECONNECTING -> terminal.say("Reconnecting" + with + ".");
      case RELAYED -> terminal.say("The call" + with + " goes through a relay.");
      case DIRECT -> {
        if (was.isConnected()) {
          terminal.say("The call" + with + " goes directly.");
        } else if (isGroup()) {
          terminal.say("Connected" + with + ".");
        }
      }
    }
  }

  private void showState(String subject, MediaState next, MediaState was) {
    if (next.muted() != was.muted()) {
      terminal.say(subject + (next.muted() ? " is muted." : " can be heard."));
    }
    if (next.recording() != was.recording()) {
      terminal.say(
          subject + (next.recording() ? " is recording this call." : " has stopped recording."));
    }
    if (next.picture() != was.picture()) {
      terminal.say(StatusWords.ofPicture(next, subject).orElse(subject + "'s camera is on."));
    }
  }
}
