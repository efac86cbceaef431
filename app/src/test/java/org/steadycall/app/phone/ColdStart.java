package org.steadycall.app.phone;

import org.steadycall.app.cli.Main;

/**
 * The program without its warm-up, which takes about half of a launch's processor time and only
 * smooths a call's first second.
 */
public final class ColdStart {
  private ColdStart() {}

  public static void main(String[] arguments) {
    WarmUp.BEGUN.set(true);
    Main.main(arguments);
  }
}
