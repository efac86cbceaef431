package org.steadycall.lab.link;

/**
 * Loss by chance, as Gilbert's two-state chain.
 *
 * @param share of all packets, from 0 to 1
 * @param burst the mean number lost in a row; at 1, each packet takes its chance alone
 */
public record Loss(double share, double burst) {
  public static final Loss NONE = random(0);

  public Loss {
    if (!(share >= 0 && share <= 1 && burst >= 1)) {
      throw new IllegalArgumentException("Loss must be from 0 to 100%, in bursts of 1 or more.");
    }
    if (burst > 1 && share > burst / (burst + 1)) {
      throw new IllegalArgumentException("So much loss needs longer bursts.");
    }
  }

  public static Loss random(double share) {
    return new Loss(share, 1);
  }

  double chance(boolean lostTheLast) {
    if (burst == 1) {
      return share;
    }
    return lostTheLast ? 1 - 1 / burst : share / (burst * (1 - share));
  }
}
