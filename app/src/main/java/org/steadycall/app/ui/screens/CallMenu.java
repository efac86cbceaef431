package org.steadycall.app.ui.screens;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Side;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Switches;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;

/** What a call needs seldom. */
final class CallMenu {
  private CallMenu() {}

  static MenuButton of(Session session, Prompt prompt) {
    PhoneState state = session.state();
    Controls controls = session.controls();
    View view = session.view();
    MenuItem code =
        Widgets.menuItem(
            "Safety code",
            () -> state.met.get().ifPresent(met -> prompt.showSafetyCode(met.safetyCode())));
    code.disableProperty().bind(state.met.map(met -> met.isEmpty() || state.isTestCall()));
    MenuItem record =
        Widgets.menuItem(
            "",
            () -> {
              if (state.own.get().recording()) {
                controls.record(Optional.empty());
              } else {
                Widgets.askWhereToSave(
                        prompt,
                        "Record the call. The other side is told",
                        Widgets.nameForNow("mp4"))
                    .ifPresent(file -> controls.record(Optional.of(file)));
              }
            });
    record
        .textProperty()
        .bind(state.own.map(own -> own.recording() ? "Stop recording" : "Record…"));
    MenuButton menu =
        Widgets.menuButton(
            "more",
            "More",
            Material2MZ.MORE_HORIZ,
            record,
            check("Music mode", state.switches.map(Switches::music), controls::setMusic),
            check(
                "Push to talk",
                view.preferences().map(WindowPreferences::pushToTalk),
                on -> view.change(preferences -> preferences.withPushToTalk(on))),
            code,
            Widgets.menuItem("Tester's pane (F12)", () -> view.toggle(View.Side.TESTER)));
    menu.setPopupSide(Side.TOP);
    return menu;
  }

  private static MenuItem check(String text, ObservableValue<Boolean> on, Consumer<Boolean> set) {
    var item = new CheckMenuItem(text);
    on.subscribe(item::setSelected);
    item.setOnAction(event -> set.accept(!on.getValue()));
    return item;
  }
}
