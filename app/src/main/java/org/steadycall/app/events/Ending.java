package org.steadycall.app.events;

import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.Refusal;
import org.steadycall.transport.identity.Peer;

/** Why a call or a run is over: for the network's reason, or for one of the phone's own. */
public sealed interface Ending {
  static Ending hungUp() {
    return new Closed(CloseReason.HangUp.LOCAL);
  }

  String sentence();

  default boolean failed() {
    return !(this instanceof Closed closed && closed.reason() instanceof CloseReason.HangUp);
  }

  default boolean isFault() {
    return (this instanceof Closed closed && closed.reason() instanceof CloseReason.Fault)
        || (this instanceof Stopped stopped && stopped.cause() instanceof Notice.Fault);
  }

  record Closed(CloseReason reason) implements Ending {
    @Override
    public String sentence() {
      return NetworkWords.of(reason);
    }
  }

  /** Something that was asked for has failed. */
  record Stopped(Notice cause) implements Ending {
    @Override
    public String sentence() {
      return cause.sentence();
    }
  }

  /** Someone who has chosen a contact by name knows of no link. */
  record ContactUnreachable(String name, boolean byDirectLink) implements Ending {
    @Override
    public String sentence() {
      return '"'
          + name
          + "\" cannot be reached just now. Their Steadycall may not be running"
          + (byDirectLink ? ", or they may be on another network." : ".");
    }
  }

  /** With no window, there was nobody to ask about the peer's key. */
  record KeyInDoubt(Notice warning, Peer peer) implements Ending {
    @Override
    public String sentence() {
      return warning.sentence()
          + " Nothing was sent. "
          + (peer.guest()
              ? "A browser has a new key for each call, so ask them to join under another name."
              : "If you are sure of them, run this again with --accept-key " + peer.key().hex());
    }
  }

  /** One that needs no details. */
  enum Plain implements Ending {
    NO_CALL,
    VIDEO_UNDELIVERED,
    VIDEO_UNDECODABLE,
    NO_ROOM,
    CANNOT_JOIN_A_GROUP;

    @Override
    public String sentence() {
      return switch (this) {
        case NO_CALL -> "Stopped before any call.";
        case VIDEO_UNDELIVERED ->
            "The call connected, but the other side never reported receiving video.";
        case VIDEO_UNDECODABLE -> "The call connected, but its video could not be decoded.";
        case NO_ROOM -> Refusal.FULL.sentence();
        case CANNOT_JOIN_A_GROUP ->
            "The other side has an older Steadycall, which can be only in a call of two; ask them to update it.";
      };
    }
  }
}
