package org.steadycall.transport.signalling.broker;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.events.ServerTrouble.Cause;

/**
 * Stays subscribed at one broker, and connects again whenever it must. Nothing is queued meanwhile.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Every failure shows as silence, which is timed.
final class Broker {
  /** What comes of it. */
  interface Listener {
    /** Comes after each new connection. */
    void onReady();

    void onPayload(String topic, byte[] payload);

    /** A connection has failed, {@code failures} times in a row, and another will be tried. */
    void onTrouble(ServerTrouble trouble, int failures);
  }

  /** For TCP, TLS, the WebSocket and the subscription together, or for the answer to a ping. */
  private static final long TIMEOUT_MILLIS = 6000;

  /** For the answer to a ping, while a call waits on it. */
  private static final long HASTY_MILLIS = 700;

  /** TCP's own tries grow far apart, so a call that waits starts a new connection this soon. */
  private static final long HASTY_CONNECT_MILLIS = 2000;

  /** Finds a dead connection, and keeps a NAT's mapping open. */
  private static final long PING_MILLIS = 20_000;

  private static final long FIRST_RETRY_MILLIS = 500;
  private static final long MAX_RETRY_MILLIS = 15_000;

  private enum State {
    WAITING,
    CONNECTING,
    READY,
    PINGED,
    CLOSED
  }

  private final Dialer dialer;
  private final BrokerAddress address;
  private final Listener listener;
  private List<String> topics = List.of();
  private State state = State.WAITING;
  private @Nullable Attempt attempt;
  private @Nullable ScheduledFuture<?> timer;
  private int failures;

  Broker(Dialer dialer, BrokerAddress address, Listener listener) {
    this.dialer = dialer;
    this.address = address;

    this.listener = listener;
  }

  void connect() {
    var next = new Attempt();
    attempt = next;
    enter(State.CONNECTING, TIMEOUT_MILLIS, () -> next.onFailure(Cause.NO_ANSWER));
    dialer.lookUp(address.address(), next::connect);
  }

  void subscribe(List<String> next) {
    topics = next;
    if (attempt != null) {
      attempt.session.subscribe(next);
    }
  }

  /** Since the last connection that worked. */
  int failures() {
    return failures;
  }

  void publish(String to, byte[] payload) {
    if (state == State.READY || state == State.PINGED) {
      write(
          MqttMessageBuilders.publish()
              .topicName(to)
              .qos(MqttQoS.AT_MOST_ONCE)
              .payload(Unpooled.wrappedBuffer(payload))
              .build());
    }
  }

  /** Finds out at once whether the connection still works. */
  void suspect() {
    long left = timer == null ? 0 : timer.getDelay(TimeUnit.MILLISECONDS);
    if (state == State.READY || (state == State.PINGED && left > HASTY_MILLIS)) {
      ping(HASTY_MILLIS);
    } else if (state == State.WAITING
        || (state == State.CONNECTING
            && !requireNonNull(attempt).hasReached()
            && TIMEOUT_MILLIS - left > HASTY_CONNECT_MILLIS)) {
      drop();
      connect();
    }
  }

  void close() {
    if (state == State.READY || state == State.PINGED) {
      write(MqttMessage.DISCONNECT);
    }
    drop();
    cancelTimer();
    state = State.CLOSED;
  }

  private void ping(long patience) {
    Attempt current = requireNonNull(attempt);
    enter(State.PINGED, patience, () -> current.onFailure(Cause.STOPPED_ANSWERING));
    write(MqttMessage.PINGREQ);
  }

  private void write(MqttMessage message) {
    Channel channel = requireNonNull(requireNonNull(attempt).channel);
    if (channel.isWritable()) {
      channel.writeAndFlush(message);
    }
  }

  private void drop() {
    Attempt last = attempt;
    attempt = null;
    if (last != null && last.channel != null) {
      last.channel.close();
    }
  }

  private void enter(State next, long millis, Runnable afterThat) {
    state = next;
    cancelTimer();
    timer = dialer.loop().schedule(Faults.reported(afterThat), millis, TimeUnit.MILLISECONDS);
  }

  private void cancelTimer() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  /** One connection. Once another has taken its place, nothing that it says counts. */
  private final class Attempt implements MqttSession.Listener {
    private final MqttSession session = new MqttSession(address, topics, this);
    private @Nullable Channel channel;

    boolean hasReached() {
      return channel != null && channel.isActive();
    }

    void connect(List<InetSocketAddress> found) {
      if (found.isEmpty()) {
        onFailure(Cause.NOT_FOUND);
      } else if (equals(attempt)) {
        channel =
            dialer
                .connect(
                    found.get(failures % found.size()),
                    Optional.of(address.address()).filter(name -> address.secure()),
                    session.pipeline())
                .channel();
        channel.closeFuture().addListener(closed -> onFailure(Cause.UNREACHABLE));
      }
    }

    @Override
    public void onSubscribed() {
      if (equals(attempt)) {
        failures = 0;
        enter(State.READY, PING_MILLIS, () -> ping(TIMEOUT_MILLIS));
        listener.onReady();
      }
    }

    @Override
    public void onHeard() {
      if (equals(attempt) && state == State.PINGED) {
        enter(State.READY, PING_MILLIS, () -> ping(TIMEOUT_MILLIS));
      }
    }

    @Override
    public void onPublished(String topic, byte[] payload) {
      if (equals(attempt)) {
        listener.onPayload(topic, payload);
      }
    }

    @Override
    public void onFailure(Cause cause) {
      if (!equals(attempt) || dialer.loop().isShuttingDown()) {
        return;
      }
      drop();
      long backOff = Math.min(MAX_RETRY_MILLIS, FIRST_RETRY_MILLIS << Math.min(failures++, 8));
      enter(State.WAITING, state == State.PINGED ? 0 : backOff, Broker.this::connect);
      listener.onTrouble(
          new ServerTrouble(ServerTrouble.Role.BROKER, address.toString(), cause), failures);
    }
  }
}
