package org.steadycall.app.ui;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.desktop.SingleInstance;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.ui.screens.Prompt;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.desktop.AppleEvents;
import org.steadycall.text.UserException;
import org.steadycall.transport.events.Faults;

/** Starts JavaFX, and runs the window until it is closed. */
public final class Desktop {

  private Desktop() {}

  /**
   * What a window starts from.
   *
   * @param listen how to take calls, whatever the plan starts with
   * @param instance present if this is the window that later launches go to
   * @param complaint a sentence to show at the start
   */
  public record Start(
      Plan plan,
      Plan.Listen listen,
      Launch launch,
      Optional<SingleInstance> instance,
      Optional<String> complaint,
      Log log) {}

  /**
   * Returns the call's summary if the run was for one call: the demo, or one of a set length.
   *
   * @param start is worked out while JavaFX starts, and is empty if another window has taken over
   * @param fromMenu whether there may be no terminal, so that a failure must show in a window
   * @param inTray whether JavaFX may not be needed, and is to be started only when it is
   */
  public static Optional<CallSummary> run(
      Supplier<Optional<Start>> start, boolean fromMenu, boolean inTray) {
    var apple = new AppleEvents();
    apple.claim();
    var wanted = new CompletableFuture<Void>();
    CompletableFuture<Void> toolkit =
        wanted
            .thenRunAsync(Desktop::startToolkit, task -> Threads.start("toolkit", task))
            .thenRun(apple::claim);
    if (!inTray) {
      wanted.complete(null);
    }
    try {
      Optional<Window> closed =
          start
              .get()
              .flatMap(
                  ready ->
                      run(
                          ready,
                          apple,
                          () -> {
                            wanted.complete(null);
                            await(toolkit);
                          }));
      closed.flatMap(Window::restartWith).ifPresent(Restart::run);
      return closed.flatMap(Window::summary);
    } catch (UserException | MediaException e) {
      if (fromMenu) {
        wanted.complete(null);
        if (toolkit.handle((started, failure) -> failure == null).join()) {
          apologise(Notice.sentenceFor(e));
        }
      }
      throw e;
    }
  }

  private static void await(CompletableFuture<Void> toolkit) {
    try {
      toolkit.join();
    } catch (CompletionException e) {
      Faults.log(e);
      throw new UserException(
          "No window could be opened; run this on a desktop, or add --headless.", e);
    }
  }

  /**
   * Returns the window once it has closed; empty if the user quit from the tray before there was
   * one.
   */
  private static Optional<Window> run(Start start, AppleEvents apple, Runnable needToolkit) {
    Optional<Restart> resumed = Restart.take(start.plan().options().user().folder().path());
    Plan plan = resumed.map(restart -> restart.over(start.plan())).orElse(start.plan());
    plan.settings().name().ifPresent(start.log()::hide);
    Optional<Window> window = Optional.empty();
    try (Log log = start.log();
        var front = new WindowOnDemand(!plan.isForOneCall())) {
      apple.listen(front);
      var unused = front.shell().hasTray().thenRun(apple::claim);
      resumed.ifPresent(restart -> front.restore(restart.lastCall()));
      start
          .complaint()
          .ifPresent(
              sentence -> front.onEvent(new PhoneEvent.Trouble(new Notice.Quoted(sentence))));
      // The window is up before the phone, whose libraries are slow to load.
      window =
          plan.startsInTray()
              ? window
              : Optional.of(open(plan, start.listen(), front, needToolkit));
      try (Phone phone = plan.newPhone(front)) {
        Runtime.getRuntime()
            .addShutdownHook(
                new Thread(
                    () -> {
                      phone.close();
                      Log.flushAll();
                    }));
        front.connect(phone);
        if (start.launch().action() == Launch.Action.OFFER) {
          front.onLaunch(start.launch());
        }
        start.instance().ifPresent(first -> first.onLaunch(front::onLaunch));
        if (window.isEmpty()) {
          resumed.ifPresent(restart -> phone.devices().flip(usual -> restart.switches()));
          plan.start(phone);
          window =
              front.awaitNeed()
                  ? Optional.of(open(plan, start.listen(), front, needToolkit))
                  : window;
        }
        window.ifPresent(
            opened -> {
              opened.connect(phone);
              opened.closed().join();
            });
      }
      return window;
    } finally {
      window.ifPresent(Window::close);
      start.instance().ifPresent(SingleInstance::close);
    }
  }

  private static Window open(
      Plan plan, Plan.Listen listen, WindowOnDemand front, Runnable needToolkit) {
    needToolkit.run();
    Window window =
        CompletableFuture.supplyAsync(
                () -> new Window(new Stage(), plan, listen, front.shell()), Platform::runLater)
            .join();
    front.attach(window);
    return window;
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
    Platform.startup(
        () -> {
          Platform.setImplicitExit(false);
          nameWindows();
        });
  }

  /**
   * X11's WM_CLASS ties a window to its menu entry and icon. JavaFX has no public way to set it.
   */
  private static void nameWindows() {
    try {
      Class<?> glass = Class.forName("com.sun.glass.ui.Application");
      glass
          .getMethod("setName", String.class)
          .invoke(glass.getMethod("GetApplication").invoke(null), "Steadycall");
    } catch (ReflectiveOperationException e) {
      Faults.log(e);
    }
  }
}
