package org.steadycall.app.phone;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.steadycall.app.call.Change;
import org.steadycall.app.call.DemoPeer;
import org.steadycall.app.call.Participant;
import org.steadycall.app.contacts.AddressBook;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.conversation.Conversation;
import org.steadycall.app.devices.Devices;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.link.OwnLink;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.stats.Sample;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.identity.SafetyCode;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.CallLink;

/** Takes a phone from idle into a call, and back. Use it on the phone's thread only. */
final class CallControl {
  /** The parts of the phone that a call uses. */
  record Parts(
      PhoneOptions options,
      PhoneThread thread,
      PhoneListener listener,
      Endpoint endpoint,
      Devices devices,
      Tuner tuner,
      AddressBook book,
      OwnLink link,
      CallOutputs outputs) {}

  private final Parts parts;
  private final PhoneOptions options;
  private final PhoneThread thread;
  private final Devices devices;
  private final Tuner tuner;
  private final IncomingCalls incoming;
  private final Runnable onClosed;
  private final SafetyCode safetyCode;
  private Optional<NtpServer> ntpServer = Optional.empty();
  private Activity activity = new Activity.Idle();

  CallControl(Parts parts, Runnable onClosed) {
    this.parts = parts;
    this.onClosed = onClosed;
    options = parts.options();
    thread = parts.thread();
    devices = parts.devices();
    tuner = parts.tuner();
    safetyCode = new SafetyCode(options.user().key());
    incoming = new IncomingCalls(options.user().mode(), parts.book(), thread, new Owner());
  }

  IncomingCalls incoming() {
    return incoming;
  }

  void setNtpServer(Optional<NtpServer> server) {
    ntpServer = server;
  }

  /** Does the slow work while the call rings, so that its first second is spared it. */
  private void prepareFor(Fingerprint expected) {
    var unused = safetyCode.with(expected);
    // What start-up left in the young heap would make the call's first collection an audible one.
    System.gc();
  }

  void onRing(IncomingCall ring, boolean byPublicLink) {
    incoming.onRing(ring, byPublicLink);
    if (activity instanceof Activity.Idle && incoming.ringing().equals(Optional.of(ring))) {
      prepareFor(ring.caller().key());
    }
  }

  /** To call someone whose call is ringing is to answer it. */
  void dial(CallLink link) {
    Trust trust = trustFor(Optional.of(link), Optional.empty());
    if (incoming.ringing().flatMap(IncomingCall::provedKey).filter(trust::isWith).isPresent()) {
      accept();
    } else {
      begin(
          trust.calling(),
          trust,
          false,
          inCall -> {
            PeerCall call = parts.endpoint().dial(link, setup(inCall.other()));
            prepareFor(link.fingerprint());
            return call;
          });
    }
  }

  void dialDemo(boolean standIn) {
    begin(
        "Calling…",
        trustFor(Optional.empty(), Optional.empty()),
        true,
        inCall -> {
          prepareFor(options.user().key());
          tuner.prepareTestCall();
          devices.setPatternStandsIn(standIn);
          var demo = new DemoPeer(options.user().identity(), options.bind(), inCall.other());
          inCall.resources().add(demo::close);
          return demo.dial(setup(inCall.other()), thread);
        });
  }

  void accept() {
    incoming
        .takeRinging()
        .ifPresent(
            ring ->
                inCall()
                    .ifPresentOrElse(
                        testCall -> {
                          activity = testCall.withSuccessor(Optional.of(ring));
                          testCall.other().hangUp(Ending.hungUp());
                        },
                        () -> accept(ring)));
  }

  private void accept(IncomingCall ring) {
    begin(
        "Connecting…",
        trustFor(Optional.empty(), ring.provedKey()),
        false,
        inCall -> ring.accept(setup(inCall.other())));
  }

  void resume() {
    inCall()
        .filter(inCall -> inCall.other().isConnected() && inCall.other().isHeld())
        .ifPresent(this::letMediaFlow);
  }

  Optional<Conversation> conversation() {
    return inCall().map(inCall -> inCall.other().conversation());
  }

  void confirmKey() {
    inCall().ifPresent(inCall -> inCall.other().trust().confirm(inCall.other().peer()));
  }

  void hangUp(Ending why) {
    inCall()
        .ifPresent(
            inCall -> {
              dropSuccessor(inCall);
              devices.cutOff();
              inCall.other().hangUp(why);
            });
  }

  void close() {
    thread.runEach(incoming::decline);
    inCall()
        .ifPresentOrElse(
            inCall -> {
              activity = inCall.asLast();
              hangUp(Ending.hungUp());
            },
            this::release);
  }

  private Optional<Activity.InCall> inCall() {
    return activity instanceof Activity.InCall inCall ? Optional.of(inCall) : Optional.empty();
  }

  private void release() {
    activity = new Activity.Closed();
    onClosed.run();
  }

  private Trust trustFor(Optional<CallLink> dialled, Optional<Fingerprint> caller) {
    return new Trust(options.user(), parts.book(), parts.link()::callBackLink, dialled, caller);
  }

  private void begin(
      String status, Trust trust, boolean test, Function<Activity.InCall, PeerCall> connect) {
    if (!(activity instanceof Activity.Idle)) {
      thread.report(new PhoneEvent.Remark(Notice.Plain.ALREADY_IN_CALL));
      return;
    }
    incoming.takeRinging().ifPresent(incoming::declineAsBusy);
    thread.report(new PhoneEvent.Connecting(status));
    devices.prepare();

    var other =
        new Participant(
            new Owner(),
            trust,
            options.devices().largest(),
            options.trial().script().limits(),
            options.errands());

    var inCall = new Activity.InCall(other, test);
    activity = inCall;
    Faults.runEach(
        failure ->
            handle(new PhoneEvent.Ended(other.finish(new Ending.Stopped(Notice.of(failure))))),
        () -> other.attach(connect.apply(inCall)));
  }

  private CallSetup setup(Participant other) {
    Optional<NtpClock> fromServer = ntpServer.flatMap(server -> server.setClock(options.bind()));
    if (ntpServer.isPresent() && fromServer.isEmpty()) {
      thread.report(new PhoneEvent.Remark(new Notice.NoNtpTime(ntpServer.get())));
    }
    return new CallSetup(
        tuner.parameters(),
        fromServer.orElseGet(() -> NtpClock.start().shiftedBy(options.trial().clockError())),
        tuner.wayOut(),
        tuner.wayIn(),
        other);
  }

  /**
   * Nobody is busy to the person whom they are trying to talk to. When two call each other at once,
   * the call of the lower key stands, and the other is there in case that fails. A call that has
   * lost its peer gives way to a new one.
   */
  private void takeOver(Activity.InCall inCall, IncomingCall ring) {
    Participant other = inCall.other();
    if (inCall.last()
        || inCall.successor().isPresent()
        || !(other.isConnected() ? other.isReconnecting() : inCall.other().trust().isOutgoing())) {
      IncomingCalls.logRefusal("a call with that person is on");
      ring.declineAsBusy();
      return;
    }
    activity = inCall.withSuccessor(Optional.of(ring));
    ring.whenMissed(
        () ->
            thread.execute(
                () ->
                    inCall()
                        .filter(now -> now.successor().equals(Optional.of(ring)))
                        .ifPresent(this::dropSuccessor)));
    if (other.isConnected()
        || ring.caller().key().hex().compareTo(options.user().key().hex()) < 0) {
      other.hangUp(Ending.hungUp());
    }
  }

  private void dropSuccessor(Activity.InCall inCall) {
    inCall.successor().ifPresent(IncomingCall::decline);
    activity = inCall.withSuccessor(Optional.empty());
  }

  private void handle(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ended ended) {
      inCall().ifPresent(inCall -> onEnded(inCall, ended));
      return;
    }
    thread.runEach(() -> thread.report(event));
    if (event instanceof PhoneEvent.Measured measured) {
      parts.outputs().add(measured.sample());
    } else if (event instanceof PhoneEvent.PeerState peer) {
      devices.onPeerState(peer.state());
    } else if (event instanceof PhoneEvent.Connected connected) {
      inCall().ifPresent(inCall -> onConnected(inCall, connected.media()));
    }
  }

  /**
   * The key is judged first. The rest of meeting the other side is slow, and the first picture does
   * not wait for it.
   */
  private void onConnected(Activity.InCall inCall, CallListener.Media media) {
    if (!inCall.test()) {
      dropSuccessor(inCall);
    }
    Optional<Notice> warning = inCall.other().trust().judge(media.peer());
    thread.runEach(
        () -> tuner.onConnected(inCall.other().peer()),
        () -> setTimers(inCall),
        () -> {
          if (warning.isEmpty()) {
            letMediaFlow(inCall);
          }
        },
        () -> meet(inCall, media.peer(), warning),
        () -> whatIsMissing(media).map(PhoneEvent.Remark::new).ifPresent(thread::report));
  }

  /** What the call goes without, because the peer lacks it or we do. */
  private Optional<Notice> whatIsMissing(CallListener.Media media) {
    if (media.video() == CallListener.Video.NONE && media.leftOut().contains("video")) {
      return Optional.of(Notice.Plain.PEER_HAS_NO_VIDEO);
    } else if (!media.voice() && (devices.hasMicrophone() || media.leftOut().contains("audio"))) {
      return Optional.of(Notice.Plain.PEER_TAKES_NO_VOICE);
    }
    return media.leftOut().isEmpty()
        ? Optional.empty()
        : Optional.of(Notice.Plain.EXTRA_MEDIA_LEFT_OUT);
  }

  private void meet(Activity.InCall inCall, Peer peer, Optional<Notice> warning) {
    PhoneEvent.Met met =
        inCall.other().trust().meet(peer, inCall.other().peer(), warning, safetyCode);
    thread.runEach(
        () -> thread.report(met),
        () ->
            warning.ifPresent(
                why -> hold(inCall, peer, new PhoneEvent.Held(why, met.safetyCode()))));
  }

  /** With no window there is nobody to ask, so the call ends. */
  private void hold(Activity.InCall inCall, Peer doubted, PhoneEvent.Held held) {
    if (options.user().mode() == LocalUser.Mode.WINDOW) {
      inCall.other().setState(new MediaState(true, MediaState.Picture.OFF));
      thread.report(held);
    } else {
      hangUp(new Ending.KeyInDoubt(held.warning(), doubted));
    }
  }

  private void letMediaFlow(Activity.InCall inCall) {
    inCall.other().release();
    devices.join(inCall.other());
  }

  /** To the user, a call and the same person's next are one. */
  private void onEnded(Activity.InCall inCall, PhoneEvent.Ended ended) {
    activity = new Activity.Idle();
    if (inCall.successor().isEmpty() || inCall.test()) {

      thread.runEach(() -> thread.report(ended), devices::leave);
    } else {
      devices.cutOff();
    }
    thread.runEach(tuner::onEnded);
    thread.runEach(inCall.resources().toArray(Runnable[]::new));
    inCall.successor().ifPresent(this::accept);
    if (inCall.last()) {
      release();
    }
  }

  private void setTimers(Activity.InCall inCall) {
    inCall.resources().add(new ScriptRun(options.trial().script(), thread, tuner, devices)::stop);
    Stream.concat(options.trial().duration().stream(), options.trial().script().hangUpAt().stream())
        .forEach(
            length -> inCall.resources().add(thread.after(length, () -> hangUp(Ending.hungUp()))));
  }

  private final class Owner implements Participant.Owner, IncomingCalls.Owner {
    @Override
    public boolean isBusy() {
      return inCall()
          .map(inCall -> !inCall.test() || inCall.last() || inCall.successor().isPresent())
          .orElse(activity instanceof Activity.Closed);
    }

    @Override
    public boolean takesOver(IncomingCall ring) {
      Optional<Activity.InCall> withCaller =
          inCall()
              .filter(
                  inCall -> ring.provedKey().filter(inCall.other().trust()::isWith).isPresent());
      withCaller.ifPresent(inCall -> takeOver(inCall, ring));
      return withCaller.isPresent();
    }

    @Override
    public void execute(Runnable task) {
      thread.execute(task);
    }

    @Override
    public void show(Picture remote, Runnable onDrawn) {
      parts.outputs().add(remote);
      devices.onRemote(remote);
      parts.listener().onRemote(remote, onDrawn);
    }

    @Override
    public Optional<Change> takeChange() {
      return tuner.takeChange();
    }

    @Override
    public void onStereo() {
      devices.settle();
    }

    @Override
    public Sample.Heading heading() {
      return new Sample.Heading(
          OffsetDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS).toString(),
          ProblemReport.version(),
          tuner.settings(),
          inCall().filter(Activity.InCall::test).isPresent());
    }

    @Override
    public void tellUser(PhoneEvent event) {
      thread.report(event);
    }

    @Override
    public void report(PhoneEvent event) {
      handle(event);
    }
  }
}
