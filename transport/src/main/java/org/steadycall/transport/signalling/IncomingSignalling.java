package org.steadycall.transport.signalling;

import java.net.InetAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.steadycall.transport.events.Refusal;

/** The channel of someone who has called a link, and whose call rings. */
public interface IncomingSignalling extends Answering {
  /** How long a call rings. */
  int SECONDS = 60;

  /** Whether the caller has signed its offer with the key that the offer names. */
  boolean provesKey();

  /** The secret, or token, of the link that was called. */
  String secret();

  /** Where the offer came from, if the channel can tell. */
  Optional<InetAddress> origin();

  /** Completes if the caller gives up, or the ringing times out, before there is an answer. */
  CompletableFuture<Void> withdrawn();

  void refuse(Refusal refusal);
}
