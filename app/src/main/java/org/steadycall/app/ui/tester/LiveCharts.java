package org.steadycall.app.ui.tester;

import java.util.List;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.steadycall.app.events.Person;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Figure;
import org.steadycall.app.stats.Plot;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.text.Words;

/** The charts, and the figures that need none, in as many columns as fit. */
final class LiveCharts extends Region {
  // In pixels.
  private static final double NARROWEST = 250;
  private static final double ROW_HEIGHT = 150;
  private static final double GAP = 14;

  private final List<LiveChart> charts = Plot.LIVE.stream().map(LiveChart::new).toList();

  LiveCharts(PhoneState state) {
    setId("charts");
    getChildren().addAll(charts);
    getChildren().add(facts(state));
    state.beat.subscribe(beat -> draw(state.log()));
    sceneProperty().subscribe(scene -> draw(state.log()));
  }

  private void draw(CallLog log) {
    if (getScene() != null) {
      Stretch shown = log.last(LiveChart.SECONDS);

      Stretch lately = log.last(1);
      charts.forEach(chart -> chart.show(shown, lately));
    }
  }

  private static Node facts(PhoneState state) {
    var facts = new Readout(state);

    facts.add(
        "frames-sent",
        "Outgoing frames",
        lately -> Words.format("%.0f fps", lately.mean(Figure.FRAME_RATE_OUT)));
    facts.add("round-trip", "Round trip", lately -> Readout.millis(lately.mean(Figure.ROUND_TRIP)));
    facts.add(
        "clock-offset",
        "Clock offset",
        lately -> known(lately, "%+.1f ± %.1f ms", Figure.CLOCK_OFFSET, Figure.CLOCK_UNCERTAINTY));
    facts.add(
        "picture",
        "Incoming picture",
        lately -> known(lately, "%.0f × %.0f", Figure.WIDTH, Figure.HEIGHT));
    facts.add(
        "route",
        "Route",
        lately ->
            switch (state.watchedPerson().map(Person::presence).orElse(Person.Presence.JOINING)) {
              case DIRECT -> "Direct";
              case RELAYED -> "Through a relay";
              case RECONNECTING -> "Lost";
              case JOINING, UNREACHABLE, REFUSED -> Readout.UNKNOWN;
            });
    facts.add("address", "To", lately -> state.watchedPerson().map(Person::route).orElse(""));
    return new VBox(6, Widgets.text("The call", "chart-title"), facts);
  }

  private static String known(Stretch lately, String format, Figure first, Figure second) {
    return Double.isNaN(lately.last(second))
        ? Readout.UNKNOWN
        : Words.format(format, lately.last(first), lately.last(second));
  }

  /** Three at most, so that the six make whole rows. */
  private int columns(double width) {
    return (int)
        Math.max(
            1,
            Math.min(
                3, (width - snappedLeftInset() - snappedRightInset() + GAP) / (NARROWEST + GAP)));
  }

  @Override
  public Orientation getContentBias() {
    return Orientation.HORIZONTAL;
  }

  @Override
  protected double computePrefWidth(double height) {
    return NARROWEST;
  }

  @Override
  protected double computePrefHeight(double width) {
    int rows = getChildren().size() / columns(width < 0 ? getWidth() : width);
    return snappedTopInset() + rows * (ROW_HEIGHT + GAP) - GAP + snappedBottomInset();
  }

  @Override
  protected double computeMinHeight(double width) {
    return computePrefHeight(width);
  }

  @Override
  protected void layoutChildren() {
    int columns = columns(getWidth());
    double pitch = (getWidth() - snappedLeftInset() - snappedRightInset() + GAP) / columns;
    for (int i = 0; i < getChildren().size(); i++) {
      int row = i / columns;
      getChildren()
          .get(i)
          .resizeRelocate(
              snapPositionX(snappedLeftInset() + (i % columns) * pitch),
              snapPositionY(snappedTopInset() + row * (ROW_HEIGHT + GAP)),
              snapSizeX(pitch - GAP),
              ROW_HEIGHT);
    }
  }
}
