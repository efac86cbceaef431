package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import java.util.Map;
import javafx.animation.PauseTransition;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.call.Notices;
import org.steadycall.transport.invite.CallLink;

/** Between calls: the camera's preview, our link to copy, and a field for someone else's. */
final class HomeScreen extends VBox {
  private final Controls controls;
  private final Reachability reachability;
  private final StackPane stage = new StackPane();
  private final TextField ownLink = field("own-link", "Your link", "Making your link…");
  private final TextField theirLink = field("their-link", "The link to call", "Paste a link");
  private final Label browserWarning =
      Widgets.text(Notices.BROWSER_WARNING, Styles.TEXT_MUTED, Styles.TEXT_SMALL);
  private final Label linkError = Widgets.fieldError("link-error");
  private final Button copy =
      Widgets.button("copy", "Copy", Material2AL.CONTENT_COPY, this::copyLink);

  HomeScreen(Controls controls, Reachability reachability) {
    this.controls = controls;
    this.reachability = reachability;
    getStyleClass().add("home");
    ownLink.setEditable(false);
    ownLink.setFocusTraversable(false);
    copy.disableProperty().bind(ownLink.textProperty().isEmpty());
    Button call = Widgets.button("call", "Call", Material2MZ.VIDEOCAM, this::call, Styles.ACCENT);
    call.disableProperty().bind(theirLink.textProperty().isEmpty());
    theirLink.setOnAction(event -> call.fire());
    theirLink.textProperty().addListener(text -> linkError.setText(""));

    VBox join = section("Call someone", theirLink, call);
    join.getChildren().add(linkError);
    VBox.setVgrow(stage, Priority.ALWAYS);
    VBox invite = section("Invite someone: send them your link", ownLink, copy);
    invite.getChildren().addAll(linkChoices(), browserWarning);
    browserWarning.managedProperty().bind(browserWarning.visibleProperty());
    getChildren().addAll(stage, invite, join);
  }

  void hold(VideoView preview) {
    stage.getChildren().setAll(preview);
  }

  void showLink(String link, boolean selfSigned) {
    browserWarning.setVisible(selfSigned);
    ownLink.setText(link);
  }

  private HBox linkChoices() {
    var internet = new CheckBox("Make it work across the internet");
    internet.setId("internet-link");
    internet.setMaxWidth(Double.MAX_VALUE);
    internet.setOnAction(
        event ->
            reachability.change(
                internet.isSelected()
                    ? now -> now.withPresets().withWanted(true)
                    : now -> now.withWanted(false)));
    reachability.watch(now -> internet.setSelected(now.linkBroker().isPresent()));
    Button renew =
        Widgets.button("renew", "New link", Material2MZ.REFRESH, controls::renewLink, Styles.FLAT);
    renew.setTooltip(new Tooltip("The old link stops working"));
    HBox.setHgrow(internet, Priority.ALWAYS);
    var row = new HBox(8, internet, renew);
    row.setAlignment(Pos.CENTER_LEFT);
    return row;
  }

  private void copyLink() {
    Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, ownLink.getText()));
    copy.setText("Copied");
    var pause = new PauseTransition(Duration.seconds(2));
    pause.setOnFinished(event -> copy.setText("Copy"));
    pause.play();
  }

  private void call() {
    try {
      CallLink invite = CallLink.parse(theirLink.getText());
      if (!ownLink.getText().isEmpty() && invite.equals(CallLink.parse(ownLink.getText()))) {
        linkError.setText("That is your own link; send it to the person who is to call you.");
      } else {
        reachability.beforeCalling(invite, () -> controls.call(invite));
      }
    } catch (IllegalArgumentException e) {
      linkError.setText(e.getMessage());
    }
  }

  private static TextField field(String id, String name, String prompt) {
    var field = new TextField();
    field.setId(id);
    field.setAccessibleText(name);
    field.setPromptText(prompt);
    HBox.setHgrow(field, Priority.ALWAYS);
    return field;
  }

  private static VBox section(String title, Node field, Button action) {
    return new VBox(6, Widgets.text(title, Styles.TEXT_BOLD), new HBox(8, field, action));
  }
}
