package org.steadycall.transport.wire;

/** Bytes or text from outside that break their format. */
public final class MalformedException extends Exception {
  /** Junk can come by the thousand, so no stack trace is taken. */
  public MalformedException(String what) {
    super(what, null, false, false);
  }
}
