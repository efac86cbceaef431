package org.steadycall.transport.signalling.broker;

import io.netty.channel.EventLoop;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.BrokerStatus;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.signalling.CallHost;
import org.steadycall.transport.wire.MalformedException;

/**
 * Waits at a set of brokers for the callers of any number of links, over one connection to each
 * broker.
 */
public final class BrokerListener {

  /** By topic. */
  private final Map<String, LinkSubscription> subscriptions = new LinkedHashMap<>();

  private final EventLoop loop;
  private final Brokers brokers;
  private final CallHost host;
  private final BrokerStatus status;
  private boolean closing;

  public BrokerListener(
      Dialer dialer, List<BrokerAddress> addresses, CallHost host, BrokerStatus status) {
    this.loop = dialer.loop();
    this.host = host;
    this.status = status;
    brokers = new Brokers(dialer, addresses, new Mail());
  }

  public void connect() {
    brokers.connect();
  }

  /** Takes the callers of these links, and of no others. A call that has been let in goes on. */
  public void admit(Set<String> secrets) {
    var fresh = new LinkedHashSet<>(secrets);
    subscriptions
        .values()
        .forEach(subscription -> subscription.setOpen(fresh.remove(subscription.secret())));
    fresh.stream()
        .map(secret -> new LinkSubscription(this, secret))
        .forEach(subscription -> subscriptions.put(subscription.topic(), subscription));
    resubscribe();
  }

  /** Finds out at once whether the connections still work. */
  public void suspect() {
    brokers.suspect();
  }

  /** Leaves the brokers, once any call that came through them is over. */
  public void close() {
    closing = true;
    admit(Set.of());
  }

  void resubscribe() {
    subscriptions.values().removeIf(subscription -> !subscription.isInUse());
    if (closing && subscriptions.isEmpty()) {
      brokers.close();
    } else {
      brokers.subscribe(List.copyOf(subscriptions.keySet()));
    }
  }

  BrokerStatus status() {
    return status;
  }

  EventLoop loop() {
    return loop;
  }

  Brokers brokers() {
    return brokers;
  }

  CallHost host() {
    return host;
  }

  private final class Mail implements Broker.Listener {
    @Override
    public void onReady() {
      subscriptions.values().forEach(LinkSubscription::repeat);
      if (!closing) {
        status.onReady();
      }
    }

    @Override
    public void onPayload(String topic, byte[] payload) {
      LinkSubscription subscription = subscriptions.get(topic);
      try {
        if (subscription != null) {
          subscription.receive(payload);
        }
      } catch (MalformedException expected) {
        // Anyone can publish on a broker.
      }
    }

    @Override
    public void onTrouble(ServerTrouble trouble, int failures) {
      if (!closing) {
        status.onTrouble(trouble, failures);
      }
    }
  }
}
