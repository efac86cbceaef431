package org.steadycall.transport.sdp;

import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.dccc.DcccFormat;

/** The header extension by which packets are reported on. */
public enum FeedbackMode {
  /** The peer sends a summary of them each round trip. */
  DCCC(DcccFormat.URI, 15),
  /** The peer lists their arrivals, as browsers do. */
  TRANSPORT_WIDE("http://www.ietf.org/id/draft-holmer-rmcat-transport-wide-cc-extensions-01", 2),
  /** There are only receiver reports. */
  NONE("", 0);

  final String uri;
  private final int length;

  FeedbackMode(String uri, int length) {
    this.uri = uri;
    this.length = length;
  }

  /** A stamp that says nothing, as error correction takes every stamp to be. */
  public byte[] blank() {
    return new byte[length];
  }

  /** What a stamp adds to a packet, with its RFC 8285 headers. */
  public int overhead() {
    return length == 0 ? 0 : 4 + (length + 4) / 4 * 4;
  }

  /** Its id in a section, if that has it both ways and in the one-byte form. */
  OptionalInt idIn(Sdp.Attributes attributes) {
    Pattern mapping = Pattern.compile("([1-9]|1[0-4])(?:/sendrecv)? +" + Pattern.quote(uri));
    return attributes
        .all("extmap")
        .map(mapping::matcher)
        .filter(Matcher::matches)
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .findFirst();
  }
}
