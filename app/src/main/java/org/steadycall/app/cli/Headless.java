package org.steadycall.app.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Caller;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.events.Switches;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.text.Words;
import org.steadycall.transport.events.MediaState;

/** Runs one call in a terminal. Whatever was asked for and fails ends the run. */
final class Headless {
  /** Time for a hang-up to go out and the summary to be printed. */
  private static final long INTERRUPT_SECONDS = 5;

  private final Plan plan;
  private final Plan.Listen listen;
  private final Optional<JUnitFile> junit;
  private final Terminal terminal;
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final CompletableFuture<Integer> finished = new CompletableFuture<>();
  private final Phone phone;
  private final PeopleLines people;
  private final ConversationLines conversation;
  private OptionalInt exitCode = OptionalInt.empty();
  private final Set<PhoneEvent.Part> unsettled =
      EnumSet.of(PhoneEvent.Part.CAMERA, PhoneEvent.Part.MICROPHONE, PhoneEvent.Part.SPEAKER);
  private boolean inCall;
  private boolean ringing;
  private boolean asking;

  private Optional<Ending> stoppedBy = Optional.empty();

  /** {@code listen} is how a run that places a call can be called back. */
  Headless(Plan plan, Plan.Listen listen, Optional<JUnitFile> junit, Terminal terminal) {
    this.junit = junit;
    this.listen = listen;
    this.plan = plan;
    this.terminal = terminal;
    phone = plan.newPhone(event -> inbox.add(() -> handle(event)));
    people = new PeopleLines(terminal);
    conversation = new ConversationLines(terminal, phone, people, plan.options().errands());
  }

  /** Returns the exit code. */
  int run() {
    Switches off = plan.options().devices().switches();
    if (off.cameraOff()) {
      terminal.complain("Your camera is off, as you left it in the window; --camera turns it on.");
    }
    if (off.muted()) {
      terminal.complain("You are muted, as you left it in the window; --mic unmutes you.");
    }
    var onInterrupt = new Thread(this::hangUpAndExit);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try (phone) {
      while (exitCode.isEmpty()) {
        inbox.take().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    finished.complete(exitCode.orElse(Main.FAILED));
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException expected) {
      // It is running, and exits with the same code.
    }
    return finished.join();
  }

  /** Ctrl-C is how a person hangs up, so the exit code still tells whether the call worked. */
  private void hangUpAndExit() {
    inbox.add(() -> stop(Ending.hungUp()));
    int code = finished.completeOnTimeout(Main.FAILED, INTERRUPT_SECONDS, TimeUnit.SECONDS).join();
    Log.flushAll();
    Runtime.getRuntime().halt(code);
  }

  private void handle(PhoneEvent event) {
    conversation.handle(event);
    if (event instanceof PhoneEvent.CameraReady) {
      onSettled(PhoneEvent.Part.CAMERA);
    } else if (event instanceof PhoneEvent.SoundChosen sound) {
      onSettled(PhoneEvent.Part.of(sound.role()));
    } else if (event instanceof PhoneEvent.Listening listening
        && plan.task() instanceof Plan.Listen) {
      terminal.say("Waiting for a call. Send this link:");
      terminal.say(listening.invite().link());
      if (listening.selfSigned()) {
        terminal.say(StatusWords.BROWSER_WARNING);
      }
    } else if (event instanceof PhoneEvent.OwnState own
        && own.state().picture() == MediaState.Picture.PAUSED) {
      terminal.complain(StatusWords.VIDEO_PAUSED);
    } else if (event instanceof PhoneEvent.Present present) {
      people.show(present.people());
    } else if (event instanceof PhoneEvent.Left left) {
      people.onLeft(left.summary());
    } else if (event instanceof PhoneEvent.Ringing ring) {
      ring.warning().map(Notice::sentence).ifPresent(terminal::complain);
      onRinging(ring.caller());
    } else if (event instanceof PhoneEvent.RingingStopped) {
      ringing = false;
    } else if (event instanceof PhoneEvent.Missed missed) {
      terminal.complain("You missed a call from " + missed.caller().described() + ".");
    } else if (event instanceof PhoneEvent.Connecting) {
      inCall = true;
    } else if (event instanceof PhoneEvent.Connected) {
      terminal.say("Connected.");
    } else if (event instanceof PhoneEvent.Measured measured
        && people.isFirst(measured.person())
        && !measured.sample().change().isEmpty()) {
      terminal.say(
          Words.format("At %.1f s: %s", measured.sample().seconds(), measured.sample().change()));
    } else if (event instanceof PhoneEvent.Remark remark) {
      terminal.complain(remark.notice().sentence());
    } else if (event instanceof PhoneEvent.Trouble trouble) {
      stop(new Ending.Stopped(trouble.notice()));
    } else if (event instanceof PhoneEvent.Impaired impaired) {
      onImpaired(impaired);
    } else if (event instanceof PhoneEvent.Restored restored && restored.works()) {
      terminal.complain(StatusWords.ofRestored(restored.part()));
    } else if (event instanceof PhoneEvent.Ended ended) {
      CallSummary summary = ended.summary();
      exitCode =
          OptionalInt.of(
              terminal.conclude(stoppedBy.map(summary::withEnding).orElse(summary), junit));
    }
  }

  /** A device that is named and cannot be used is to stop the run before any call. */
  private void onSettled(PhoneEvent.Part device) {
    if (unsettled.remove(device) && unsettled.isEmpty()) {
      if (plan.task() instanceof Plan.Dial
          && plan.options().user().mode() == LocalUser.Mode.KEPT_LINK) {
        listen.start(phone);
      }
      plan.start(phone);
    }
  }

  private void onImpaired(PhoneEvent.Impaired impaired) {
    if (impaired.endsRun() && (impaired.part() != PhoneEvent.Part.LINK || !inCall)) {
      stop(new Ending.Stopped(impaired.notice()));
    } else {
      terminal.complain(impaired.notice().sentence());
      onSettled(impaired.part());
    }
  }

  private void stop(Ending why) {
    if (why.failed() && stoppedBy.isEmpty()) {
      stoppedBy = Optional.of(why);
    }
    if (inCall) {
      phone.hangUp(why);
    } else {
      Ending ending = why.failed() ? why : Ending.Plain.NO_CALL;
      exitCode =
          OptionalInt.of(
              terminal.conclude(new CallSummary(ending, Optional.empty(), List.of()), junit));
    }
  }

  private void onRinging(Caller caller) {
    ringing = true;
    if (plan.autoAccepts()) {
      phone.accept();
      return;
    }
    terminal.say(
        caller.name()
            + " is calling"
            + (caller.isContact() ? "" : ", and is not a known contact")
            + ". Accept? [y/N]");
    if (!asking) {
      asking = true;
      var reader =
          new Thread(
              () -> {
                Optional<String> line = terminal.readLine();
                inbox.add(() -> onReply(line));
              },
              "terminal");
      reader.setDaemon(true);
      reader.start();
    }
  }

  private void onReply(Optional<String> line) {
    asking = false;
    if (line.filter(reply -> reply.strip().matches("(?i)y(es)?")).isPresent()) {
      phone.accept();
    } else if (ringing) {
      phone.decline();
      terminal.say(
          line.isPresent()
              ? "Declined."
              : "Declined, since there is no input to answer from; use --auto-accept.");
    }
  }
}
