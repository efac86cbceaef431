package org.steadycall.app.ui.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.events.MediaState;

/**
 * The phone as it last reported. The screens watch it, on the JavaFX thread; only events change it.
 */
public final class PhoneState {
  private static final double BEAT_SECONDS = 0.25;
  private static final int FIRST_PERSON = 1;

  public final ObjectProperty<Optional<PhoneEvent.Listening>> link = absent();

  /** Why calls cannot ring as they should. It is empty while they can. */
  public final StringProperty unreachable = new SimpleStringProperty("");

  public final ObjectProperty<PhoneEvent.Listed> people =
      new SimpleObjectProperty<>(new PhoneEvent.Listed(List.of(), List.of()));
  public final ObjectProperty<Optional<Source>> camera = absent();
  public final ObjectProperty<Optional<Place>> microphone = absent();
  public final ObjectProperty<Optional<Place>> speaker = absent();
  public final ObjectProperty<Switches> switches = new SimpleObjectProperty<>(Switches.USUAL);
  public final ObjectProperty<Tuning> tuning;

  /** Present for the length of a call. */
  public final ObjectProperty<Optional<PhoneEvent.Connected>> call = absent();

  /** The others in the call. */
  public final ObjectProperty<List<Person>> present = new SimpleObjectProperty<>(List.of());

  /** The number of the person whose figures the tester's pane shows. */
  public final IntegerProperty watched = new SimpleIntegerProperty(FIRST_PERSON);

  public final BooleanProperty doNotDisturb = new SimpleBooleanProperty();

  public final ObjectProperty<MediaState> own = new SimpleObjectProperty<>(MediaState.USUAL);

  /** Moves on each time that the user is heard to speak while muted. */
  public final LongProperty spokeMuted = new SimpleLongProperty();

  public final Transcript transcript = new Transcript();

  /** For each person in the running call, or else the last. */
  private final Map<Integer, CallLog> logs = new HashMap<>();

  private Timestamp connectedAt = Threads.now();

  /** Moves on as the log grows, but no faster than a person can read. */
  public final LongProperty beat = new SimpleLongProperty();

  private double beatAt;

  public PhoneState(Tuning initial) {
    tuning = new SimpleObjectProperty<>(initial);
    watched.subscribe((before, now) -> beat());
  }

  /** Of the person who is {@link #watched}. */
  public CallLog log() {
    return logOf(watched.get());
  }

  public CallLog logOf(int person) {
    return logs.computeIfAbsent(person, any -> new CallLog());
  }

  public Optional<Person> watchedPerson() {
    return Person.withNumber(watched.get(), present.get());
  }

  /** Since the call connected. */
  public TimeDelta length() {
    return Threads.now().since(connectedAt);
  }

  public void restore(CallLog lastCall) {
    logs.put(watched.get(), lastCall);
    beat();
  }

  public boolean isTestCall() {
    return call.get().filter(PhoneEvent.Connected::test).isPresent();
  }

  public void apply(PhoneEvent event) {
    transcript.apply(event);
    if (event instanceof PhoneEvent.Measured measured) {
      logOf(measured.person()).add(measured.sample());
      if (log().seconds() - beatAt >= BEAT_SECONDS) {
        beat();
      }
    } else if (event instanceof PhoneEvent.Listening listening) {
      link.set(Optional.of(listening));
    } else if (event instanceof PhoneEvent.LinkRevoked) {
      link.set(Optional.empty());
    } else if (event instanceof PhoneEvent.Impaired impaired
        && impaired.part() == PhoneEvent.Part.LINK) {
      unreachable.set(impaired.notice().sentence());
    } else if (event instanceof PhoneEvent.Restored restored
        && restored.part() == PhoneEvent.Part.LINK) {
      unreachable.set("");
    } else if (event instanceof PhoneEvent.Listed listed) {
      people.set(listed);
    } else if (event instanceof PhoneEvent.CameraReady ready) {
      camera.set(ready.source());
    } else if (event instanceof PhoneEvent.Impaired impaired
        && impaired.part() == PhoneEvent.Part.CAMERA) {
      camera.set(Optional.empty());
    } else if (event instanceof PhoneEvent.SoundChosen sound) {
      (sound.role() == Role.MICROPHONE ? microphone : speaker).set(sound.place());
    } else if (event instanceof PhoneEvent.Switched switched) {
      switches.set(switched.switches());
    } else if (event instanceof PhoneEvent.Tuned tuned) {
      tuning.set(tuned.tuning());
    } else {
      applyToCall(event);
    }
  }

  private void applyToCall(PhoneEvent event) {
    if (event instanceof PhoneEvent.Connected connected) {
      logs.clear();
      watched.set(FIRST_PERSON);
      connectedAt = Threads.now();
      call.set(Optional.of(connected));
      beat();
    } else if (event instanceof PhoneEvent.Present others) {
      show(others.people());
    } else if (event instanceof PhoneEvent.DoNotDisturb quiet) {
      doNotDisturb.set(quiet.on());
    } else if (event instanceof PhoneEvent.SpeakingWhileMuted) {
      spokeMuted.set(spokeMuted.get() + 1);
    } else if (event instanceof PhoneEvent.OwnState state) {
      own.set(state.state());
    } else if (event instanceof PhoneEvent.Ended || event instanceof PhoneEvent.Connecting) {
      call.set(Optional.empty());
      present.set(List.of());
      own.set(MediaState.USUAL);

      beat();
    }
  }

  /** The figures of someone who has gone are let go, once there is another to watch. */
  private void show(List<Person> others) {
    present.set(others);
    if (watchedPerson().filter(Person::isConnected).isEmpty()) {
      others.stream()
          .filter(Person::isConnected)
          .findFirst()
          .ifPresent(next -> watched.set(next.number()));
    }
    logs.keySet()
        .removeIf(number -> number != watched.get() && Person.withNumber(number, others).isEmpty());
  }

  private void beat() {
    beatAt = log().seconds();
    beat.set(beat.get() + 1);
  }

  private static <T> ObjectProperty<Optional<T>> absent() {
    return new SimpleObjectProperty<>(Optional.empty());
  }
}
