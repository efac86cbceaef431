package org.steadycall.app.phone;

import static java.util.stream.Collectors.joining;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.steadycall.app.call.Change;
import org.steadycall.app.events.Switches;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Source;

/**
 * Notes each change of a knob or a switch, for the log and for a call's statistics. It lives on the
 * phone's thread.
 */
final class ChangeJournal {
  private static final System.Logger LOG = System.getLogger(ChangeJournal.class.getName());

  /** Changes that are closer than this were made together. */
  private static final TimeDelta TOGETHER = millis(50);

  private record Entry(Map<String, String> values, Timestamp at) {}

  private final Map<String, String> usual = new LinkedHashMap<>(valuesOf(Tuning.USUAL));
  private final Map<String, String> current;
  private final Deque<Entry> untold = new ArrayDeque<>();
  private boolean inCall;

  ChangeJournal() {
    usual.putAll(valuesOf(Switches.USUAL));
    current = new LinkedHashMap<>(usual);
  }

  void note(Tuning tuning) {
    note(valuesOf(tuning));
  }

  void note(Switches switches) {
    note(valuesOf(switches));
  }

  /** The call's first change is all that is not as usual. */
  void onConnected() {
    inCall = true;
    var unusual = new LinkedHashMap<>(current);
    unusual.entrySet().removeAll(usual.entrySet());
    untold.add(new Entry(unusual, Threads.now()));
  }

  void onEnded() {
    inCall = false;
    untold.clear();
  }

  /** The oldest change in this call that has not been taken. */
  Optional<Change> take() {
    return Optional.ofNullable(untold.poll())
        .filter(entry -> !entry.values().isEmpty())
        .map(entry -> new Change(format(entry.values()), entry.at()));
  }

  /** Every knob, as a script would set it. */
  static String settingsOf(Tuning tuning) {
    return format(valuesOf(tuning));
  }

  /** While a slider is dragged, each value takes the place of one that has not been taken. */
  private void note(Map<String, String> values) {
    var changed = new LinkedHashMap<>(values);
    changed.entrySet().removeAll(current.entrySet());
    if (changed.isEmpty()) {
      return;
    }
    current.putAll(changed);
    LOG.log(System.Logger.Level.INFO, "Changed: " + format(changed) + ".");
    Entry last = untold.peekLast();
    if (last != null
        && (last.values().keySet().equals(changed.keySet())
            || TOGETHER.exceeds(Threads.now().since(last.at())))) {
      last.values().putAll(changed);
    } else if (inCall) {
      untold.add(new Entry(changed, Threads.now()));
    }
  }

  private static Map<String, String> valuesOf(Tuning tuning) {
    var values = new LinkedHashMap<String, String>();
    Stream.of(Knob.values()).forEach(knob -> values.put(knob.toString(), knob.valueIn(tuning)));
    return values;
  }

  /** A window's title is left out, since statistics and logs are passed on to others. */
  private static Map<String, String> valuesOf(Switches switches) {
    String shared =
        switches
            .share()
            .map(
                share ->
                    share.source() instanceof Source.Window ? "window" : share.source().title())
            .orElse("off");
    return new TreeMap<>(
        Map.of(
            "mute",
            switches.muted() ? "on" : "off",
            "camera",
            switches.cameraOff() ? "off" : "on",
            "share",
            shared));
  }

  private static String format(Map<String, String> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + " " + value.getValue())
        .collect(joining(", "));
  }
}
