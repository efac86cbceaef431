package org.steadycall.app.ui.kit;

import atlantafx.base.theme.Styles;
import javafx.animation.PauseTransition;
import javafx.css.PseudoClass;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;

/** One sentence at the foot of the window. */
public final class Banner extends HBox {
  private static final PseudoClass WARNING = PseudoClass.getPseudoClass("warning");

  /** In pixels. A longer line is hard to read. */
  private static final double WIDEST = 560;

  private final Label sentence = Widgets.text("");
  private final PauseTransition timeToRead = new PauseTransition(Duration.seconds(8));

  public Banner() {
    getStyleClass().add("banner");
    sentence.setId("banner");
    sentence.setMaxWidth(WIDEST);
    Button close =
        Widgets.iconButton("dismiss", "Dismiss", Material2AL.CLOSE, this::hide, Styles.FLAT);
    getChildren().addAll(sentence, close);
    setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    StackPane.setAlignment(this, Pos.BOTTOM_CENTER);
    StackPane.setMargin(this, new Insets(12, 12, 76, 12)); // Clear of a call's buttons.
    timeToRead.setOnFinished(event -> hide());
    hide();
  }

  /** Goes away by itself. */
  public void tell(String text) {
    show(text, false);
    timeToRead.playFromStart();
  }

  /** Stays until it is dismissed, or there is other news. */
  public void warn(String text) {
    show(text, true);
    timeToRead.stop();
  }

  public void hide() {
    setVisible(false);
  }

  private void show(String text, boolean warning) {
    sentence.setText(text);
    pseudoClassStateChanged(WARNING, warning);
    setVisible(true);
  }
}
