package org.steadycall.transport.signalling;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.stream.Stream;
import org.steadycall.transport.events.Ending;

/** Each way that a call is turned away: its HTTP status, and what the caller is told. */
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

  public HttpResponseStatus status() {
    return HttpResponseStatus.valueOf(code);
  }

  public String sentence() {
    return sentence;
  }

  /** Our own words for a status. What a server says is never shown. */
  public static Ending endingFor(int code) {
    String sentence =
        Stream.of(values())
            .filter(refusal -> refusal.code == code)
            .map(Refusal::sentence)
            .findFirst()
            .orElse("The other side could not take the call (status " + code + ").");
    return code == UNKNOWN_LINK.code ? Ending.deadLink(sentence) : Ending.failure(sentence);
  }
}
