package org.steadycall.transport.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * H.264 in packetization mode 1, under one payload type.
 *
 * @param profile the first four hex digits of {@code profile-level-id}
 */
public record H264Codec(int payloadType, OptionalInt rtxPayloadType, String profile) {
  /** Constrained High, then Constrained Baseline. */
  static final List<H264Codec> OFFERED =
      List.of(
          new H264Codec(96, OptionalInt.of(97), "640c"),
          new H264Codec(98, OptionalInt.of(99), "42e0"));

  /** Level 4.0, which is 1080p at 30 frames a second. */
  private static final String LEVEL = "28";

  /** Baseline, Main and High. What x264 makes as Constrained Baseline is valid in all three. */
  private static final Pattern USABLE_PROFILE = Pattern.compile("(42|4d|64)[0-9a-f]{4}");

  /** From 64 to 95, a payload type would be mistaken for RTCP (RFC 5761, section 4). */
  private static final Pattern PAYLOAD_TYPE =
      Pattern.compile("[1-5]?\\d|6[0-3]|9[6-9]|1[01]\\d|12[0-7]");

  public boolean isHigh() {
    return profile.startsWith("64");
  }

  /** High if the section has it, and otherwise the first that we can use. */
  static Optional<H264Codec> bestOf(Sdp.Section section) {
    List<String> types =
        section.formats().stream().filter(PAYLOAD_TYPE.asMatchPredicate()).distinct().toList();
    List<H264Codec> usable =
        types.stream().flatMap(type -> read(type, types, section.attributes()).stream()).toList();
    return usable.stream()
        .filter(H264Codec::isHigh)
        .findFirst()
        .or(() -> usable.stream().findFirst());
  }

  private static Optional<H264Codec> read(
      String type, List<String> types, Sdp.Attributes attributes) {
    // RFC 6184, section 8.1: with no profile-level-id, it is Baseline at level 1.
    String profile = parameter(attributes, type, "profile-level-id").orElse("42000a");
    if (!isCodec(attributes, type, "H264")
        || !parameter(attributes, type, "packetization-mode").equals(Optional.of("1"))
        || !USABLE_PROFILE.matcher(profile).matches()) {
      return Optional.empty();
    }
    OptionalInt rtx =
        types.stream()
            .filter(
                other ->
                    isCodec(attributes, other, "rtx")
                        && parameter(attributes, other, "apt").equals(Optional.of(type)))
            .mapToInt(Integer::parseInt)
            .findFirst();
    return Optional.of(new H264Codec(Integer.parseInt(type), rtx, profile.substring(0, 4)));
  }

  private static boolean isCodec(Sdp.Attributes attributes, String type, String name) {
    return attributes.about("rtpmap", type).anyMatch((name + "/90000")::equalsIgnoreCase);
  }

  private static Optional<String> parameter(Sdp.Attributes attributes, String type, String name) {
    return attributes
        .about("fmtp", type)
        .flatMap(list -> Stream.of(list.split(";", -1)))
        .map(pair -> pair.strip().toLowerCase(Locale.ROOT))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> pair.substring(name.length() + 1))
        .findFirst();
  }

  IntStream payloadTypes() {
    return IntStream.concat(IntStream.of(payloadType), rtxPayloadType.stream());
  }

  List<String> attributes() {
    var lines = new ArrayList<String>();
    lines.add("rtpmap:" + payloadType + " H264/90000");
    lines.add(
        "fmtp:"
            + payloadType
            + " level-asymmetry-allowed=1;packetization-mode=1;profile-level-id="
            + profile
            + LEVEL);
    lines.add("rtcp-fb:" + payloadType + " nack");
    lines.add("rtcp-fb:" + payloadType + " nack pli");
    rtxPayloadType.ifPresent(
        rtx ->
            lines.addAll(
                List.of("rtpmap:" + rtx + " rtx/90000", "fmtp:" + rtx + " apt=" + payloadType)));
    return lines;
  }
}
