package org.steadycall.transport.signalling.sdp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.rtp.LocalSsrcs;

/**
 * H.264 in packetization mode 1, under one payload type.
 *
 * @param fec all that are offered, or the one that is agreed on
 * @param profile the first four hex digits of {@code profile-level-id}
 * @param level of what the peer decodes
 * @param baseline the Constrained Baseline type that goes with a better one, for a peer that
 *     decodes that and cannot encode it (RFC 7742, section 6.2)
 */
public record H264Codec(
    int payloadType,
    OptionalInt rtxPayloadType,
    List<FecFormat> fec,
    String profile,
    H264Level level,
    Optional<H264Codec> baseline)
    implements Codec {
  /** Constrained High, then Constrained Baseline. */
  static final List<H264Codec> OFFERED =
      List.of(
          new H264Codec(
              96, OptionalInt.of(97), FecFormat.OFFERED, "640c", H264Level.OURS, Optional.empty()),
          new H264Codec(
              98, OptionalInt.of(99), FecFormat.OFFERED, "42e0", H264Level.OURS, Optional.empty()));

  /** Baseline, Main, High, and High 4:4:4 Predictive, whose decoders take High. */
  private static final Pattern USABLE_PROFILE = Pattern.compile("(42|4d|64|f4)[0-9a-f]{4}");

  /** The best of our profiles that this one's decoder takes. */
  CallListener.Video toSend() {
    if (profile.startsWith("42") || isConstrainedBaseline()) {
      return CallListener.Video.CONSTRAINED_BASELINE;
    }
    return profile.startsWith("4d") ? CallListener.Video.MAIN : CallListener.Video.HIGH;
  }

  /** RFC 6184, table 5. */
  private boolean isConstrainedBaseline() {
    return profile.matches("42[4-7c-f]0|4d[89a-f]0");
  }

  H264Codec withNoFec() {
    return new H264Codec(
        payloadType, rtxPayloadType, List.of(), profile, level, baseline.map(H264Codec::withNoFec));
  }

  /** What an answer lists. The peer sends the first that it can encode. */
  List<H264Codec> withBaseline() {
    return Stream.concat(Stream.of(this), baseline.stream()).toList();
  }

  /** The baseline's payload types, each with its like among this one's. */
  Map<Integer, Integer> aliases() {
    var aliases = new HashMap<Integer, Integer>();
    baseline.ifPresent(
        other -> {
          aliases.put(other.payloadType, payloadType);
          other.rtxPayloadType.ifPresent(
              type -> rtxPayloadType.ifPresent(own -> aliases.put(type, own)));
        });
    return aliases;
  }

  /**
   * High or Main if the section has it, and otherwise Constrained Baseline or the first that we can
   * use.
   */
  static Optional<H264Codec> bestOf(Sdp.Section section) {
    List<H264Codec> usable =
        section
            .typesOf("H264/90000")
            .boxed()
            .flatMap(type -> read(type, section).stream())
            .toList();
    List<H264Codec> plain =
        usable.stream()
            .filter(codec -> codec.toSend() == CallListener.Video.CONSTRAINED_BASELINE)
            .toList();
    Optional<H264Codec> baseline =
        plain.stream()
            .filter(H264Codec::isConstrainedBaseline)
            .findFirst()
            .or(() -> plain.stream().findFirst());
    return usable.stream()
        .filter(codec -> !plain.contains(codec))
        .max(
            Comparator.comparing(H264Codec::toSend)
                .thenComparing(codec -> !codec.profile.startsWith("f4")))
        .map(
            best ->
                new H264Codec(
                    best.payloadType,
                    best.rtxPayloadType,
                    best.fec,
                    best.profile,
                    best.level,
                    baseline))
        .or(() -> baseline);
  }

  private static Optional<H264Codec> read(int type, Sdp.Section section) {
    // RFC 6184, section 8.1: with no profile-level-id, it is Baseline at level 1.
    String profile = section.parameter(type, "profile-level-id").orElse("42000a");
    if (!section.parameter(type, "packetization-mode").equals(Optional.of("1"))
        || !USABLE_PROFILE.matcher(profile).matches()) {
      return Optional.empty();
    }
    OptionalInt rtx =
        section
            .typesOf("rtx/90000")
            .filter(
                other -> section.parameter(other, "apt").equals(Optional.of(String.valueOf(type))))
            .findFirst();
    return Optional.of(
        new H264Codec(
            type,
            rtx,
            FecFormat.bestOf(section).stream().toList(),
            profile.substring(0, 4),
            H264Level.read(
                Integer.parseInt(profile.substring(4), 16), name -> section.parameter(type, name)),
            Optional.empty()));
  }

  @Override
  public IntStream payloadTypes() {
    return IntStream.concat(
        IntStream.concat(IntStream.of(payloadType), rtxPayloadType.stream()),
        fec.stream().mapToInt(FecFormat::payloadType));
  }

  @Override
  public List<String> attributes() {
    var lines = new ArrayList<String>();
    lines.add("rtpmap:" + payloadType + " H264/90000");
    lines.add(
        "fmtp:"
            + payloadType
            + (level.mayDiffer() ? " level-asymmetry-allowed=1;" : " ")
            + "packetization-mode=1;profile-level-id="
            + profile
            + HexFormat.of().toHexDigits((byte) level.toDeclare()));
    lines.add("rtcp-fb:" + payloadType + " nack");
    lines.add("rtcp-fb:" + payloadType + " nack pli");
    rtxPayloadType.ifPresent(
        rtx ->
            lines.addAll(
                List.of("rtpmap:" + rtx + " rtx/90000", "fmtp:" + rtx + " apt=" + payloadType)));
    fec.forEach(format -> lines.addAll(format.attributes()));
    return lines;
  }

  @Override
  public List<String> sources(LocalSsrcs ssrcs) {
    String cname = " cname:" + ssrcs.cname();
    var lines =
        new ArrayList<>(
            List.of(
                "msid:" + ssrcs.cname() + " video-" + ssrcs.video(),
                "ssrc:" + ssrcs.video() + cname));
    if (rtxPayloadType.isPresent()) {
      lines.addAll(
          List.of(
              "ssrc:" + ssrcs.rtx() + cname,
              "ssrc-group:FID " + ssrcs.video() + " " + ssrcs.rtx()));
    }
    if (!fec.isEmpty()) {
      lines.addAll(
          List.of(
              "ssrc:" + ssrcs.fec() + cname,
              "ssrc-group:FEC-FR " + ssrcs.video() + " " + ssrcs.fec()));
    }
    return lines;
  }
}
