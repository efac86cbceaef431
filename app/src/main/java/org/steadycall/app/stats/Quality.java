package org.steadycall.app.stats;

/**
 * What is wrong with a call, in plain words. Neither end can see where on the path a packet is held
 * or lost, so the sender's side is named: an uplink is nearly always the thinner part.
 */
public enum Quality {
  GOOD("Good connection"),
  YOU_LOSE("Your connection is losing data, so you may break up"),
  YOU_QUEUE("Your connection is crowded, so you reach them late"),
  YOU_ARE_SLOW("Your connection is slow, so they see you less sharply"),
  THEY_LOSE("Their connection is losing data, so they may break up"),
  THEY_FREEZE("Their connection is unsteady, so their picture freezes"),
  FAR("You are far apart, so answers come late. It is neither side's fault");

  /** Long enough that one bad report says nothing, and short enough to follow what is seen. */
  private static final double SECONDS = 4;

  /** Repair hides less than this. */
  private static final double LOSS = 0.04;

  private static final double QUEUE_MILLIS = 150;

  /** Under this, a face is visibly soft. */
  private static final double RATE_KBPS = 350;

  /** ITU-T G.114 has talk suffer from 150 ms one way, and much from 400. */
  private static final double ROUND_TRIP_MILLIS = 550;

  private static final double FROZEN_SECONDS = 0.6;

  private final String words;

  Quality(String words) {
    this.words = words;
  }

  /** {@code theySendVideo} is whether their picture should be moving: a camera, not a screen. */
  public static Quality of(CallLog call, boolean theySendVideo) {
    if (call.seconds() < SECONDS) {
      return GOOD;
    }
    Stretch lately = call.last(SECONDS);
    double queue = lately.mean(Figure.DELAY) - lately.mean(Figure.THRESHOLD);
    if (queue > QUEUE_MILLIS) {
      return YOU_QUEUE;
    } else if (lately.mean(Figure.LOSS) > LOSS) {
      return YOU_LOSE;
    } else if (lately.mean(Figure.LOSS_IN) > LOSS) {
      return THEY_LOSE;
    } else if (theySendVideo && lately.frozenSeconds(Direction.INCOMING) > FROZEN_SECONDS) {
      return THEY_FREEZE;
    } else if (lately.mean(Figure.TARGET) < RATE_KBPS && lately.last(Figure.FRAME_RATE_OUT) > 0) {
      return YOU_ARE_SLOW;
    }
    return lately.mean(Figure.ROUND_TRIP) > ROUND_TRIP_MILLIS ? FAR : GOOD;
  }

  public String words() {
    return words;
  }
}
