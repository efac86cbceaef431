package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import java.util.function.Predicate;
import javafx.animation.PauseTransition;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;

/** The latest few sentences. It floats over the picture, which so keeps its size. */
public final class Banner extends VBox {
  private static final PseudoClass WARNING = PseudoClass.getPseudoClass("warning");
  private static final Duration TIME_TO_READ = Duration.seconds(8);
  private static final int MAX_NOTICES = 3;

  /** In pixels. */
  private static final double MAX_WIDTH = 520;

  public Banner() {
    super(6);
    setMaxSize(MAX_WIDTH, USE_PREF_SIZE);
    setPickOnBounds(false);
  }

  /** Goes away by itself, or gives way to the next with the same {@code topic}. */
  public void tell(Object topic, String sentence, Node... actions) {
    Node row = add(topic, sentence, actions);
    var reading = new PauseTransition(TIME_TO_READ.multiply(1 + actions.length));
    reading.setOnFinished(event -> getChildren().remove(row));
    reading.play();
  }

  /** Stays until it is dismissed, withdrawn or replaced. */
  public void warn(Object topic, String sentence) {
    add(topic, sentence).pseudoClassStateChanged(WARNING, true);
  }

  /** Takes away those whose topics are over. */
  public void withdraw(Predicate<Object> over) {
    getChildren().removeIf(row -> over.test(row.getUserData()));
  }

  private Node add(Object topic, String sentence, Node... actions) {
    withdraw(topic::equals);
    Label words = Widgets.wide(Widgets.text(sentence));
    words.setId("banner");
    var row = new HBox(words);
    row.getChildren().addAll(actions);
    row.getChildren()
        .add(
            Widgets.iconButton(
                "dismiss",
                "Dismiss",
                Material2AL.CLOSE,
                () -> withdraw(topic::equals),
                Styles.FLAT));
    row.getStyleClass().add("banner");
    row.setUserData(topic);
    getChildren().add(row);
    getChildren().remove(0, Math.max(0, getChildren().size() - MAX_NOTICES));
    return row;
  }
}
