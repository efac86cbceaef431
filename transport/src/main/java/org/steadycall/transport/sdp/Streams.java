package org.steadycall.transport.sdp;

import java.util.Base64;
import java.util.random.RandomGenerator;

/** The names of what this end sends: two synchronisation sources, and a CNAME (RFC 7022). */
public record Streams(int video, int rtx, String cname) {
  public static Streams random(RandomGenerator random) {
    int video = random.nextInt(1, Integer.MAX_VALUE - 1);
    var name = new byte[12];
    random.nextBytes(name);
    return new Streams(video, video + 1, Base64.getUrlEncoder().encodeToString(name));
  }
}
