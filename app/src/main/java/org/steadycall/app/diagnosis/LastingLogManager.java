package org.steadycall.app.diagnosis;

import java.util.logging.LogManager;

/**
 * The JDK's own manager closes every log as the process begins to exit, before the call has ended.
 */
public final class LastingLogManager extends LogManager {
  public LastingLogManager() {}

  @Override
  public void reset() {}
}
