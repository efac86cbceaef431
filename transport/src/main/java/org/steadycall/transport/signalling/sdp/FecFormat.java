package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.transport.rtp.repair.FecScheme;

/** One kind of FEC for video, under its payload type. */
public record FecFormat(int payloadType, FecScheme scheme) {
  static final List<FecFormat> OFFERED =
      List.of(new FecFormat(101, FecScheme.SLIDING), new FecFormat(100, FecScheme.FLEXFEC));

  static Optional<FecFormat> bestOf(Sdp.Section section) {
    return Stream.of(FecScheme.values())
        .flatMap(
            scheme -> section.typesOf(nameOf(scheme)).mapToObj(type -> new FecFormat(type, scheme)))
        .findFirst();
  }

  List<String> attributes() {
    String rtpmap = "rtpmap:" + payloadType + " " + nameOf(scheme);
    return scheme == FecScheme.FLEXFEC
        ? List.of(rtpmap, "fmtp:" + payloadType + " repair-window=10000000")
        : List.of(rtpmap);
  }

  private static String nameOf(FecScheme scheme) {
    return switch (scheme) {
      case SLIDING -> "x-steadycall-fec/90000";
      case FLEXFEC -> "flexfec-03/90000";
    };
  }
}
