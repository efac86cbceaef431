package org.steadycall.app.ui.model;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.MediaState;

/**
 * The phone as it last reported. The screens watch it, on the JavaFX thread; only events change it.
 */
public final class PhoneState {
  private static final double BEAT_SECONDS = 0.25;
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

  public final ObjectProperty<Optional<PhoneEvent.Met>> met = absent();
  public final ObjectProperty<MediaState> own = new SimpleObjectProperty<>(MediaState.USUAL);
  public final ObjectProperty<MediaState> peer = new SimpleObjectProperty<>(MediaState.USUAL);
  public final ObjectProperty<CallListener.ConnectionState> reach =
      new SimpleObjectProperty<>(CallListener.ConnectionState.DIRECT);

  /** Moves on each time that the user is heard to speak while muted. */
  public final LongProperty spokeMuted = new SimpleLongProperty();

  public final Transcript transcript = new Transcript();

  public final StringProperty route = new SimpleStringProperty("");

  /** Of the running call, or else the last. */
  private CallLog log = new CallLog();

  /** Moves on as the log grows, but no faster than a person can read. */
  public final LongProperty beat = new SimpleLongProperty();

  private double beatAt;

  public PhoneState(Tuning initial) {
    tuning = new SimpleObjectProperty<>(initial);
  }

  public CallLog log() {
    return log;
  }

  public void restore(CallLog lastCall) {
    log = lastCall;
    beat();
  }

  public boolean isTestCall() {
    return call.get().filter(PhoneEvent.Connected::test).isPresent();
  }

  public void apply(PhoneEvent event) {
    transcript.apply(event);
    if (event instanceof PhoneEvent.Measured measured) {
      log.add(measured.sample());
      if (log.seconds() - beatAt >= BEAT_SECONDS) {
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
      log = new CallLog();
      call.set(Optional.of(connected));
      beat();
    } else if (event instanceof PhoneEvent.Met who) {
      met.set(Optional.of(who));
    } else if (event instanceof PhoneEvent.SpeakingWhileMuted) {
      spokeMuted.set(spokeMuted.get() + 1);
    } else if (event instanceof PhoneEvent.OwnState state) {
      own.set(state.state());
    } else if (event instanceof PhoneEvent.PeerState state) {
      peer.set(state.state());
    } else if (event instanceof PhoneEvent.Reached reached) {
      reach.set(reached.reach());
    } else if (event instanceof PhoneEvent.Routed routed) {
      route.set(routed.route());
    } else if (event instanceof PhoneEvent.Ended || event instanceof PhoneEvent.Connecting) {
      call.set(Optional.empty());
      met.set(Optional.empty());
      own.set(MediaState.USUAL);
      peer.set(MediaState.USUAL);
      reach.set(CallListener.ConnectionState.DIRECT);
      route.set("");
      beat();
    }
  }

  private void beat() {
    beatAt = log.seconds();
    beat.set(beat.get() + 1);
  }

  private static <T> ObjectProperty<Optional<T>> absent() {
    return new SimpleObjectProperty<>(Optional.empty());
  }
}
