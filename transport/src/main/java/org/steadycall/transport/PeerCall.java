package org.steadycall.transport;

import static java.util.Objects.requireNonNull;

import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.Connection;
import org.steadycall.transport.connection.UdpSocket;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.ice.Candidate;
import org.steadycall.transport.ice.Credentials;
import org.steadycall.transport.sdp.Agreement;
import org.steadycall.transport.sdp.LocalDescription;
import org.steadycall.transport.sdp.Party;
import org.steadycall.transport.sdp.RemoteDescription;
import org.steadycall.transport.sdp.Streams;
import org.steadycall.transport.session.RtpSession;
import org.steadycall.transport.signalling.PendingOffer;
import org.steadycall.transport.signalling.Refusal;
import org.steadycall.transport.signalling.Session;
import org.steadycall.transport.signalling.WhipClient;
import org.steadycall.transport.wire.MalformedException;

/**
 * One call, from its offer to its end. It drives a {@link Connection} with a socket and a timer.
 * Its public methods may be called from any thread, and return at once.
 */
public final class PeerCall {
  private final Endpoint endpoint;
  private final CallSetup setup;
  private final SecureRandom random = new SecureRandom();
  private final Streams streams = Streams.random(random);
  private Parameters parameters;
  private @Nullable UdpSocket socket;
  private @Nullable Connection connection;
  private @Nullable Future<?> timer;
  private Timestamp timerAt = Timestamp.NEVER;
  private Runnable endSignalling = () -> {};
  private @Nullable Session resource;
  private boolean ended;

  PeerCall(Endpoint endpoint, CallSetup setup) {
    this.endpoint = endpoint;
    this.setup = setup;
    this.parameters = setup.parameters();
  }

  /** Sends an H.264 access unit in Annex B form. {@code takenAt} is by {@link System#nanoTime}. */
  public void send(byte[] accessUnit, boolean keyframe, Timestamp takenAt) {
    post(
        now ->
            session()
                .ifPresent(
                    session -> session.send(accessUnit, keyframe, setup.clock().at(takenAt), now)));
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
  public void setState(EndState state) {
    post(now -> session().ifPresent(session -> session.setState(state)));
  }

  public void configure(Parameters changed) {
    post(
        now -> {
          parameters = changed;
          if (connection != null) {
            connection.configure(changed);
          }
        });
  }

  /** Drops the peer's frames up to its next keyframe, and asks for one. */
  public void requestKeyframe() {
    post(now -> session().ifPresent(RtpSession::requestKeyframe));
  }

  /** Hangs up, or stops the ringing. The listener hears {@code ending}, unless it is over. */
  public void end(Ending ending) {
    post(now -> finish(ending));
  }

  void dial(WhipClient client) {
    post(now -> openSocket().ifPresent(self -> offer(client, self)));
  }

  private void offer(WhipClient client, Party self) {
    CompletableFuture<WhipClient.Response> posted =
        client.post(LocalDescription.offer(self, streams), setup.listener()::onRinging);
    endSignalling = () -> posted.cancel(false);
    var unused =
        posted.whenComplete(
            (response, failure) -> {
              if (failure == null) {
                run(now -> onAnswer(client, response, self, now));
              } else {
                end(Ending.failure(String.valueOf(failure.getMessage())));
              }
            });
  }

  private void onAnswer(
      WhipClient client, WhipClient.Response response, Party self, Timestamp now) {
    endSignalling =
        () ->
            response.location().filter(path -> path.matches("[/\\w-]+")).ifPresent(client::delete);
    try {
      connect(self, RemoteDescription.parse(response.body()).asAnswer(streams), now);
    } catch (MalformedException | RemoteDescription.NoMediaException e) {
      finish(Ending.failure("The other side's answer cannot be used: " + e.getMessage() + "."));
    }
  }

  void answer(PendingOffer offer) {
    post(
        now -> {
          endSignalling = () -> offer.refuse(Refusal.DECLINED);
          if (offer.withdrawn().isDone()) {
            finish(Ending.failure("The caller hung up before the call was answered."));
            return;
          }
          openSocket()
              .ifPresent(
                  self -> {
                    Agreement agreed = offer.description().asOffer(streams);
                    resource =
                        offer.accept(
                            LocalDescription.answer(offer.description(), self, agreed),
                            new Caller());
                    connect(self, agreed, now);
                  });
        });
  }

  /** Returns this end as the peer will know it, or ends the call. */
  private Optional<Party> openSocket() {
    try {
      socket = new UdpSocket(endpoint.loop(), endpoint.bind(), setup.shaper(), this::onDatagram);
      return Optional.of(
          new Party(
              Credentials.random(random),
              Candidate.hosts(endpoint.addresses(), socket.port()),
              endpoint.identity().fingerprint()));
    } catch (IOException e) {
      finish(Ending.failure("No UDP port could be opened for the call (" + e.getMessage() + ")."));
      return Optional.empty();
    }
  }

  private void connect(Party self, Agreement agreed, Timestamp now) {
    var details =
        new Connection.Setup(self, endpoint.identity(), agreed, setup.clock().fromServer(), random);
    connection = new Connection(details, parameters, new Host(), setup.listener(), now);
  }

  private void onDatagram(byte[] datagram, InetSocketAddress from) {
    run(
        now -> {
          if (connection != null) {
            connection.receive(datagram, from, now);
          }
        });
  }

  private Optional<RtpSession> session() {
    return connection == null ? Optional.empty() : connection.session();
  }

  private void post(Consumer<Timestamp> event) {
    endpoint.execute(() -> run(event));
  }

  /** Handles one event on the loop, does all that has become due, and sets the timer. */
  private void run(Consumer<Timestamp> event) {
    if (ended) {
      return;
    }
    try {
      event.accept(setup.clock().now());
      if (!ended && connection != null && socket != null) {
        Timestamp now = setup.clock().now();
        connection.poll(now);
        if (resource != null) {
          resource.tell(session().map(RtpSession::state).orElse(EndState.USUAL));
        }
        socket.poll(now);
        wakeAt(connection.nextDeadline().orEarlier(socket.nextDeadline()), now);
      }
    } catch (RuntimeException fault) {
      // Netty would log it and go on, leaving a call with no timer that never ends.
      finish(
          Ending.failure(
              "The call stopped on a fault in Steadycall, so please report this line: " + fault));
    }
  }

  private void wakeAt(Timestamp deadline, Timestamp now) {
    if (ended || !deadline.isBefore(timerAt)) {
      return;
    }
    cancelTimer();
    timerAt = deadline;
    timer =
        endpoint
            .loop()
            .schedule(
                () -> run(woken -> timerAt = Timestamp.NEVER),
                deadline.since(now).nanos(),
                TimeUnit.NANOSECONDS);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  private void finish(Ending ending) {
    if (ended) {
      return;
    }
    ended = true;
    cancelTimer();
    if (connection != null) {
      connection.close(setup.clock().now());
    }
    if (socket != null) {
      socket.close();
    }
    if (!ending.equals(Ending.PEER_HUNG_UP)) {
      endSignalling.run();
    }
    if (resource != null) {
      resource.close();
    }
    setup.listener().onEnded(ending);
  }

  private final class Caller implements Session.Listener {
    @Override
    public void onHangUp() {
      end(Ending.PEER_HUNG_UP);
    }

    @Override
    public void onState(EndState state) {
      post(now -> setup.listener().onPeerState(state));
    }
  }

  private final class Host implements Connection.Host {
    @Override
    public void send(byte[] datagram, InetSocketAddress to) {
      requireNonNull(socket).send(datagram, to, setup.clock().now());
    }

    @Override
    public void execute(Consumer<Timestamp> task) {
      post(task);
    }

    @Override
    public void end(Ending ending) {
      finish(ending);
    }
  }
}
