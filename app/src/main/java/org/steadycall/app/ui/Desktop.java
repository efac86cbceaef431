package org.steadycall.app.ui;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.steadycall.app.call.CallSummary;
import org.steadycall.app.call.Phone;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.call.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.ui.screens.Prompt;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;

/** Starts JavaFX, and runs the window until it is closed. */
public final class Desktop {
  /** Held, since a logger that nobody holds forgets its level. */
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private Desktop() {}

  /**
   * What a window starts from.
   *
   * @param listen how to take calls, whatever the plan starts with
   * @param complaint a sentence to show at the start
   */
  public record Start(
      Plan plan, Plan.Listen listen, ConfigFolder folder, Optional<String> complaint) {}

  /**
   * Returns the call's summary if the run was for one call: the demo, or one of a set length.
   *
   * @param start is worked out while JavaFX starts
   * @param fromMenu whether there may be no terminal, so that a failure must show in a window
   */
  public static Optional<CallSummary> run(Supplier<Start> start, boolean fromMenu) {
    var toolkit =
        CompletableFuture.runAsync(Desktop::startToolkit, task -> Threads.start("toolkit", task));
    try {
      Start ready = start.get();
      await(toolkit);
      return run(ready.plan(), ready.listen(), ready.folder(), ready.complaint());
    } catch (UserException | MediaException e) {
      if (fromMenu && toolkit.handle((started, failure) -> failure == null).join()) {
        apologise(UserException.sentenceFor(e));
      }
      throw e;
    }
  }

  private static void await(CompletableFuture<Void> toolkit) {
    try {
      toolkit.join();
    } catch (CompletionException e) {
      throw new UserException(
          "No window could be opened; run this on a desktop, or add --headless.", e);
    }
  }

  private static Optional<CallSummary> run(
      Plan plan, Plan.Listen listen, ConfigFolder folder, Optional<String> complaint) {
    try (var window =
        CompletableFuture.supplyAsync(
                () -> new Window(new Stage(), plan, listen, folder), Platform::runLater)
            .join()) {
      complaint.ifPresent(sentence -> window.onEvent(new PhoneEvent.Trouble(sentence)));
      // The window is up before the phone, whose libraries are slow to load.
      try (Phone phone = plan.newPhone(window)) {
        Runtime.getRuntime().addShutdownHook(new Thread(phone::close));
        window.connect(phone);
        window.closed().join();
      }
      return window.summary();
    }
  }

  /** Shows why the program cannot start, and waits until that is closed. */
  private static void apologise(String sentence) {
    var closed = new CompletableFuture<Void>();
    Platform.runLater(
        () -> {
          var stage = new Stage();
          var prompt = new Prompt();
          Look.setLight(false);
          Look.dress(stage, new StackPane(prompt), 520, 380);
          prompt.showFailure(sentence, stage::close);
          stage.setOnHidden(event -> closed.complete(null));
          stage.show();
        });
    closed.join();
  }

  static void startToolkit() {
    // JavaFX warns when it is on the class path, where it works as well.
    JAVAFX_LOG.setLevel(Level.SEVERE);
    Platform.startup(() -> Platform.setImplicitExit(false));
  }
}
