package org.steadycall.app.ui.screens;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.stats.Quality;
import org.steadycall.app.tuning.Preset;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.events.MediaState;

/** What must be known of a call, whether or not the controls show. */
final class Badges extends FlowPane {
  Badges(Session session) {
    super(6, 6);
    setRowValignment(VPos.TOP);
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
            muted(session),
            lasting(
                badge(
                    "sharing",
                    Material2MZ.SCREEN_SHARE,
                    state.switches.map(
                        own ->
                            own.share()
                                .map(
                                    share ->
                                        "You are sharing the "
                                            + share.source().title()
                                            + (share.withSound() ? ", with sound" : ""))
                                .orElse("")))),
            lasting(
                badge(
                    "recording",
                    Material2AL.FIBER_MANUAL_RECORD,
                    state.own.map(own -> own.recording() ? "You are recording this call" : ""))),
            lasting(
                badge(
                    "peer-recording",
                    Material2AL.FIBER_MANUAL_RECORD,
                    state.present.map(
                        others ->
                            StatusWords.ofRecorders(others)
                                .filter(any -> !state.isTestCall())
                                .orElse("")))),
            unread("unread", state),
            badge(
                "music",
                Material2MZ.MUSIC_NOTE,
                state.switches.map(own -> own.music() ? "Music mode" : "")),
            badge(
                "peer-muted",
                Material2MZ.MIC_OFF,
                state.present.map(
                    others ->
                        others.size() == 1 && others.get(0).state().muted() && !state.isTestCall()
                            ? "The other side is muted"
                            : "")),
            badge(
                "paused",
                Material2MZ.PAUSE,
                state.own.map(
                    own ->
                        own.picture() == MediaState.Picture.PAUSED
                            ? "Your video is paused: your connection is too slow"
                            : "")));
    // A row would give each sign the width that it asks for, and grow past the window's edge.
    setMinWidth(0);
    getChildren().forEach(sign -> ((Region) sign).maxWidthProperty().bind(widthProperty()));
  }

  static Label unread(String id, PhoneState state) {
    return badge(
        id,
        Material2AL.CHAT,
        state.transcript.unread.map(
            unread ->
                unread.intValue() == 0
                    ? ""
                    : unread + (unread.intValue() == 1 ? " unread message" : " unread messages")));
  }

  static Label lasting(Label badge) {
    badge.getStyleClass().add("on-air");
    return badge;
  }

  /** It speaks up for a moment when the user does. */
  private static Label muted(Session session) {
    PhoneState state = session.state();
    var speaking = new SimpleBooleanProperty();
    var hint = new PauseTransition(Duration.seconds(4));
    hint.setOnFinished(event -> speaking.set(false));
    state.spokeMuted.subscribe(
        (before, now) -> {
          speaking.set(true);
          hint.playFromStart();
        });
    ObservableValue<WindowPreferences> preferences = session.view().preferences();
    Label badge =
        badge(
            "muted",
            Material2MZ.MIC_OFF,
            Bindings.createStringBinding(
                () -> {
                  if (!state.switches.get().muted()) {
                    return "";
                  }
                  if (preferences.getValue().pushToTalk()) {
                    return (speaking.get() ? "They cannot hear you. " : "") + "Hold Space to talk";
                  }
                  return speaking.get()
                      ? "You are muted, so they cannot hear you. " + Widgets.SHORTCUT + "D unmutes"
                      : "You are muted";
                },
                state.switches,
                preferences,
                speaking));
    speaking.subscribe(
        now -> badge.pseudoClassStateChanged(PseudoClass.getPseudoClass("lit"), now));
    return badge;
  }

  /**
   * In a group, trouble with one of the others shows in their tile's picture, and is not the
   * call's. An outage has words of its own.
   */
  static Quality quality(PhoneState state) {
    return state.present.get().stream()
        .filter(Person::isConnected)
        .map(
            person ->
                person.presence() == Person.Presence.RECONNECTING
                    ? Quality.GOOD
                    : Quality.of(
                        state.logOf(person.number()),
                        person.state().picture() == MediaState.Picture.CAMERA))
        .min(Comparator.naturalOrder())
        .orElse(Quality.GOOD);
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
    ObservableValue<Optional<Person>> doubted =
        session
            .state()
            .present
            .map(
                others -> others.stream().filter(person -> person.doubt().isPresent()).findFirst());
    Label warning = Widgets.text("");
    warning
        .textProperty()
        .bind(
            doubted.map(person -> person.flatMap(Person::doubt).map(Notice::sentence).orElse("")));
    Label code = Widgets.text("", Styles.TEXT_BOLD);
    code.textProperty().bind(doubted.map(person -> person.map(Person::safetyCode).orElse("")));
    Runnable confirm = () -> doubted.getValue().ifPresent(session.controls()::confirmKey);
    var doubt =
        new VBox(
            8,
            warning,
            code,
            Widgets.button("confirm-key", "The codes match", Material2AL.CHECK, confirm));
    doubt.setId("doubt");

    doubt.getStyleClass().addAll("badge", "doubt");
    return Widgets.shownWhile(warning.textProperty().isNotEmpty(), doubt);
  }
}
