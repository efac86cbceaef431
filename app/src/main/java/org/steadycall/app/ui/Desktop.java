package org.steadycall.app.ui;

import atlantafx.base.theme.PrimerDark;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.steadycall.app.call.CallSummary;
import org.steadycall.app.call.Phone;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.call.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.UserException;

/** Starts JavaFX, and runs the window until it is closed. */
public final class Desktop {
  /** Held, since a logger that nobody holds forgets its level. */
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private Desktop() {}

  /**
   * Returns the call's summary if the run was for one call: the demo, or one of a set length.
   *
   * @param listen how to take calls, whatever the plan starts with
   * @param complaint a sentence to show at the start
   */
  public static Optional<CallSummary> run(
      Plan plan, Plan.Listen listen, ConfigFolder folder, Optional<String> complaint) {
    startToolkit();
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

  static void startToolkit() {
    // JavaFX warns when it is on the class path, where it works as well.
    JAVAFX_LOG.setLevel(Level.SEVERE);
    try {
      Platform.startup(
          () -> Application.setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheet()));
    } catch (RuntimeException | LinkageError e) {
      throw new UserException(
          "No window could be opened; run this on a desktop, or add --headless.", e);
    }
  }
}
