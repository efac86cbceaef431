package org.steadycall.transport.signalling.relayed;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.wire.MalformedException;

/** The signalling channel of the member who makes the offer. */
public class RelayedChannel implements SignallingChannel {
  private final Signal.Kind description;
  private final List<IceServer> borrowed;
  private final Consumer<Signal> carrier;
  private @Nullable Listener listener;
  private boolean awaitsAnswer;

  /** {@code borrowed} are the servers that this end was lent when it joined. */
  public RelayedChannel(List<IceServer> borrowed, Consumer<Signal> carrier) {
    this(Signal.Kind.OFFER, borrowed, carrier);
  }

  RelayedChannel(Signal.Kind description, List<IceServer> borrowed, Consumer<Signal> carrier) {
    this.description = description;
    this.borrowed = borrowed;
    this.carrier = carrier;
  }

  /** Takes an answer or candidates. */
  public void receive(Signal signal) {
    if (listener == null) {
      return;
    }
    try {
      if (signal.kind() == Signal.Kind.ICE) {
        listener.onIce(IceFragment.parse(signal.body()));
      } else if (signal.kind() == Signal.Kind.ANSWER && awaitsAnswer) {
        awaitsAnswer = false;
        listener.onAnswer(signal.body());
      }
    } catch (MalformedException expected) {
      // Candidates are repeated for as long as there is no route.
    }
  }

  @Override
  public void open(Listener listener) {
    this.listener = listener;
    listener.onOpen(borrowed);
  }

  @Override
  public boolean trickles() {
    return true;
  }

  @Override
  public void describe(String sdp) {
    awaitsAnswer = description == Signal.Kind.OFFER;
    carrier.accept(new Signal(description, sdp));
  }

  @Override
  public void sendIce(String fragment) {
    carrier.accept(new Signal(Signal.Kind.ICE, fragment));
  }

  @Override
  public void close(boolean peerKnows) {
    listener = null;
    if (!peerKnows) {
      carrier.accept(Signal.BYE);
    }
  }
}
