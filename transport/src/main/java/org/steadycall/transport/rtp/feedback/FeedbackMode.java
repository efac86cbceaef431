package org.steadycall.transport.rtp.feedback;

/** How the peer reports on our packets, and the header extension that it needs for that. */
public enum FeedbackMode {
  /** The peer sends a summary of them each round trip. */
  DCCC(DcccFormat.URI, 15),
  /** The peer lists their arrivals, as browsers do. */
  TRANSPORT_WIDE("http://www.ietf.org/id/draft-holmer-rmcat-transport-wide-cc-extensions-01", 2),
  /** There are only receiver reports. */
  NONE("", 0);

  private final String uri;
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

  /** The name of its header extension in SDP. */
  public String uri() {
    return uri;
  }
}
