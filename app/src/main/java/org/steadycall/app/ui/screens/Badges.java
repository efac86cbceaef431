package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.stats.Quality;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.EndState;

/** What must be known of a call, whether or not the controls show. */
final class Badges extends VBox {
  Badges(Session session) {
    super(6);
    setPickOnBounds(false);
    PhoneState state = session.state();
    Label trouble =
        badge(
            "trouble",
            Material2MZ.SIGNAL_CELLULAR_CONNECTED_NO_INTERNET_4_BAR,
            state
                .beat
                .map(beat -> quality(state))
                .map(quality -> quality == Quality.GOOD ? "" : quality.words()));
    trouble.getStyleClass().add("caution");
    getChildren()
        .addAll(
            emulatedLink(state),
            trouble,
            doubt(session),
            badge(
                "muted",
                Material2MZ.MIC_OFF,
                state.switches.map(own -> own.muted() ? "You are muted" : "")),
            badge(
                "sharing",
                Material2MZ.SCREEN_SHARE,
                state.switches.map(own -> own.sharing() ? "You are sharing your screen" : "")),
            badge(
                "peer-muted",
                Material2MZ.MIC_OFF,
                state.peer.map(
                    peer -> peer.muted() && !state.isTestCall() ? "The other side is muted" : "")),
            badge(
                "paused",
                Material2MZ.PAUSE,
                state.own.map(
                    own ->
                        own.picture() == EndState.Picture.PAUSED
                            ? "Your video is paused: your connection is too slow"
                            : "")));
  }

  /** An outage has words of its own. */
  static Quality quality(PhoneState state) {
    return state.reach.get() == CallListener.Reach.RECONNECTING
        ? Quality.GOOD
        : Quality.of(state.log(), state.peer.get().picture() == EndState.Picture.CAMERA);
  }

  static Label emulatedLink(PhoneState state) {
    Label badge =
        badge(
            "emulated",
            Material2MZ.SCIENCE,
            state.tuning.map(
                tuning ->
                    tuning
                        .link()
                        .map(
                            link ->
                                "Emulated link: "
                                    + link.preset().map(Preset::title).orElse("your own"))
                        .orElse("")));
    badge.getStyleClass().add("emulated");
    return badge;
  }

  /** It shows while there are words. */
  static Label badge(String id, Ikon icon, ObservableValue<String> words) {
    Label badge = Widgets.note(id, "badge");
    badge.setGraphic(new FontIcon(icon));
    badge.textProperty().bind(words);
    return badge;
  }

  private static Node doubt(Session session) {
    Label warning = Widgets.text("");
    session
        .state()
        .met
        .subscribe(met -> warning.setText(met.flatMap(PhoneEvent.Met::warning).orElse("")));
    Label code = Widgets.text("", Styles.TEXT_BOLD);
    code.textProperty()
        .bind(session.state().met.map(met -> met.map(PhoneEvent.Met::safetyCode).orElse("")));
    Runnable confirm =
        () -> {
          session.controls().confirmKey();
          warning.setText("");
        };
    var doubt =
        new VBox(
            8,
            warning,
            code,
            Widgets.button("confirm-key", "The codes match", Material2AL.CHECK, confirm));
    doubt.setId("doubt");
    doubt.setMaxWidth(USE_PREF_SIZE);
    doubt.getStyleClass().addAll("badge", "doubt");
    return Widgets.shownWhile(warning.textProperty().isNotEmpty(), doubt);
  }
}
