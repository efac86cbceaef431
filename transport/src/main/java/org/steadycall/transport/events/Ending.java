package org.steadycall.transport.events;

/** Why a call is over, with one sentence for the user. */
public record Ending(boolean failed, String sentence) {
  public static final Ending HUNG_UP = new Ending(false, "You hung up.");
  public static final Ending PEER_HUNG_UP = new Ending(false, "The other side hung up.");

  public static Ending failure(String sentence) {
    return new Ending(true, sentence);
  }
}
