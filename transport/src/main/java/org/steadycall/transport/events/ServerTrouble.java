package org.steadycall.transport.events;

/**
 * Why a server cannot be used.
 *
 * @param errorCode what the server answered, with {@link Cause#REFUSED}
 */
public record ServerTrouble(Role role, String server, Cause cause, int errorCode) {
  public enum Role {
    BROKER,
    RELAY,
    /** A STUN or TURN server that was never reached. */
    ICE
  }

  public enum Cause {
    NOT_FOUND,
    UNREACHABLE,
    NO_ANSWER,
    STOPPED_ANSWERING,
    UNTRUSTED_CERTIFICATE,
    NOT_MQTT,
    WRONG_LOGIN,
    LOGIN_NEEDED,
    TOPICS_FORBIDDEN,
    PRIVATE_ADDRESS,
    REFUSED
  }

  public ServerTrouble(Role role, String server, Cause cause) {
    this(role, server, cause, 0);
  }
}
