package org.steadycall.transport.signalling.broker;

import java.util.List;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.ServerTrouble;

/**
 * All of a link's brokers as one. Each message goes through every broker that is up, so it may come
 * several times. There is trouble only when none is up.
 */
final class Brokers implements Broker.Listener {
  private final List<Broker> all;
  private final Broker.Listener listener;

  Brokers(Dialer dialer, List<BrokerAddress> addresses, Broker.Listener listener) {
    this.listener = listener;
    all = addresses.stream().map(address -> new Broker(dialer, address, this)).toList();
  }

  void connect() {
    all.forEach(Broker::connect);
  }

  void subscribe(List<String> topics) {
    all.forEach(broker -> broker.subscribe(topics));
  }

  void publish(String topic, byte[] payload) {
    all.forEach(broker -> broker.publish(topic, payload));
  }

  /** Finds out at once which connections still work. */
  void suspect() {
    all.forEach(Broker::suspect);
  }

  void close() {
    all.forEach(Broker::close);
  }

  @Override
  public void onReady() {
    listener.onReady();
  }

  @Override
  public void onPayload(String topic, byte[] payload) {
    listener.onPayload(topic, payload);
  }

  @Override
  public void onTrouble(ServerTrouble trouble, int failures) {
    if (all.stream().allMatch(broker -> broker.failures() >= failures)) {
      listener.onTrouble(trouble, failures);
    }
  }
}
