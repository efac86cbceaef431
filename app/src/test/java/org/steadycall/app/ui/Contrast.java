package org.steadycall.app.ui;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.PixelReader;
import javafx.scene.paint.Color;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import org.kordamp.ikonli.javafx.FontIcon;

/**
 * Judges each text in a window against the pixels behind it, by the formula of WCAG 2. Use it on
 * the JavaFX thread.
 */
final class Contrast {
  private static final double LEAST = 4.5;

  private Contrast() {}

  /**
   * The ratio of each text that can be seen, by its words and its owner. What is disabled is
   * exempt.
   */
  static Map<String, Double> of(Scene scene) {
    PixelReader pixels = withoutText(scene);
    var ratios = new TreeMap<String, Double>();
    textsIn(scene.getRoot())
        .filter(
            text ->
                !text.getText().isBlank()
                    && !(text instanceof FontIcon)
                    && !text.isDisabled()
                    && isInView(text))
        .forEach(
            text -> {
              Color ground = commonestIn(text.localToScene(text.getLayoutBounds()), pixels);
              var fill = (Color) text.getFill();
              double opacity =
                  fill.getOpacity()
                      * withAncestors(text)
                          .mapToDouble(Node::getOpacity)
                          .reduce(1, (a, b) -> a * b);
              // What has faded away is not there to be read.
              if (opacity > 0
                  && withAncestors(text)
                      .noneMatch(
                          node -> node.opacityProperty().isBound() && node.getOpacity() < 1)) {
                ratios.merge(
                    '"' + text.getText() + "\" in " + fill + " on " + ground,
                    ratio(ground.interpolate(fill, opacity), ground),
                    Math::min);
              }
            });
    return ratios;
  }

  static List<String> tooFaint(Map<String, Double> ratios) {
    return ratios.entrySet().stream()
        .filter(text -> text.getValue() < LEAST)
        .map(Object::toString)
        .toList();
  }

  /** Over a picture, the letters' own colour could be the commonest. */
  private static PixelReader withoutText(Scene scene) {
    List<Text> texts = textsIn(scene.getRoot()).filter(text -> text.getClip() == null).toList();
    texts.forEach(text -> text.setClip(new Rectangle()));
    PixelReader pixels = scene.snapshot(null).getPixelReader();
    texts.forEach(text -> text.setClip(null));
    return pixels;
  }

  private static Stream<Text> textsIn(Node node) {
    if (!node.isVisible()) {
      return Stream.empty();
    }
    return node instanceof Parent parent
        ? parent.getChildrenUnmodifiable().stream().flatMap(Contrast::textsIn)
        : Stream.of(node).filter(Text.class::isInstance).map(Text.class::cast);
  }

  private static Stream<Node> withAncestors(Node node) {
    return Stream.iterate(node, Objects::nonNull, Node::getParent);
  }

  private static boolean isInView(Text text) {
    Bounds place = text.localToScene(text.getLayoutBounds());
    return withAncestors(text)
        .filter(node -> node instanceof ScrollPane || node.getParent() == null)
        .allMatch(
            frame ->
                frame
                    .localToScene(frame.getLayoutBounds())
                    .contains(place.getMinX(), place.getMinY(), 1, place.getHeight()));
  }

  private static Color commonestIn(Bounds place, PixelReader pixels) {
    var counts = new HashMap<Color, Integer>();
    for (int y = (int) place.getMinY(); y < (int) place.getMaxY(); y++) {
      for (int x = (int) place.getMinX();
          x < (int) Math.min(place.getMaxX(), place.getMinX() + 20) + 1;
          x++) {
        counts.merge(pixels.getColor(x, y), 1, Integer::sum);
      }
    }
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static double ratio(Color one, Color other) {
    double first = luminance(one) + 0.05;
    double second = luminance(other) + 0.05;
    return Math.max(first / second, second / first);
  }

  private static double luminance(Color color) {
    return 0.2126 * linear(color.getRed())
        + 0.7152 * linear(color.getGreen())
        + 0.0722 * linear(color.getBlue());
  }

  private static double linear(double channel) {
    return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
  }
}
