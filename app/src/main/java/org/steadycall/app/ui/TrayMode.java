package org.steadycall.app.ui;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.desktop.Shell;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.screens.Prompt;
import org.steadycall.transport.signalling.invite.CallLink;

/** Keeps the program there for calls while its window is closed, and brings the window back. */
final class TrayMode {
  /** A window that has been away this long is unlikely to be wanted back at once. */
  private static final Duration AWAY = Duration.seconds(3);

  private final Stage stage;
  private final Session session;
  private final Prompt prompt;
  private final Shell shell;
  private final Consumer<String> notices;
  private final BooleanProperty inTray;
  private boolean explained = Restart.isUnderWay();

  /** The closing or quitting about which the user is being asked, because of a call. */
  private Optional<Runnable> unconfirmed = Optional.empty();

  /** {@code onAway} is run when the window has been closed for a moment. */
  TrayMode(
      Stage stage,
      Session session,
      Prompt prompt,
      Shell shell,
      Consumer<String> notices,
      Runnable onAway) {
    this.stage = stage;
    this.session = session;
    this.prompt = prompt;
    this.shell = shell;
    this.notices = notices;
    inTray = session.view().inTray;
    inTray.subscribe((before, now) -> session.controls().setResting(now));
    prompt.onDismissed(() -> unconfirmed = Optional.empty());
    var away = new PauseTransition(AWAY);
    away.setOnFinished(event -> onAway.run());
    stage
        .showingProperty()
        .subscribe(
            (before, showing) -> {
              if (showing) {
                away.stop();
              } else {
                away.playFromStart();
              }
            });
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          afterAnyCall("Hang up and close the window?", this::putAway);
        });
  }

  void start(boolean hidden) {
    inTray.set(hidden);
    if (!hidden) {
      stage.show();
    }
  }

  void onRingingStopped() {
    if (inTray.get()) {
      stage.hide();
    }
  }

  void onCallBegun() {
    inTray.set(false);
    stage.show();
  }

  /** With no call left to ask about, what the user wanted goes ahead. */
  void onCallEnded() {
    unconfirmed.ifPresent(Runnable::run);
  }

  /** Acts on a launch of the program, this one or a later one. */
  void onLaunch(Launch launch) {
    bringForward();
    try {
      if (launch.action() == Launch.Action.CALL) {
        session.controls().turnOff(launch.muted(), launch.cameraOff());
        session.reachability().call(CallLink.parse(launch.link()));
      } else if (launch.action() == Launch.Action.OFFER) {
        offer(CallLink.parse(launch.link()));
      }
    } catch (IllegalArgumentException e) {
      notices.accept(String.valueOf(e.getMessage()));
    }
  }

  private void offer(CallLink link) {
    if (prompt.isVisible()) {
      notices.accept("Answer what is asked here, and then open the link again.");
      return;
    }
    Optional<Contact> known =
        Contact.withKey(link.fingerprint(), session.state().people.get().contacts());
    prompt.ask(
        "Call " + known.map(Contact::name).orElse("this link") + "?",
        "You have opened a Steadycall link. Whoever answers will see and hear you.",
        "Call",
        () -> session.reachability().call(link));
  }

  void quit() {
    afterAnyCall("Hang up and quit?", () -> session.view().quit.complete(null));
  }

  private void bringForward() {
    inTray.set(false);
    raise();
    stage.requestFocus();
  }

  /** A window that is raised from the tray for a ringing call leaves the camera off. */
  void raise() {
    stage.show();
    stage.setIconified(false);
    stage.toFront();
  }

  private void afterAnyCall(String question, Runnable then) {
    Runnable leave =
        () -> {
          session.controls().hangUp();
          then.run();
        };
    if (session.state().call.get().isPresent()) {
      raise();
      prompt.ask(question, "You are in a call.", "Hang up", leave);
      unconfirmed = Optional.of(then);
    } else {
      leave.run();
    }
  }

  private void putAway() {
    var unused =
        shell
            .hasTray()
            .thenAcceptAsync(
                has -> {
                  if (!has) {
                    session.view().quit.complete(null);
                    return;
                  }
                  inTray.set(true);
                  stage.hide();
                  if (!explained) {
                    explained = true;
                    shell.tell("Steadycall is still there for calls, in the tray");
                  }
                },
                Platform::runLater);
  }
}
