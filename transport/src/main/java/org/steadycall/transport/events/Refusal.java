package org.steadycall.transport.events;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * Each way that a call is turned away: its HTTP status, and the body that a guest or another WHIP
 * client is sent.
 */
public enum Refusal {
  NOT_SDP(400, "The other side could not read our offer; check that both run Steadycall."),
  DECLINED(403, "The call was declined."),
  UNKNOWN_LINK(404, "That link is wrong or no longer valid; ask for a new one."),
  UNANSWERED(408, "Nobody answered."),
  BUSY(409, "The other side is in another call; try again later."),
  NO_MEDIA(422, "The two sides have no format of sound or video in common."),
  OUTDATED(426, "The other side has a newer Steadycall; update yours to call them."),
  TOO_MANY_TRIES(
      429, "The other side has had too many tries from here; wait a minute and try again."),
  DO_NOT_DISTURB(
      480, "The other side does not want to be disturbed just now, and will see that you called."),
  FULL(486, "The call is full; try again when someone has left."),
  UNAVAILABLE(503, "The other side cannot take calls just now; try again later.");

  private final int code;
  private final String sentence;

  Refusal(int code, String sentence) {
    this.code = code;
    this.sentence = sentence;
  }

  /** Its HTTP status, by which it is known on a broker too. */
  public int code() {
    return code;
  }

  public String sentence() {
    return sentence;
  }

  /**
   * Anyone can cause one of these, so it is logged as a warning, whose repeats the log leaves out.
   */
  public void log() {
    System.getLogger(Refusal.class.getName())
        .log(System.Logger.Level.WARNING, "A call was refused before it could ring: " + this + ".");
  }

  public static Optional<Refusal> withCode(int code) {
    return Stream.of(values()).filter(refusal -> refusal.code == code).findFirst();
  }
}
