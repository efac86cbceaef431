package org.steadycall.app.ui.tester;

import javafx.scene.layout.Region;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.ui.kit.SidePane;
import org.steadycall.app.ui.kit.TextSetting;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.rtp.clock.NtpServer;

/** The tester's controls. Each acts at once on the running call. */
public final class TesterPane extends SidePane {
  private final LiveCharts charts;

  public TesterPane(Settings initial, Session session) {
    super("tester", "Tester's pane", session.view()::closeSide);
    charts = new LiveCharts(session.state());
    var ntpServer =
        new TextSetting(
            "ntp-server",
            "NTP server, from the next call on",
            "None: a call needs no server",
            text -> session.controls().useNtpServer(text.map(NtpServer::parse)));
    ntpServer.show(initial.ntpServer());
    sections()
        .addAll(
            new PeerChoice(session.state()),
            new ExportButtons(session),
            new ThresholdControl(session),
            new PlayoutReadout(session.state()),
            new PeriodsReadout(session.state()),
            new ControllerReadout(session.state()),
            new LawControls(session),
            new LinkControls(session),
            Widgets.section("Clock", ntpServer));
  }

  /** Gives up the charts, for a window with room for them under the picture. */
  public Region releaseCharts() {
    sections().remove(charts);
    return charts;
  }

  /** Puts them under the threshold and the controller's state. */
  public void holdCharts() {
    if (!sections().contains(charts)) {
      sections().add(6, charts);
    }
  }
}
