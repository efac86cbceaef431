package org.steadycall.transport;

import java.io.IOException;
import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.Connection;
import org.steadycall.transport.connection.LocalCandidates;
import org.steadycall.transport.connection.ice.Gatherer;
import org.steadycall.transport.connection.ice.Hop;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.connection.ice.Route;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.connection.sockets.CallSockets;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.signalling.IncomingSignalling;
import org.steadycall.transport.signalling.Negotiation;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.sdp.NegotiatedSession;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * One call, from its offer to its end. It drives a {@link Connection} with sockets and a timer. Its
 * public methods may be called from any thread, and return at once.
 */
public final class PeerCall {
  private final Endpoint endpoint;
  private final CallSetup setup;
  private final SecureRandom random = new SecureRandom();
  private final RtcConfiguration configuration;
  private final SignallingChannel signalling;
  private final Negotiation negotiation;
  private final LoopTimer timer;
  private volatile List<IceServer> borrowed = List.of();
  private Parameters parameters;
  private CallState state = new CallState.Opening();
  private @Nullable CloseReason closeReason;
  private final Map<DropReason, Long> dropped = new EnumMap<>(DropReason.class);

  PeerCall(
      Endpoint endpoint,
      SignallingChannel signalling,
      Optional<Fingerprint> pinned,
      CallSetup setup) {
    this.endpoint = endpoint;
    this.signalling = signalling;
    this.setup = setup;
    this.parameters = setup.parameters();
    configuration = endpoint.configuration();
    var self = new Peer(configuration.name(), endpoint.identity().fingerprint());
    negotiation =
        new Negotiation(signalling, self, setup.callBack(), pinned, random, new NegotiationHost());
    timer = new LoopTimer(endpoint.dialer().loop(), () -> run(now -> {}));
  }

  /** Sends an H.264 access unit in Annex B form. {@code takenAt} is by {@link System#nanoTime}. */
  public void send(byte[] accessUnit, boolean keyframe, Timestamp takenAt) {
    post(
        now ->
            session()
                .ifPresent(
                    session -> session.send(accessUnit, keyframe, setup.clock().at(takenAt), now)));
  }

  /** The same, of the camera beside a share. */
  public void sendPresenter(byte[] accessUnit, boolean keyframe, Timestamp takenAt) {
    post(
        now ->
            session()
                .ifPresent(
                    session ->
                        session.sendPresenter(
                            accessUnit, keyframe, setup.clock().at(takenAt), now)));
  }

  /** Sends an Opus packet. {@code position} is of its first sample, by the microphone's count. */
  public void sendVoice(byte[] opus, TimeDelta position, Timestamp takenAt) {
    post(
        now ->
            session()
                .ifPresent(
                    session -> session.sendVoice(opus, position, setup.clock().at(takenAt), now)));
  }

  /** Tells the peer, once the call has connected. */
  public void setState(MediaState state) {
    post(now -> session().ifPresent(session -> session.setState(state)));
  }

  /** Gives the peer a link to call back by, inside the call's encryption. */
  public void offerCallBack(CallLink link) {
    post(now -> session().ifPresent(session -> session.offerCallBack(link.link(), now)));
  }

  public void configure(Parameters changed) {
    post(
        now -> {
          parameters = changed;
          connection().ifPresent(connection -> connection.configure(changed));
        });
  }

  /**
   * Sends messages on the data channels. It completes with false if too much was waiting for one of
   * them, and never once the call is over.
   */
  public CompletableFuture<Boolean> send(List<DataMessage> messages) {
    var taken = new CompletableFuture<Boolean>();
    post(
        now ->
            taken.complete(
                connection()
                    .map(Connection::association)
                    .filter(association -> messages.stream().allMatch(association::send))
                    .isPresent()));
    return taken;
  }

  /** Drops the bulk messages that have not yet left. */
  public void discardBulk() {
    post(now -> connection().ifPresent(connection -> connection.association().discardBulk()));
  }

  /** How far bulk data may take the call beyond its highest rate, once it has connected. */
  public void setBulkBeyondMax(DataRate rate) {
    post(now -> session().ifPresent(session -> session.setBulkBeyondMax(rate)));
  }

  /** Drops the peer's frames up to its next keyframe, and asks for one. */
  public void requestKeyframe() {
    post(now -> session().ifPresent(RtpSession::requestKeyframe));
  }

  public void requestPresenterKeyframe() {
    post(now -> session().ifPresent(RtpSession::requestPresenterKeyframe));
  }

  /** The servers that the other side has lent, once the call has connected. */
  public List<IceServer> borrowedServers() {
    return borrowed;
  }

  /** Hangs up, or stops the ringing. */
  public void hangUp() {
    end(CloseReason.HangUp.LOCAL);
  }

  /** The listener hears {@code why}, unless the call is already over. */
  void end(CloseReason why) {
    post(now -> finish(why));
  }

  void start() {
    if (signalling instanceof IncomingSignalling ring) {
      var unused = ring.withdrawn().thenRun(() -> end(CloseReason.Failure.CALLER_GAVE_UP));
    }
    if (configuration.relayOnly()
        && configuration.servers().stream().noneMatch(IceServer::relays)) {
      end(CloseReason.Failure.RELAY_ONLY_WITHOUT_RELAY);
    }
    post(now -> signalling.open(new Signals()));
  }

  /** A server that is lent would learn our address for the other side, so relay-only takes none. */
  private void openSockets(List<IceServer> lent, Timestamp now) {
    borrowed = configuration.relayOnly() ? List.of() : lent;
    List<IceServer> servers = IceServer.withBorrowed(configuration.serversForCall(), borrowed);
    try {
      var sockets =
          new CallSockets(
              endpoint.dialer(), setup.clock(), setup.emulator(), setup.inbound(), new Packets());
      var local =
          new LocalCandidates(sockets, servers, configuration.relayOnly(), random, this::run, now);
      state = new CallState.Negotiating(local);
      // A direct link has shown that the two can reach each other, and could not wait for a router.
      if (configuration.mapsPort() && !configuration.relayOnly() && signalling.trickles()) {
        local.mapPort();
      }
    } catch (IOException e) {
      finish(new CloseReason.NoSocket(e));
    }
  }

  private void receive(byte[] data, Hop from, Timestamp now) {
    try {
      Optional<Gatherer.Arrival> arrival = local().gatherer().receive(data, from, now);
      if (arrival.isPresent() && state instanceof CallState.Connected connected) {
        connected
            .connection()
            .receive(arrival.get().data(), arrival.get().route(), now)
            .ifPresent(this::countDrop);
      }
    } catch (MalformedException e) {
      countDrop(DropReason.MALFORMED);
    }
  }

  private void countDrop(DropReason reason) {
    dropped.merge(reason, 1L, Long::sum);
  }

  /**
   * Only sockets and a connection ask for this, and those exist only in the states that have it.
   */
  private LocalCandidates local() {
    return state instanceof CallState.Connected connected
        ? connected.local()
        : ((CallState.Negotiating) state).local();
  }

  private Optional<Connection> connection() {
    return state instanceof CallState.Connected connected
        ? Optional.of(connected.connection())
        : Optional.empty();
  }

  private Optional<RtpSession> session() {
    return connection().flatMap(Connection::session);
  }

  private void post(Consumer<Timestamp> event) {
    endpoint.execute(() -> run(event));
  }

  /** Handles one event on the loop, does all that has become due, and sets the timer. */
  private void run(Consumer<Timestamp> event) {
    if (closeReason == null) {
      Faults.runEach(
          this::onFault,
          () -> {
            event.accept(setup.clock().now());
            poll(setup.clock().now());
          });
    }
    if (closeReason != null && !(state instanceof CallState.Ended)) {
      release(closeReason);
    }
  }

  private void poll(Timestamp now) {
    if (closeReason != null || state instanceof CallState.Opening) {
      return;
    }
    LocalCandidates own = local();
    own.poll(now);
    negotiation.update(own.gatherer().candidates(), own.isGathered(), now);
    if (closeReason == null && state instanceof CallState.Connected connected) {
      connected.connection().poll(now);

      timer.wakeBy(connected.connection().nextDeadline(), now);
    }
    timer.wakeBy(own.nextDeadline().orEarlier(negotiation.nextDeadline()), now);
  }

  private void onFault(Throwable fault) {
    Faults.log(fault);
    finish(new CloseReason.Fault(fault));
  }

  /** The first reason stands. The call is released once the event that gave it has been handled. */
  private void finish(CloseReason why) {
    closeReason = closeReason == null ? why : closeReason;
  }

  /** Whatever fails on the way, the sockets are closed and the listener hears of the end. */
  private void release(CloseReason why) {
    timer.cancel();
    List<Runnable> releases = state.releases(setup.clock().now());
    state = new CallState.Ended();
    Faults.runEach(Faults::log, releases.toArray(Runnable[]::new));
    Faults.runEach(
        Faults::log,
        () -> signalling.close(why.equals(CloseReason.HangUp.REMOTE)),
        () -> setup.listener().onDropped(dropped),
        () -> setup.listener().onEnded(why));
  }

  private final class Packets implements CallSockets.Receiver {
    @Override
    public void run(Consumer<Timestamp> event) {
      PeerCall.this.run(event);
    }

    @Override
    public void receive(byte[] data, Hop from, Timestamp now) {
      PeerCall.this.receive(data, from, now);
    }
  }

  private final class Signals implements SignallingChannel.Listener {
    @Override
    public void onOpen(List<IceServer> lent) {
      run(
          now -> {
            if (state instanceof CallState.Opening) {
              openSockets(lent, now);
            }
          });
    }

    @Override
    public void onRinging() {
      run(now -> setup.listener().onRinging());
    }

    @Override
    public void onAnswer(String sdp) {
      run(now -> negotiation.onAnswer(sdp, now));
    }

    @Override
    public void onIce(IceAgent.Side peer) {
      run(now -> negotiation.onIce(peer, now));
    }

    @Override
    public void onEnded(CloseReason why) {
      end(why);
    }
  }

  private final class NegotiationHost implements Negotiation.Host {
    @Override
    public IceAgent connect(IceAgent.Side self, NegotiatedSession agreed, Timestamp now) {
      var details =
          agreed.connection(self, endpoint.identity(), setup.clock().fromServer(), random);
      var connection =
          new Connection(details, parameters, new ConnectionHost(local()), setup.listener(), now);
      state = new CallState.Connected(local(), connection);

      return connection.ice();
    }

    @Override
    public void end(CloseReason why) {
      finish(why);
    }
  }

  private final class ConnectionHost implements Connection.Host {
    private final LocalCandidates local;

    ConnectionHost(LocalCandidates local) {
      this.local = local;
    }

    @Override
    public void send(byte[] datagram, Route route) {
      local.gatherer().send(datagram, route, setup.clock().now());
    }

    @Override
    public Overhead.OfRoute overhead(Route route) {
      return local.gatherer().overhead(route);
    }

    @Override
    public void search(Timestamp now) {
      local.recheck(now);
      signalling.suspect();
    }

    @Override
    public void onUnreachable() {
      finish(local.whyNoRoute());
    }

    @Override
    public void end(CloseReason why) {
      finish(why);
    }
  }
}
