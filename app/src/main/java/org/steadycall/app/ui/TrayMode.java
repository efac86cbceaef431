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
final class TrayMode implements Shell.Listener, AutoCloseable {
  /** At login, the desktop's panel may start this much later than we do. */
  private static final Duration PANEL_STARTS = Duration.seconds(10);

  private final Stage stage;
  private final Session session;
  private final Prompt prompt;
  private final BooleanProperty inTray;
  private final boolean mayStay;
  private final Consumer<String> notices;
  private final Shell shell;
  private boolean explained;

  /** {@code mayStay} is false for a run that is to end with its window. */
  TrayMode(Stage stage, Session session, Prompt prompt, Consumer<String> notices, boolean mayStay) {
    this.notices = notices;
    this.stage = stage;
    this.session = session;
    this.prompt = prompt;
    this.mayStay = mayStay;
    inTray = session.view().inTray;
    shell = new Shell(Look.icon(), this, mayStay);
    inTray.subscribe((before, now) -> session.controls().setResting(now));
    session.state().unreachable.subscribe(why -> showStatus());
    session.state().people.subscribe(people -> showStatus());
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          afterAnyCall("Hang up and close the window?", this::putAway);
        });
  }

  void start(boolean hidden) {
    if (hidden && mayStay) {
      inTray.set(true);
      var wait = new PauseTransition(PANEL_STARTS);
      wait.setOnFinished(
          event ->
              whenTrayIsKnown(
                  has -> {
                    if (!has) {
                      bringForward();
                    }
                  }));
      wait.play();
    } else {
      stage.show();
    }
  }

  /** The camera stays off until the call is accepted. */
  void onRinging(String caller) {
    shell.ring("Call from " + caller);
    raise();
  }

  void onRingingStopped() {
    shell.stopRinging();
    if (inTray.get()) {
      stage.hide();
    }
  }

  void onCallBegun() {
    shell.stopRinging();
    inTray.set(false);
    stage.show();
  }

  void onMissed(String caller) {
    shell.tell("Missed call from " + caller);
  }

  /** Acts on a launch of the program, this one or a later one. */
  void onLaunch(Launch launch) {
    if (launch.action() != Launch.Action.WAIT) {
      bringForward();
    }
    try {
      if (launch.action() == Launch.Action.CALL) {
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
        session.state().people.get().contacts().stream()
            .filter(contact -> contact.key().equals(link.fingerprint()))
            .findFirst();
    prompt.ask(
        "Call " + known.map(Contact::name).orElse("this link") + "?",
        "You have opened a Steadycall link. Whoever answers will see and hear you.",
        "Call",
        () -> session.reachability().call(link));
  }

  void quit() {
    afterAnyCall("Hang up and quit?", () -> session.view().quit.complete(null));
  }

  @Override
  public void onOpen() {
    Platform.runLater(this::bringForward);
  }

  @Override
  public void onQuit() {
    Platform.runLater(this::quit);
  }

  @Override
  public void onAnswered(boolean accepted) {
    if (accepted) {
      session.controls().accept();
    } else {
      session.controls().decline();
    }
  }

  @Override
  public void onLink(String link) {
    Platform.runLater(() -> onLaunch(new Launch(Launch.Action.OFFER, link)));
  }

  private void bringForward() {
    inTray.set(false);
    raise();
    stage.requestFocus();
  }

  private void raise() {
    stage.show();
    stage.setIconified(false);
    stage.toFront();
  }

  /** A call that is behind a card has not begun, or the user has been asked already. */
  private void afterAnyCall(String question, Runnable then) {
    Runnable leave =
        () -> {
          session.controls().hangUp();
          then.run();
        };
    if (session.state().call.get().isPresent() && !prompt.isVisible()) {
      raise();
      prompt.ask(question, "You are in a call.", "Hang up", leave);
    } else {
      leave.run();
    }
  }

  private void putAway() {
    whenTrayIsKnown(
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
        });
  }

  private void whenTrayIsKnown(Consumer<Boolean> then) {
    var unused = shell.hasTray().thenAcceptAsync(then, Platform::runLater);
  }

  private void showStatus() {
    boolean unreachable = !session.state().unreachable.get().isEmpty();
    boolean missed = !session.state().people.get().missed().isEmpty();
    shell.setStatus(
        unreachable
            ? "Some calls cannot reach you"
            : missed ? "You have missed a call" : "Ready for calls",
        unreachable || missed);
  }

  @Override
  public void close() {
    shell.close();
  }
}
