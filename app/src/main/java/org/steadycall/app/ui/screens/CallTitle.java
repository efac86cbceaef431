package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.PhoneEvent;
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
            Bindings.createStringBinding(
                () -> Widgets.drawable(nameIn(state)), state.call, state.met));
    var timer = new Label();
    timer.setId("timer");
    timer.setMinWidth(USE_PREF_SIZE);
    timer.textProperty().bind(state.beat.map(beat -> clock((long) state.log().seconds())));

    Label quality = Widgets.note("quality", "quality");
    quality.setGraphic(new FontIcon(Material2MZ.SIGNAL_CELLULAR_ALT));
    quality.textProperty().bind(state.beat.map(beat -> wordsIfGood(state)));

    Label encrypted =
        Widgets.explained(
            "Only you and the other side can see or hear this call. To be sure who that is, compare the safety code.",
            new Label("Encrypted", new FontIcon(Material2AL.LOCK)));
    encrypted.setId("encrypted");
    getChildren().addAll(Widgets.row(name, timer), encrypted, quality);
  }

  /** Trouble has a badge of its own, which does not fade. */
  private static String wordsIfGood(PhoneState state) {
    boolean paused =
        Stream.of(state.own, state.peer)
            .anyMatch(end -> end.get().picture() == MediaState.Picture.PAUSED);
    if (paused || Badges.quality(state) != Quality.GOOD) {
      return "";
    }
    return switch (state.reach.get()) {
      case DIRECT -> Quality.GOOD.words();
      case RELAYED -> Quality.GOOD.words() + ", through a relay";
      case RECONNECTING -> "";
    };
  }

  private static String nameIn(PhoneState state) {
    return state.isTestCall()
        ? "Test call"
        : state.met.get().flatMap(PhoneEvent.Met::name).orElse("Guest");
  }

  private static String clock(long seconds) {
    var time = java.time.Duration.ofSeconds(seconds);
    return time.toHours() > 0
        ? Words.format("%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
        : Words.format("%d:%02d", time.toMinutes(), time.toSecondsPart());
  }
}
