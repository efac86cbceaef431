package org.steadycall.transport.signalling.sdp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.LocalSsrcs;

/**
 * Opus, which SDP always calls 48 kHz stereo (RFC 7587). We send mono, or stereo in music mode, and
 * ask for mono.
 */
public record OpusCodec(int payloadType, OptionalInt redPayloadType) implements Codec {
  static final OpusCodec OFFERED = new OpusCodec(111, OptionalInt.of(63));

  private static final String RED = "red/48000/2";

  static Optional<OpusCodec> in(Sdp.Section section) {
    return section
        .typesOf("opus/48000/2")
        .mapToObj(type -> new OpusCodec(type, redFor(type, section)))
        .findFirst();
  }

  /** RED names the payload type of each block, and we take it only if all are this Opus. */
  private static OptionalInt redFor(int opus, Sdp.Section section) {
    return section
        .typesOf(RED)
        .filter(
            red ->
                section
                    .attributes()
                    .about("fmtp", String.valueOf(red))
                    .anyMatch(blocks -> blocks.strip().matches(opus + "(/" + opus + "){1,32}")))
        .findFirst();
  }

  @Override
  public IntStream payloadTypes() {
    return IntStream.concat(IntStream.of(payloadType), redPayloadType.stream());
  }

  @Override
  public List<String> attributes() {
    var lines = new ArrayList<String>();
    lines.add("rtpmap:" + payloadType + " opus/48000/2");
    lines.add("fmtp:" + payloadType + " minptime=10;useinbandfec=1;usedtx=1;sprop-stereo=1");
    redPayloadType.ifPresent(
        red ->
            lines.addAll(
                List.of(
                    "rtpmap:" + red + " " + RED,
                    "fmtp:" + red + " " + payloadType + "/" + payloadType)));
    return lines;
  }

  @Override
  public List<String> sources(LocalSsrcs ssrcs) {
    return List.of(
        "msid:" + ssrcs.cname() + " voice", "ssrc:" + ssrcs.voice() + " cname:" + ssrcs.cname());
  }
}
