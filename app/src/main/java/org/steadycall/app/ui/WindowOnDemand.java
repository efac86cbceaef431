package org.steadycall.app.ui;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.desktop.Shell;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.stats.CallLog;
import org.steadycall.media.picture.Picture;

/**
 * Stands between the phone and a window that may not exist yet. It keeps the tray and the
 * notifications up to date, and holds all else for the window. Any thread may use it.
 */
final class WindowOnDemand implements PhoneListener, Shell.Listener, AutoCloseable {
  private final Shell shell;
  private final CompletableFuture<Phone> phone = new CompletableFuture<>();

  /** Completes with true when a window is needed, or with false if the user quits before that. */
  private final CompletableFuture<Boolean> needed = new CompletableFuture<>();

  private final List<Consumer<Window>> held = new ArrayList<>();
  private volatile @Nullable Window window;
  private final Set<PhoneEvent.Part> impaired = EnumSet.noneOf(PhoneEvent.Part.class);
  private boolean inCall;
  private boolean missed;
  private boolean doNotDisturb;

  WindowOnDemand(boolean wantsTray) {
    shell = new Shell(requireNonNull(getClass().getResource("icon.png")), this, wantsTray);
  }

  Shell shell() {
    return shell;
  }

  void connect(Phone ready) {
    phone.complete(ready);
  }

  /**
   * Waits, and returns false if the user quits instead. With no tray to wait in, a window is
   * needed.
   */
  boolean awaitNeed() {
    // At login, the desktop's panel may start this much later than we do.
    var unused =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, 10, TimeUnit.SECONDS)
            .thenCompose(waited -> shell.hasTray())
            .thenAccept(
                has -> {
                  if (!has) {
                    onOpen();
                  }
                });
    return needed.join();
  }

  synchronized void attach(Window opened) {
    held.forEach(step -> step.accept(opened));
    held.clear();
    window = opened;
  }

  /** The call that the tester's pane showed before a {@link Restart}. */
  void restore(CallLog lastCall) {
    pass(opened -> opened.restore(lastCall));
  }

  void onLaunch(Launch launch) {
    if (launch.action() != Launch.Action.WAIT) {
      pass(opened -> opened.onLaunch(launch));
      needed.complete(true);
    }
  }

  @Override
  public void onEvent(PhoneEvent event) {
    announce(event);
    pass(opened -> opened.onEvent(event));
    if (event instanceof PhoneEvent.Ringing) {
      needed.complete(true);
    }
  }

  @Override
  public void onPreview(Picture picture) {
    shown().ifPresent(opened -> opened.onPreview(picture));
  }

  @Override
  public void onLevel(double peak) {
    shown().ifPresent(opened -> opened.onLevel(peak));
  }

  @Override
  public void onRemote(Feed feed, Picture picture, Runnable onDrawn) {
    shown().ifPresent(opened -> opened.onRemote(feed, picture, onDrawn));
  }

  @Override
  public void onOpen() {
    onLaunch(new Launch(Launch.Action.SHOW, ""));
  }

  @Override
  public void onLink(String link) {
    onLaunch(new Launch(Launch.Action.OFFER, link));
  }

  @Override
  public void onQuit() {
    pass(Window::quit);
    needed.complete(false);
  }

  @Override
  public void onAnswered(boolean accepted) {
    var unused = phone.thenAccept(accepted ? Phone::accept : Phone::decline);
  }

  @Override
  public void onDoNotDisturb(boolean on) {
    var unused = phone.thenAccept(ready -> ready.keepDoNotDisturb(on));
  }

  private Optional<Window> shown() {
    return Optional.ofNullable(window);
  }

  private synchronized void pass(Consumer<Window> step) {
    shown().ifPresentOrElse(step, () -> held.add(step));
  }

  private synchronized void announce(PhoneEvent event) {
    if (event instanceof PhoneEvent.Connected connected) {
      inCall = !connected.test();
    } else if (event instanceof PhoneEvent.Ended) {
      inCall = false;
    } else if (event instanceof PhoneEvent.Ringing ring && inCall) {
      // A notification's Accept would not say what becomes of the call that is on.
      shell.tell("Call from " + ring.caller().described());
    } else if (event instanceof PhoneEvent.Ringing ring) {
      shell.ring("Call from " + ring.caller().described());
    } else if (event instanceof PhoneEvent.RingingStopped
        || event instanceof PhoneEvent.Connecting) {
      shell.stopRinging();
    } else if (event instanceof PhoneEvent.DoNotDisturb quiet) {
      doNotDisturb = quiet.on();
      shell.showDoNotDisturb(doNotDisturb);
      showStatus();
    } else if (event instanceof PhoneEvent.Missed call && !doNotDisturb) {
      shell.tell("Missed call from " + call.caller().described());
    } else if (event instanceof PhoneEvent.Listed listed) {
      missed = !listed.missed().isEmpty();
      showStatus();
    } else if (event instanceof PhoneEvent.Impaired trouble) {
      impaired.add(trouble.part());
      showStatus();
    } else if (event instanceof PhoneEvent.Restored restored) {
      impaired.remove(restored.part());
      showStatus();
    }
  }

  private void showStatus() {
    boolean unreachable =
        impaired.contains(PhoneEvent.Part.LINK) || impaired.contains(PhoneEvent.Part.CONTACTS);
    if (doNotDisturb) {
      shell.setStatus("Do not disturb is on, so calls do not ring", false);
      return;
    }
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
