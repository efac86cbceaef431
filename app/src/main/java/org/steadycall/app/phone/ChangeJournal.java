package org.steadycall.app.phone;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.app.call.Change;
import org.steadycall.app.events.Switches;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Source;

/**
 * Notes each change of a knob or a switch, for the log and for a call's statistics. It lives on the
 * phone's thread.
 */
final class ChangeJournal {
  private static final System.Logger LOG = System.getLogger(ChangeJournal.class.getName());

  private final Map<String, String> usual = new LinkedHashMap<>(valuesOf(Tuning.USUAL));
  private final Map<String, String> current;

  private Consumer<Change> watcher = change -> {};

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

  void watch(Consumer<Change> watcher) {
    this.watcher = watcher;
  }

  /** All that is not as usual, which is the first change in each peer's statistics. */
  Change unusual() {
    var unusual = new LinkedHashMap<>(current);
    unusual.entrySet().removeAll(usual.entrySet());
    return new Change(unusual, Threads.now());
  }

  /** Every knob, as a script would set it. */
  static String settingsOf(Tuning tuning) {
    return new Change(valuesOf(tuning), Threads.now()).text();
  }

  private void note(Map<String, String> values) {
    var changed = new LinkedHashMap<>(values);
    changed.entrySet().removeAll(current.entrySet());
    if (changed.isEmpty()) {
      return;
    }
    current.putAll(changed);
    var change = new Change(changed, Threads.now());
    LOG.log(System.Logger.Level.INFO, "Changed: " + change.text() + ".");
    watcher.accept(change);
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
}
