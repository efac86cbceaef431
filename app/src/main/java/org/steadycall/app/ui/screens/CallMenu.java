package org.steadycall.app.ui.screens;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Side;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.Switches;
import org.steadycall.app.group.Member;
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
    Supplier<List<Person>> met =
        () ->
            state.present.get().stream().filter(person -> !person.safetyCode().isEmpty()).toList();
    MenuItem code = Widgets.menuItem("Safety code", () -> prompt.showSafetyCodes(met.get()));
    code.disableProperty()
        .bind(state.present.map(any -> met.get().isEmpty() || state.isTestCall()));
    MenuItem add = Widgets.menuItem("Add someone…", () -> AddSomeone.show(prompt, session));
    add.disableProperty()
        .bind(
            state.present.map(
                others -> others.size() + 1 >= Member.MAX_PEOPLE || state.isTestCall()));
    MenuItem record =
        Widgets.menuItem(
            "",
            () -> {
              if (state.own.get().recording()) {
                controls.record(Optional.empty());
              } else {
                Widgets.askWhereToSave(
                        prompt,
                        "Record the call. Everyone in it is told",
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
            add,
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
