package org.steadycall.app.call;

import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.UserException;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.Presence;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.Faults;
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
      new ScheduledThreadPoolExecutor(
          1, Threads.named("phone"), new ThreadPoolExecutor.DiscardPolicy());
  private final Recording recording;
  private final Endpoint endpoint;
  private final Devices devices;
  private final Trust trust;
  private final IncomingCalls incoming;
  private final Tuner tuner;
  private Optional<NtpServer> ntpServer = Optional.empty();

  private Activity activity = new Activity.Idle();

  /** Loads FFmpeg and opens the files, which takes a moment and may throw. */
  public Phone(Hardware hardware, PhoneOptions options, Tuning tuning, PhoneListener ui) {
    this.options = options;
    listener = new LoggingListener(ui);
    // Without FFmpeg there is still a voice call, and whatever needs it says so.
    Faults.runEach(Faults::log, Ffmpeg::load);
    endpoint = new Endpoint(options.identity(), options.bind());
    endpoint.onFault(this::reportTrouble);
    try {
      recording = new Recording(options, this::reportTrouble);
    } catch (MediaException | UserException e) {
      endpoint.close();
      throw e;
    }
    devices = new Devices(hardware, options, this::run, listener);
    tuner = new Tuner(tuning, listener);
    trust = new Trust(options, listener);
    incoming = new IncomingCalls(endpoint, options, trust, new Owner());
    long interval = hardware.checkInterval().nanos();
    var unused =
        thread.scheduleWithFixedDelay(
            () -> Faults.runEach(this::reportTrouble, devices::check),
            interval,
            interval,
            TimeUnit.NANOSECONDS);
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
                  return endpoint.dial(invite, setup(active.call()));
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
                .ifPresent(
                    ring -> begin("Connecting…", active -> ring.accept(setup(active.call())))));
  }

  public void decline() {
    run(incoming::decline);
  }

  public void hangUp(Ending why) {
    run(
        () -> {
          if (activity instanceof Activity.InCall inCall) {
            devices.cutOff();
            inCall.call().peer().end(why);
          }
        });
  }

  /** Hangs up, and waits until the camera, the files and the sockets are let go. */
  @Override
  public void close() {
    run(
        () -> {
          Faults.runEach(this::reportTrouble, incoming::decline);
          if (activity instanceof Activity.InCall inCall) {
            activity = inCall.asLast();
            inCall.call().peer().end(Ending.HUNG_UP);
          } else {
            release();
          }
        });
    try {
      thread.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void release() {
    activity = new Activity.Closed();
    Faults.runEach(
        this::reportTrouble,
        thread::shutdown,
        devices::close,
        incoming::close,
        endpoint::close,
        recording::close);
  }

  private void begin(String status, Function<Activity.InCall, PeerCall> connect) {
    if (!(activity instanceof Activity.Idle)) {
      return;
    }
    incoming.takeRinging().ifPresent(IncomingCall::declineAsBusy);
    listener.onEvent(new PhoneEvent.Connecting(status));
    // What start-up left in the young heap would make the call's first collection an audible one.
    System.gc();
    var call = new Call(new Owner(), options.largest(), options.script().limits());
    var inCall = new Activity.InCall(call);
    activity = inCall;
    Faults.runEach(
        failure -> handle(new PhoneEvent.Ended(call.finish(Ending.failure(Sentences.of(failure))))),
        () -> call.attach(connect.apply(inCall)));
  }

  private PeerCall dialDemo(Activity.InCall inCall, boolean standIn) {
    tuner.prepareTestCall();
    devices.setPatternStandsIn(standIn);
    var demo = new DemoPeer(options, inCall.call());
    inCall.resources().add(demo::close);
    return demo.dial(setup(inCall.call()), tuner.wayBack(), this::run);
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
    Faults.runEach(this::reportTrouble, () -> listener.onEvent(event));
    if (event instanceof PhoneEvent.Measured measured) {
      recording.add(measured.sample());
    } else if (event instanceof PhoneEvent.Connected connected
        && activity instanceof Activity.InCall inCall) {
      onConnected(inCall, connected.media());
    } else if (event instanceof PhoneEvent.Ended && activity instanceof Activity.InCall inCall) {
      onEnded(inCall);
    }
  }

  /** Who the other side is comes first, since it must never depend on a device. */
  private void onConnected(Activity.InCall inCall, CallListener.Media media) {
    Faults.runEach(
        this::reportTrouble,
        () -> trust.meet(media.peer()),
        () -> tuner.onConnected(inCall.call().peer()),
        () -> setTimers(inCall),
        () -> devices.join(inCall.call()),
        () ->
            Notices.ofMedia(media, devices.hasMicrophone())
                .map(PhoneEvent.Notice::new)
                .ifPresent(listener::onEvent));
  }

  private void onEnded(Activity.InCall inCall) {
    activity = new Activity.Idle();
    Faults.runEach(this::reportTrouble, tuner::onEnded, trust::onEnded, devices::leave);
    Faults.runEach(this::reportTrouble, inCall.resources().toArray(Runnable[]::new));
    if (inCall.last()) {
      release();
    }
  }

  private void setTimers(Activity.InCall inCall) {
    options
        .script()
        .steps()
        .forEach(step -> after(inCall, step.at(), () -> tuner.change(step.change())));
    Stream.concat(options.duration().stream(), options.script().hangUpAt().stream())
        .forEach(length -> after(inCall, length, () -> hangUp(Ending.HUNG_UP)));
  }

  private void after(Activity.InCall inCall, TimeDelta wait, Runnable task) {
    Future<?> timer = thread.schedule(() -> run(task), wait.nanos(), TimeUnit.NANOSECONDS);
    inCall.resources().add(() -> timer.cancel(false));
  }

  private void reportTrouble(Throwable failure) {
    listener.onEvent(new PhoneEvent.Trouble(Sentences.of(failure)));
  }

  private void run(Runnable task) {
    thread.execute(() -> Faults.runEach(this::reportTrouble, task));
  }

  private final class Owner implements Call.Owner, IncomingCalls.Owner {
    @Override
    public boolean isBusy() {
      return !(activity instanceof Activity.Idle);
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
