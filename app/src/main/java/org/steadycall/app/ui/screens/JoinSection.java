package org.steadycall.app.ui.screens;

import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Session;
import org.steadycall.transport.signalling.invite.CallLink;

/** A field for someone else's link, and the test call. */
final class JoinSection extends VBox {
  private final Session session;
  private final TextField link = Widgets.field();
  private final Label error = Widgets.fieldError("link-error");

  JoinSection(Session session) {
    this.session = session;
    link.setId("their-link");
    link.setAccessibleText("The link to call");
    link.setPromptText("Paste their link");
    Button join = Widgets.button("call", "Join", Material2MZ.VIDEOCAM, this::join);
    link.setOnAction(event -> join());
    link.textProperty().subscribe(() -> error.setText(""));
    session.state().call.subscribe(call -> error.setText(""));
    Button test =
        Widgets.button("test-call", "Test call", Material2AL.LOOP, session.controls()::testCall);
    test.setTooltip(new Tooltip("See and hear yourself as the other side would"));
    var callBack = new CheckBox("If they miss my call, leave them my link");
    callBack.setId("allow-call-back");
    callBack.setWrapText(true);
    callBack.setSelected(session.view().preferences().getValue().allowsCallBack());
    callBack
        .selectedProperty()
        .subscribe(
            (before, on) -> {
              session.controls().setAllowsCallBack(on);
              session.view().change(preferences -> preferences.withAllowsCallBack(on));
            });
    getChildren()
        .add(
            Widgets.section(
                "Call someone",
                Widgets.row(Widgets.wide(link), join),
                error,
                callBack,
                Widgets.wide(test)));
  }

  private void join() {
    if (link.getText().isBlank()) {
      error.setText("First paste the link that they sent you.");
      link.requestFocus();
      return;
    }
    try {
      CallLink theirs = CallLink.parse(link.getText());
      if (session
          .state()
          .link
          .get()
          .filter(own -> theirs.equals(CallLink.parse(own.invite().link())))
          .isPresent()) {
        error.setText("That is your own link; send it to the person who is to call you.");
      } else {
        session.reachability().call(theirs);
      }
    } catch (IllegalArgumentException e) {
      error.setText(e.getMessage());
    }
  }
}
