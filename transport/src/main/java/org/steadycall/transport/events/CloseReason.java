package org.steadycall.transport.events;

import java.io.IOException;
import java.util.Optional;

/** Why a call is over. The application puts it into words. */
public sealed interface CloseReason {
  /** One side has chosen to end the call. */
  enum HangUp implements CloseReason {
    LOCAL,
    REMOTE
  }

  /** A failure that needs no details. */
  enum Failure implements CloseReason {
    /** The caller hung up while the answer was on its way. */
    CALLER_GAVE_UP,
    CALLEE_WENT_AWAY,
    /** The brokers work, and nobody listens there. */
    NOBODY_AT_BROKERS,
    PEER_TOO_OLD,
    /** The peer's key is not the one that its link pins. */
    KEY_DIFFERS_FROM_LINK,
    /** The peer's certificate is not the one that its SDP names. */
    KEY_DIFFERS_FROM_SDP,
    HANDSHAKE_FAILED,
    HANDSHAKE_TIMED_OUT,
    NOTHING_DELIVERED,
    RECONNECTING_TIMED_OUT,
    RELAY_ONLY_WITHOUT_RELAY,
    RELAY_ONLY_TO_DIRECT_LINK
  }

  /**
   * The other side has turned the call away with this HTTP status, which may be one that we do not
   * know.
   */
  record Refused(int status) implements CloseReason {}

  /** A direct link's server could not be used. {@code authority} is its host and port. */
  record DialFailed(Step step, String host, String authority) implements CloseReason {
    /** How far the attempt got. */
    public enum Step {
      HOST_UNKNOWN,
      UNREACHABLE,
      CONNECTION_REFUSED,
      NOT_STEADYCALL,
      WRONG_KEY
    }
  }

  record BrokerFailed(ServerTrouble trouble) implements CloseReason {}

  record BadAnswer(Exception cause) implements CloseReason {}

  record NoSocket(IOException cause) implements CloseReason {}

  /** ICE found no route. {@code trouble} is of a server that might have given one. */
  record NoRoute(Optional<ServerTrouble> trouble, boolean hasRelay) implements CloseReason {}

  /** A fault in Steadycall itself. */
  record Fault(Throwable cause) implements CloseReason {}

  /** Whether nobody takes calls at the link that was called. */
  default boolean isDeadLink() {
    return this == Failure.NOBODY_AT_BROKERS
        || equals(new Refused(Refusal.UNKNOWN_LINK.code()))
        || (this instanceof DialFailed dial
            && (dial.step() == DialFailed.Step.UNREACHABLE
                || dial.step() == DialFailed.Step.CONNECTION_REFUSED));
  }
}
