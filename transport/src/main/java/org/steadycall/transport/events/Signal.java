package org.steadycall.transport.events;

/** One step of signalling between two members of a group, which a third carries. */
public record Signal(Kind kind, String body) {
  public static final Signal BYE = new Signal(Kind.BYE, "");

  /** The wire knows these by their names, in lower case. */
  public enum Kind {
    OFFER,
    ANSWER,
    ICE,
    BYE
  }
}
