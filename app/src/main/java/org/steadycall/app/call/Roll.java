package org.steadycall.app.call;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.group.Seat;
import org.steadycall.app.tuning.Limit;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Peer;

/**
 * What the user is told of the people in a call: who is there, under which label, and how each
 * one's part ended.
 */
final class Roll {
  private final Consumer<PhoneEvent> events;
  private final Function<Peer, Optional<String>> names;
  private final boolean test;
  private final Map<Integer, Person> known = new HashMap<>();
  private final List<Limit.Verdict> verdicts = new ArrayList<>();
  private List<Person> told = List.of();
  private MediaState toldOwn = MediaState.USUAL;
  private boolean wasGroup;

  Roll(Consumer<PhoneEvent> events, Function<Peer, Optional<String>> names, boolean test) {
    this.events = events;
    this.names = names;
    this.test = test;
  }

  /** Tells of whatever has changed. */
  void update(List<Seat<Participant>> seats) {
    wasGroup |= seats.size() > 1;
    Set<Integer> seated = seats.stream().map(Seat::number).collect(Collectors.toSet());
    List<Person> people =
        seats.stream().map(seat -> labelled(personIn(seat, seats.size() > 1), seated)).toList();
    if (!people.equals(told) && !people.isEmpty()) {
      told = people;
      events.accept(new PhoneEvent.Present(people));
    }
    // Our video counts as paused only when nobody gets it.
    MediaState own =
        seats.stream()
            .filter(seat -> seat.stage() == Seat.Stage.LINKED)
            .flatMap(seat -> seat.link().stream())
            .map(Participant::told)
            .min(Comparator.comparing(state -> state.picture() == MediaState.Picture.PAUSED))
            .orElse(toldOwn);
    if (!own.equals(toldOwn)) {
      toldOwn = own;
      events.accept(new PhoneEvent.OwnState(own));
    }
  }

  String labelOf(Participant participant) {
    return known.getOrDefault(participant.person().number(), participant.person()).label();
  }

  /** The call goes on without this participant. */
  void onLeft(Participant participant, CallSummary summary) {
    CallSummary named = summary.of(labelOf(participant));
    verdicts.addAll(named.figures().isPresent() ? named.verdicts() : List.of());
    events.accept(new PhoneEvent.Left(named.withVerdicts(List.of())));
  }

  /** A script's limits must have held with everyone. */
  CallSummary conclude(Participant last, CallSummary summary) {
    CallSummary named = wasGroup ? summary.of(labelOf(last)) : summary;
    return named.withVerdicts(Stream.concat(verdicts.stream(), named.verdicts().stream()).toList());
  }

  /** Forgets the labels of those who have gone. */
  void keepOnly(Set<Integer> numbers) {
    known.keySet().retainAll(numbers);
  }

  private Person personIn(Seat<Participant> seat, boolean inGroup) {
    Optional<Person> linked = seat.link().map(Participant::person);
    if (linked.filter(Person::isConnected).isPresent()) {
      return linked.get().withSpeaking(inGroup && linked.get().speaking());
    }
    Optional<String> name =
        Optional.ofNullable(known.get(seat.number()))
            .map(Person::name)
            .orElseGet(() -> seat.who().flatMap(names).or(() -> linked.flatMap(Person::name)));
    return Person.joining(seat.number(), name)
        .withPresence(
            switch (seat.stage()) {
              case UNREACHABLE -> Person.Presence.UNREACHABLE;
              case REFUSED -> Person.Presence.REFUSED;
              case JOINING, LINKED, LEAVING -> Person.Presence.JOINING;
            });
  }

  /**
   * A label stays for as long as the name does. A namesake who comes later gets a number after
   * theirs.
   */
  private Person labelled(Person person, Set<Integer> seated) {
    Person before = known.remove(person.number());
    String base = test ? "Test call" : Person.joining(person.number(), person.name()).label();
    String label =
        before != null && before.name().equals(person.name())
            ? before.label()
            : IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> count == 1 ? base : base + " " + count)
                .filter(
                    free ->
                        known.values().stream()
                            .noneMatch(
                                other ->
                                    seated.contains(other.number())
                                        && Peer.isSameName(other.label(), free)))
                .findFirst()
                .orElseThrow();
    known.put(person.number(), person.withLabel(label));
    return person.withLabel(label);
  }
}
