package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import javafx.animation.PauseTransition;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;

/** The latest few sentences, at the foot of the window. */
public final class Banner extends VBox {
  private static final PseudoClass WARNING = PseudoClass.getPseudoClass("warning");
  private static final Duration TIME_TO_READ = Duration.seconds(8);
  private static final int MAX_NOTICES = 3;

  /** In pixels. A longer line is hard to read. */
  private static final double WIDEST = 560;

  public Banner() {
    super(6);
    setAlignment(Pos.BOTTOM_CENTER);
    setPadding(new Insets(12, 12, 76, 12)); // Clear of a call's buttons.
    setPickOnBounds(false);
    setMinSize(0, 0);
  }

  /** Goes away by itself. */
  public void tell(String sentence) {
    Node row = add(sentence);
    var reading = new PauseTransition(TIME_TO_READ);
    reading.setOnFinished(event -> getChildren().remove(row));
    reading.play();
  }

  /** Stays until it is dismissed or withdrawn. */
  public void warn(String sentence) {
    add(sentence).pseudoClassStateChanged(WARNING, true);
  }

  public void withdraw(String sentence) {
    getChildren().removeIf(row -> sentence.equals(row.getUserData()));
  }

  private Node add(String sentence) {
    withdraw(sentence);
    Label words = Widgets.text(sentence);
    words.setId("banner");
    words.setMaxWidth(WIDEST);
    var row =
        new HBox(
            words,
            Widgets.iconButton(
                "dismiss", "Dismiss", Material2AL.CLOSE, () -> withdraw(sentence), Styles.FLAT));
    row.getStyleClass().add("banner");
    row.setMaxWidth(USE_PREF_SIZE);
    row.setUserData(sentence);
    getChildren().add(row);
    getChildren().remove(0, Math.max(0, getChildren().size() - MAX_NOTICES));
    return row;
  }
}
