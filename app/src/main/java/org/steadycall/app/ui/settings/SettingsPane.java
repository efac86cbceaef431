package org.steadycall.app.ui.settings;

import java.util.List;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.SidePane;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.identity.Peer;

/** Name, devices, delay and theme. Each acts at once, in a call too. */
public final class SettingsPane extends SidePane {
  public SettingsPane(Settings initial, Session session) {
    super("settings", "Settings", session.view()::closeSide);
    var name =
        new TextSetting(
            "name",
            "Your name",
            "Shown to the other side",
            text -> session.reachability().setName(text.flatMap(Peer::parseName)));
    session.reachability().name().subscribe(name::show);
    var theme =
        new Choice<Boolean>(
            "Theme",
            List.of(
                new Choice.Option<>("dark", "Dark", false),
                new Choice.Option<>("light", "Light", true)),
            light -> session.view().change(preferences -> preferences.withLight(light)));
    session.view().preferences().subscribe(preferences -> theme.show(preferences.light()));
    sections()
        .addAll(
            name,
            new DevicesPane(initial, session),
            new BackgroundChoice(session.controls()),
            new DelayChoice(session),
            Widgets.section("Theme", theme),
            new StartPane(session),
            new InternetPane(session.reachability()),
            new HelpPane(session.controls()));
  }
}
