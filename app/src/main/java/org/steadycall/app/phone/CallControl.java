package org.steadycall.app.phone;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.app.call.Call;
import org.steadycall.app.call.DemoPeer;
import org.steadycall.app.call.Participant;
import org.steadycall.app.contacts.AddressBook;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.devices.Devices;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.link.OwnLink;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.SafetyCode;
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
      CallOutputs outputs) {
    Trust trustFor(CallLink dialled) {
      return trustFor(Optional.of(dialled), Optional.empty());
    }

    Trust trustFor(Optional<CallLink> dialled, Optional<Fingerprint> caller) {
      return new Trust(options.user(), book, link::callBackLink, dialled, caller);
    }
  }

  private final Parts parts;
  private final PhoneOptions options;
  private final PhoneThread thread;
  private final Devices devices;
  private final Tuner tuner;
  private final IncomingCalls incoming;
  private final Runnable onClosed;
  private final SafetyCode safetyCode;
  private Optional<NtpServer> ntpServer = Optional.empty();
  private boolean allowsCallBack;
  private Activity activity = new Activity.Idle();

  CallControl(Parts parts, Runnable onClosed) {
    this.parts = parts;
    this.onClosed = onClosed;
    options = parts.options();
    thread = parts.thread();
    devices = parts.devices();
    tuner = parts.tuner();
    safetyCode = new SafetyCode(options.user().key());
    incoming =
        new IncomingCalls(
            options.user().mode(),
            options.company().ringsInCall(),
            parts.book(),
            thread,
            new Door());
  }

  IncomingCalls incoming() {
    return incoming;
  }

  void setNtpServer(Optional<NtpServer> server) {
    ntpServer = server;
  }

  void setAllowsCallBack(boolean on) {
    allowsCallBack = on;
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
    Trust trust = parts.trustFor(link);
    if (incoming.ringing().flatMap(IncomingCall::provedKey).filter(trust::isWith).isPresent()) {
      accept();
    } else {
      begin(
          trust.calling(),
          false,
          inCall -> {
            dial(inCall, link, trust);
            prepareFor(link.fingerprint());
          });
    }
  }

  private void dial(Activity.InCall inCall, CallLink link, Trust trust) {
    Optional<CallLink> callBack = allowsCallBack ? parts.link().publicLink() : Optional.empty();
    inCall
        .call()
        .add(
            trust,
            trust.wantedName(),
            other ->
                parts
                    .endpoint()
                    .dial(link, inCall.wiring().setupFor(other).withCallBack(callBack)));
  }

  /** Calls someone into the call that is on. */
  void add(CallLink link) {
    inCall()
        .filter(inCall -> inCall.call().hasRoom())
        .ifPresentOrElse(
            inCall -> dial(inCall, link, parts.trustFor(link)),
            () -> thread.notice(Notice.Plain.NO_ROOM));
  }

  void dialDemo(boolean standIn) {
    begin(
        "Calling…",
        true,
        inCall ->
            inCall
                .call()
                .add(
                    parts.trustFor(Optional.empty(), Optional.empty()),
                    Optional.empty(),
                    other -> {
                      prepareFor(options.user().key());
                      tuner.prepareTestCall();
                      devices.setPatternStandsIn(standIn);
                      var demo = new DemoPeer(options.user().identity(), options.bind(), other);
                      inCall.resources().add(demo::close);
                      return demo.dial(inCall.wiring().setupFor(other), thread);
                    }));
  }

  /**
   * In a call, it adds the caller to that. A call that has no room for them is not ended for them.
   */
  void accept() {
    Optional<Activity.InCall> on =
        inCall().filter(inCall -> !inCall.test() && inCall.call().isOn());
    if (on.isEmpty()) {
      endAndAccept();
      return;
    }
    incoming
        .takeRinging()
        .ifPresent(
            ring -> {
              thread.report(new PhoneEvent.RingingStopped());
              if (Admission.canJoin(ring, on.get().call())) {
                admit(on.get(), ring);
              } else {
                incoming.declineAsFull(ring);
              }
            });
    incoming.review();
  }

  void endAndAccept() {
    incoming
        .takeRinging()
        .ifPresent(
            ring ->
                inCall()
                    .ifPresentOrElse(
                        inCall -> {
                          hangUp(Ending.hungUp());
                          activity =
                              inCall.withSuccessor(
                                  Optional.of(new Activity.Successor(ring, false)));
                        },
                        () -> begin(ring)));
  }

  private void begin(IncomingCall ring) {
    begin("Connecting…", false, inCall -> admit(inCall, ring));
  }

  private void admit(Activity.InCall inCall, IncomingCall ring) {
    inCall
        .call()
        .add(
            parts.trustFor(Optional.empty(), ring.provedKey()),
            ring.caller().name(),
            other -> ring.accept(inCall.wiring().setupFor(other)));
  }

  Optional<Call> call() {
    return inCall().map(Activity.InCall::call);
  }

  void setWindowTiles(Map<Integer, PictureSize> tiles) {
    inCall().ifPresent(inCall -> inCall.wiring().setWindowTiles(tiles));
  }

  void hangUp(Ending why) {
    inCall()
        .ifPresent(
            inCall -> {
              dropSuccessor(inCall);
              devices.cutOff();
              inCall.call().hangUp(why);
            });
  }

  void close() {
    thread.runEach(incoming::declineAll);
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

  private void begin(String status, boolean test, Consumer<Activity.InCall> connect) {
    if (!(activity instanceof Activity.Idle)) {
      thread.notice(Notice.Plain.ALREADY_IN_CALL);
      return;
    }
    incoming.takeRinging().ifPresent(incoming::declineAsBusy);
    thread.report(new PhoneEvent.Connecting(status));
    devices.prepare();
    var inCall =
        new Activity.InCall(new CallWiring(parts, safetyCode, ntpServer, test, this::handle), test);
    activity = inCall;
    connect.accept(inCall);
    incoming.review();
  }

  /**
   * Nobody is busy to the person whom they are trying to talk to. When two call each other at once,
   * the call of the lower key stands, and the other is there in case that fails. A connection that
   * has lost its peer gives way to a new one.
   */
  private void takeOver(Activity.InCall inCall, Participant other, IncomingCall ring) {
    if (inCall.isSpokenFor()) {
      IncomingCalls.logRefusal("a call with that person is on");
      ring.declineAsBusy();
    } else if (inCall.call().participants().size() > 1) {
      inCall.call().forget(other);
      admit(inCall, ring);
    } else {
      var successor = Optional.of(new Activity.Successor(ring, true));
      activity = inCall.withSuccessor(successor);
      ring.whenMissed(
          () ->
              thread.execute(
                  () ->
                      inCall()
                          .filter(now -> now.successor().equals(successor))
                          .ifPresent(this::dropSuccessor)));
      if (other.person().isConnected()
          || ring.caller().key().hex().compareTo(options.user().key().hex()) < 0) {
        other.hangUp(Ending.hungUp());
      }
    }
  }

  private void dropSuccessor(Activity.InCall inCall) {
    inCall.successor().ifPresent(next -> next.ring().decline());
    activity = inCall.withSuccessor(Optional.empty());
  }

  private void handle(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ended ended) {
      inCall().ifPresent(inCall -> onEnded(inCall, ended));
    } else {
      thread.runEach(() -> thread.report(event));
    }
    if (event instanceof PhoneEvent.Connected) {
      inCall().ifPresent(this::onConnected);
    } else if (event instanceof PhoneEvent.Present || event instanceof PhoneEvent.Ended) {
      thread.execute(incoming::review);
    }
  }

  private void onConnected(Activity.InCall inCall) {
    inCall
        .successor()
        .filter(Activity.Successor::continues)
        .ifPresent(needless -> dropSuccessor(inCall));
    thread.runEach(() -> tuner.onConnected(inCall.call()), () -> setTimers(inCall));
  }

  private void onEnded(Activity.InCall inCall, PhoneEvent.Ended ended) {
    activity = new Activity.Idle();
    if (inCall.successor().filter(Activity.Successor::continues).isEmpty()) {
      thread.runEach(() -> thread.report(ended), devices::leave);
    } else {
      devices.cutOff();
    }
    thread.runEach(tuner::onEnded);
    thread.runEach(inCall.resources().toArray(Runnable[]::new));
    inCall.successor().ifPresent(next -> begin(next.ring()));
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

  private final class Door implements IncomingCalls.Owner {
    @Override
    public Admission admission(IncomingCall ring) {
      return Admission.of(ring, activity, options);
    }

    @Override
    public boolean takesOver(IncomingCall ring) {
      Optional<Participant> caller =
          call().stream()
              .flatMap(call -> call.participants().stream())
              .filter(other -> ring.provedKey().filter(other.trust()::isWith).isPresent())
              .filter(
                  other ->
                      other.person().isConnected()
                          ? other.person().presence() == Person.Presence.RECONNECTING
                          : other.trust().isOutgoing())
              .findFirst();
      caller.ifPresent(other -> takeOver(inCall().orElseThrow(), other, ring));
      return caller.isPresent();
    }
  }
}
