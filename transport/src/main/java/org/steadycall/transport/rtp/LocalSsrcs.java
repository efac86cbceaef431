package org.steadycall.transport.rtp;

import java.util.Base64;
import java.util.random.RandomGenerator;

/**
 * The names of what this end sends: six synchronisation sources in a row, and a CNAME (RFC 7022).
 */
public record LocalSsrcs(int video, String cname) {
  public static LocalSsrcs random(RandomGenerator random) {
    var name = new byte[12];
    random.nextBytes(name);
    return new LocalSsrcs(
        random.nextInt(1, Integer.MAX_VALUE - 5), Base64.getUrlEncoder().encodeToString(name));
  }

  public int rtx() {
    return video + 1;
  }

  public int fec() {
    return video + 2;
  }

  public int voice() {
    return video + 3;
  }

  /** The presenter's camera has only a video source and one for its retransmissions. */
  public LocalSsrcs ofPresenter() {
    return new LocalSsrcs(video + 4, cname);
  }
}
