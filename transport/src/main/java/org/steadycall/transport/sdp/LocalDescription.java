package org.steadycall.transport.sdp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.steadycall.transport.dccc.DcccFormat;

/** Writes our offer or answer. */
public final class LocalDescription {
  private static final String MID = "0";
  private static final int DCCC_EXTENSION = 1;

  private final StringBuilder text = new StringBuilder();

  private LocalDescription(Streams streams, Optional<String> bundledMid) {
    line("v=0");
    line("o=- " + streams.video() + " 1 IN IP4 0.0.0.0");
    line("s=-");
    line("t=0 0");
    bundledMid.ifPresent(mid -> attribute("group:BUNDLE " + mid));
  }

  public static String offer(Party self, Streams streams) {
    var sdp = new LocalDescription(streams, Optional.of(MID));
    sdp.video("UDP/TLS/RTP/SAVPF", Optional.of(MID), H264Codec.OFFERED, self, "actpass");
    sdp.features("sendrecv", OptionalInt.of(DCCC_EXTENSION), true);
    sdp.sources(streams, true);
    return sdp.text.toString();
  }

  /** Accepts the offer's video section, and rejects each other section in its place. */
  public static String answer(RemoteDescription offer, Party self, Agreement agreed) {
    Sdp.Section video = offer.sections().get(offer.videoIndex());
    var sdp = new LocalDescription(agreed.streams(), video.mid().filter(mid -> offer.isBundled()));
    for (int i = 0; i < offer.sections().size(); i++) {
      if (i != offer.videoIndex()) {
        sdp.rejected(offer.sections().get(i));
        continue;
      }
      sdp.video(
          video.protocol(),
          video.mid(),
          List.of(agreed.codec()),
          self,
          agreed.dtlsClient() ? "active" : "passive");
      sdp.features(reversed(offer.direction()), agreed.dcccExtension(), agreed.reducedSizeRtcp());
      if (agreed.maySend()) {
        sdp.sources(agreed.streams(), agreed.codec().rtxPayloadType().isPresent());
      }
    }
    return sdp.text.toString();
  }

  private static String reversed(String direction) {
    return switch (direction) {
      case "sendonly" -> "recvonly";
      case "recvonly" -> "sendonly";
      default -> direction;
    };
  }

  private void rejected(Sdp.Section section) {
    section(
        section.kind() + " 0 " + section.protocol() + " " + section.formats().get(0),
        section.mid());
    attribute("inactive");
    // Firefox wants a dynamic payload type explained, even in a section that is rejected.
    section
        .attributes()
        .about("rtpmap", section.formats().get(0))
        .findFirst()
        .ifPresent(codec -> attribute("rtpmap:" + section.formats().get(0) + " " + codec));
  }

  private void video(
      String protocol, Optional<String> mid, List<H264Codec> codecs, Party self, String role) {
    String types =
        codecs.stream()
            .flatMapToInt(H264Codec::payloadTypes)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "));
    section("video 9 " + protocol + " " + types, mid);
    self.attributes().forEach(this::attribute);
    attribute("setup:" + role);
    attribute("rtcp-mux");
    codecs.forEach(codec -> codec.attributes().forEach(this::attribute));
  }

  private void features(String direction, OptionalInt dcccExtension, boolean reducedSizeRtcp) {
    attribute(direction);
    dcccExtension.ifPresent(id -> attribute("extmap:" + id + " " + DcccFormat.URI));
    if (reducedSizeRtcp) {
      attribute("rtcp-rsize");
    }
  }

  private void sources(Streams streams, boolean withRtx) {
    attribute("msid:" + streams.cname() + " video");
    attribute("ssrc:" + streams.video() + " cname:" + streams.cname());
    if (withRtx) {
      attribute("ssrc:" + streams.rtx() + " cname:" + streams.cname());
      attribute("ssrc-group:FID " + streams.video() + " " + streams.rtx());
    }
  }

  private void section(String media, Optional<String> mid) {
    line("m=" + media);
    line("c=IN IP4 0.0.0.0");
    mid.ifPresent(name -> attribute("mid:" + name));
  }

  private void attribute(String attribute) {
    line("a=" + attribute);
  }

  private void line(String line) {
    text.append(line).append("\r\n");
  }
}
