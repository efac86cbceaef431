package org.steadycall.app.phone;

import org.steadycall.app.cli.Main;

/**
 * The program without its warm-up, which takes half of the processor time of a short test and only
 * smooths a call's first second.
 */
public final class ColdStart {
  private ColdStart() {}

  public static void main(String[] arguments) {
    WarmUp.BEGUN.set(true);
    Main.main(arguments);
  }
}
