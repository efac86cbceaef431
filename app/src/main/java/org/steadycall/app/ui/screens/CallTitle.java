package org.steadycall.app.ui.screens;

import static java.util.stream.Collectors.joining;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Person;
import org.steadycall.app.stats.Quality;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.text.Words;
import org.steadycall.transport.events.MediaState;

/** Who the call is with, for how long, and how well it goes. */
final class CallTitle extends VBox {
  CallTitle(PhoneState state) {
    super(2);
    setMaxWidth(USE_PREF_SIZE);
    getStyleClass().addAll("badge", "call-title");
    Label name = Widgets.text("", Styles.TEXT_BOLD);
    name.textProperty()
        .bind(
            state.present.map(
                others ->
                    Widgets.drawable(others.stream().map(Person::label).collect(joining(", ")))));
    var timer = new Label();
    timer.setId("timer");
    timer.setMinWidth(USE_PREF_SIZE);
    timer.textProperty().bind(state.beat.map(beat -> clock((long) state.length().toSeconds())));

    Label quality = Widgets.note("quality", "quality");
    quality.setGraphic(new FontIcon(Material2MZ.SIGNAL_CELLULAR_ALT));
    quality.textProperty().bind(state.beat.map(beat -> wordsIfGood(state)));

    Label encrypted =
        Widgets.explained(
            "Only the people in this call can see or hear it. To be sure who they are, compare the safety code.",
            new Label("Encrypted", new FontIcon(Material2AL.LOCK)));
    encrypted.setId("encrypted");
    getChildren().addAll(Widgets.row(name, timer), encrypted, quality);
  }

  /** Trouble has a badge of its own, which does not fade. */
  private static String wordsIfGood(PhoneState state) {
    List<Person> others = state.present.get();
    boolean paused =
        Stream.concat(Stream.of(state.own.get()), others.stream().map(Person::state))
            .anyMatch(end -> end.picture() == MediaState.Picture.PAUSED);
    List<Person.Presence> routes = others.stream().map(Person::presence).toList();
    if (paused
        || Badges.quality(state) != Quality.GOOD
        || routes.contains(Person.Presence.RECONNECTING)) {
      return "";
    }
    return Quality.GOOD.words()
        + (routes.contains(Person.Presence.RELAYED) ? ", through a relay" : "");
  }

  private static String clock(long seconds) {
    var time = java.time.Duration.ofSeconds(seconds);
    return time.toHours() > 0
        ? Words.format("%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        : Words.format("%d:%02d", time.toMinutes(), time.toSecondsPart());
  }
}
