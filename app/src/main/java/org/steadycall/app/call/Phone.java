package org.steadycall.app.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.Presence;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * Places and takes one call at a time. Its state lives on a thread of its own, so each method but
 * {@link #close} returns at once, and what comes of it is a {@link PhoneEvent}.
 */
public final class Phone implements AutoCloseable {
  /** Time for a hang-up to go out and for the camera to be let go. */
  private static final long CLOSE_SECONDS = 5;

  private final PhoneOptions options;
  private final PhoneListener listener;
  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, Phone::newThread, new ThreadPoolExecutor.DiscardPolicy());
  private final Recording recording;
  private final Endpoint endpoint;
  private final Devices devices;
  private final Trust trust;
  private final IncomingCalls incoming;
  private final Tuner tuner;
  private final List<Future<?>> timers = new ArrayList<>();
  private Optional<NtpServer> ntpServer = Optional.empty();

  private @Nullable DemoPeer demo;
  private @Nullable Call call;
  private boolean closing;

  /** Loads FFmpeg and opens the files, which takes a moment and may throw. */
  public Phone(PhoneOptions options, Tuning tuning, PhoneListener listener) {
    this.options = options;
    this.listener = listener;
    endpoint = new Endpoint(options.identity(), options.bind());
    try {
      Ffmpeg.load();
      recording = new Recording(options, this::reportTrouble);
    } catch (MediaException | UserException e) {
      endpoint.close();
      throw e;
    }
    devices = new Devices(options, this::run, listener);
    tuner = new Tuner(tuning, listener);
    trust = new Trust(options, listener);
    incoming = new IncomingCalls(endpoint, options, trust, new Owner());
    var unused = thread.scheduleWithFixedDelay(() -> run(devices::check), 1, 1, TimeUnit.SECONDS);
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  public Devices devices() {
    return devices;
  }

  /** Acts in mid-call. */
  public void tune(UnaryOperator<Tuning> change) {
    run(() -> tuner.change(change));
  }

  /** It is asked at the start of each call. */
  public void setNtpServer(Optional<NtpServer> server) {
    run(() -> ntpServer = server);
  }

  /** Holds from the next call on. It may make a new link. */
  public void setPresence(Optional<String> name, Internet internet) {
    run(
        () -> {
          endpoint.setPresence(new Presence(name, internet.servers(), internet.relayOnly()));
          incoming.setInternet(internet);
        });
  }

  public void listen(Plan.Listen how) {
    run(() -> incoming.open(how));
  }

  /** Revokes the link, and makes another. */
  public void renewLink() {
    run(incoming::renewLink);
  }

  /** Takes the other side's changed key for its own. */
  public void confirmKey() {
    run(trust::confirm);
  }

  public void call(CallLink invite) {
    run(
        () ->
            begin(
                "Calling…",
                active -> {
                  trust.onDialled(invite);
                  return endpoint.dial(invite, setup(active));
                }));
  }

  /**
   * Calls this machine, through an emulated link.
   *
   * @param standIn whether to send the test pattern if there is no camera
   */
  public void callDemo(boolean standIn) {
    run(() -> begin("Calling…", active -> dialDemo(active, standIn)));
  }

  public void accept() {
    run(
        () ->
            incoming
                .takeRinging()
                .ifPresent(ring -> begin("Connecting…", active -> ring.accept(setup(active)))));
  }

  public void decline() {
    run(incoming::decline);
  }

  public void hangUp(Ending why) {
    run(() -> current().ifPresent(active -> active.peer().end(why)));
  }

  /** Hangs up, and waits until the camera, the files and the sockets are let go. */
  @Override
  public void close() {
    run(
        () -> {
          closing = true;
          incoming.decline();
          current().ifPresentOrElse(active -> active.peer().end(Ending.HUNG_UP), this::release);
        });
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void release() {
    thread.shutdown();
    devices.close();
    endpoint.close();
    recording.close();
  }

  private void begin(String status, Function<Call, PeerCall> connect) {
    if (call != null || closing) {
      return;
    }
    incoming.takeRinging().ifPresent(IncomingCall::declineAsBusy);
    listener.onEvent(new PhoneEvent.Connecting(status));
    // What start-up left in the young heap would make the call's first collection an audible one.
    System.gc();
    var active = new Call(new Owner(), options.largest(), options.script().limits());
    try {
      active.attach(connect.apply(active));
      call = active;
    } catch (UserException e) {
      active.onEnded(Ending.failure(UserException.sentenceFor(e)));
    }
  }

  private PeerCall dialDemo(Call active, boolean standIn) {
    tuner.prepareTestCall();
    devices.setPatternStandsIn(standIn);
    demo = new DemoPeer(options, active);
    return demo.dial(setup(active), tuner.wayBack(), this::run);
  }

  private CallSetup setup(Call active) {
    Optional<NtpClock> fromServer = ntpServer.flatMap(server -> server.setClock(options.bind()));
    if (ntpServer.isPresent() && fromServer.isEmpty()) {
      listener.onEvent(
          new PhoneEvent.Notice(
              "The NTP server "
                  + ntpServer.get()
                  + " gave no time, so this call goes by the system clock."));
    }
    return new CallSetup(
        tuner.parameters(),
        fromServer.orElseGet(() -> NtpClock.start().shiftedBy(options.clockError())),
        tuner.wayOut(),
        active);
  }

  private void handle(PhoneEvent event) {
    listener.onEvent(event);
    if (event instanceof PhoneEvent.Measured measured) {
      recording.add(measured.sample());
    } else if (event instanceof PhoneEvent.Connected connected) {
      tuner.onConnected(current().orElseThrow().peer());
      setTimers();
      devices.join(current().orElseThrow());
      Notices.ofMedia(connected.media(), devices.hasMicrophone())
          .map(PhoneEvent.Notice::new)
          .ifPresent(listener::onEvent);
      trust.meet(connected.media().peer());
    } else if (event instanceof PhoneEvent.Ended) {
      call = null;
      timers.forEach(timer -> timer.cancel(false));
      timers.clear();
      tuner.onEnded();
      trust.onEnded();
      devices.leave();
      if (demo != null) {
        demo.close();
        demo = null;
      }
      if (closing) {
        release();
      }
    }
  }

  private void setTimers() {
    options.script().steps().forEach(step -> after(step.at(), () -> tuner.change(step.change())));
    Stream.concat(options.duration().stream(), options.script().hangUpAt().stream())
        .forEach(length -> after(length, () -> hangUp(Ending.HUNG_UP)));
  }

  private void after(TimeDelta wait, Runnable task) {
    timers.add(thread.schedule(() -> run(task), wait.nanos(), TimeUnit.NANOSECONDS));
  }

  private Optional<Call> current() {
    return Optional.ofNullable(call);
  }

  private void reportTrouble(RuntimeException failure) {
    listener.onEvent(new PhoneEvent.Trouble(UserException.sentenceFor(failure)));
  }

  private void run(Runnable task) {
    thread.execute(
        () -> {
          try {
            task.run();
          } catch (RuntimeException e) {
            reportTrouble(e);
          }
        });
  }

  private static Thread newThread(Runnable task) {
    var thread = new Thread(task, "phone");
    thread.setDaemon(true);
    return thread;
  }

  private final class Owner implements Call.Owner, IncomingCalls.Owner {
    @Override
    public boolean isBusy() {
      return call != null || closing;
    }

    @Override
    public void execute(Runnable task) {
      run(task);
    }

    @Override
    public void show(Picture remote) {
      recording.add(remote);
      listener.onRemote(remote);
    }

    @Override
    public String takeChanges() {
      return tuner.takeChanges();
    }

    @Override
    public void report(PhoneEvent event) {
      handle(event);
    }
  }
}
