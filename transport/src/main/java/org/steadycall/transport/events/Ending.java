package org.steadycall.transport.events;

/** Why a call is over, with one sentence for the user. */
public record Ending(Kind kind, String sentence) {
  public static final Ending HUNG_UP = new Ending(Kind.NORMAL, "You hung up.");
  public static final Ending PEER_HUNG_UP = new Ending(Kind.NORMAL, "The other side hung up.");

  /** What the rest of the program needs to know of it. */
  public enum Kind {
    NORMAL,
    /** Nobody takes calls at the link that was called. */
    DEAD_LINK,
    FAILURE
  }

  public static Ending failure(String sentence) {
    return new Ending(Kind.FAILURE, sentence);
  }

  public static Ending deadLink(String sentence) {
    return new Ending(Kind.DEAD_LINK, sentence);
  }

  public boolean failed() {
    return kind != Kind.NORMAL;
  }
}
