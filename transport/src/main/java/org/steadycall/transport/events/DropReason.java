package org.steadycall.transport.events;

/** Why a packet that came was thrown away. */
public enum DropReason {
  MALFORMED("malformed"),
  UNKNOWN_PROTOCOL("of no protocol that a call uses"),
  UNKNOWN_SENDER("from an address that is not the other side's"),
  FAILED_ICE_CHECK("STUN that is not this call's"),
  NOT_AUTHENTIC("forged, damaged or replayed");

  private final String words;

  DropReason(String words) {
    this.words = words;
  }

  /** They follow a count of packets. */
  public String words() {
    return words;
  }
}
