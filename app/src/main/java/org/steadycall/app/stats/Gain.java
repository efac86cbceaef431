package org.steadycall.app.stats;

/** What one of a direction's running counts has gained since the sample before. */
enum Gain {
  /** The seconds of freezes and pauses that lie in that time. */
  FROZEN,
  /** The freezes and pauses that began in it. */
  FREEZES,
  SAMPLES,
  CONCEALED
}
