package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.steadycall.transport.connection.sctp.Association;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.PlayoutDelay;

/** Writes our offer or answer. */
public final class LocalDescription {

  private static final String PROTOCOL = "UDP/TLS/RTP/SAVPF";
  private static final String RECEIVERS_ROUND_TRIP = "rtcp-xr:rcvr-rtt=all";
  private static final int DCCC_ID = 1;
  private static final int TRANSPORT_WIDE_ID = 2;

  private final StringBuilder text = new StringBuilder();
  private final TransportDescription self;

  private final String role;

  private LocalDescription(
      TransportDescription self, LocalSsrcs ssrcs, String role, List<String> bundle) {
    this.self = self;

    this.role = role;
    line("v=0");
    line("o=- " + ssrcs.video() + " 1 IN IP4 0.0.0.0");
    line("s=-");
    line("t=0 0");

    if (!bundle.isEmpty()) {
      attribute("group:BUNDLE " + String.join(" ", bundle));
    }
    attribute(RemoteDescription.JOINS_GROUPS);
  }

  public static String offer(TransportDescription self, LocalSsrcs ssrcs) {
    return offer(self, ssrcs, Optional.empty());
  }

  /** Video leads the bundle, so a peer that takes no sound still finds the transport there. */
  public static String offer(
      TransportDescription self, LocalSsrcs ssrcs, Optional<String> callBack) {
    var sdp = new LocalDescription(self, ssrcs, "actpass", List.of("0", "1", "2", "3"));
    callBack.ifPresent(link -> sdp.attribute(RemoteDescription.CALL_BACK + ":" + link));
    sdp.offered("video", "0", H264Codec.OFFERED, ssrcs);
    sdp.offered("audio", "1", List.of(OpusCodec.OFFERED), ssrcs);
    sdp.dataChannel(Optional.of("2"));
    sdp.offered(
        "video",
        "3",
        H264Codec.OFFERED.stream().map(H264Codec::withNoFec).toList(),
        ssrcs.ofPresenter());
    sdp.attribute(RemoteDescription.PRESENTER);
    return sdp.text.toString();
  }

  /** Accepts the sections that were agreed on, and rejects each other section in its place. */
  public static String answer(
      RemoteDescription offer, TransportDescription self, NegotiatedSession agreed) {
    var sdp =
        new LocalDescription(
            self, agreed.ssrcs(), agreed.dtlsClient() ? "active" : "passive", offer.bundle());
    for (Sdp.Section section : offer.sections()) {
      if (offer.isPresenter(section)) {
        NegotiatedSession.Track<H264Codec> main = agreed.video().orElseThrow();
        sdp.accepted(
            offer,
            section,
            new NegotiatedSession.Track<>(
                main.codec().withNoFec(),
                agreed.presenter().orElseThrow().maySend(),
                main.extensionId()),
            agreed,
            agreed.ssrcs().ofPresenter());
        sdp.attribute(RemoteDescription.PRESENTER);
      } else if (offer.takes(section)) {
        sdp.accepted(
            offer,
            section,
            (section.kind().equals("video") ? agreed.video() : agreed.voice()).orElseThrow(),
            agreed,
            agreed.ssrcs());
      } else if (offer.isDataChannel(section)) {
        sdp.dataChannel(section.mid());
      } else {
        sdp.rejected(section);
      }
    }
    return sdp.text.toString();
  }

  private void offered(String kind, String mid, List<? extends Codec> codecs, LocalSsrcs ssrcs) {
    media(kind, PROTOCOL, Optional.of(mid), codecs, "sendrecv");
    stamp(FeedbackMode.DCCC, DCCC_ID, codecs);
    stamp(FeedbackMode.TRANSPORT_WIDE, TRANSPORT_WIDE_ID, codecs);
    attribute("rtcp-rsize");
    attribute(RECEIVERS_ROUND_TRIP);
    codecs.get(0).sources(ssrcs).forEach(this::attribute);
  }

  private void accepted(
      RemoteDescription offer,
      Sdp.Section section,
      NegotiatedSession.Track<?> track,
      NegotiatedSession agreed,
      LocalSsrcs ssrcs) {
    List<? extends Codec> codecs =
        track.codec() instanceof H264Codec video ? video.withBaseline() : List.of(track.codec());
    media(
        section.kind(),
        section.protocol(),
        section.mid(),
        codecs,
        reversed(offer.direction(section)));
    track.extensionId().ifPresent(id -> stamp(agreed.feedbackMode(), id, codecs));
    if (offer.attributes(section).has("rtcp-rsize")) {
      attribute("rtcp-rsize");
    }
    if (track.maySend()) {
      track.codec().sources(ssrcs).forEach(this::attribute);
    }
    if (offer.attributes(section).all("rtcp-xr").anyMatch(kinds -> kinds.contains("rcvr-rtt"))) {
      attribute(RECEIVERS_ROUND_TRIP);
    }
    if (section.kind().equals("video")) {
      agreed.playoutDelayId().ifPresent(id -> attribute("extmap:" + id + " " + PlayoutDelay.URI));
    }
  }

  /** RFC 8841. */
  private void dataChannel(Optional<String> mid) {
    section("application 9 UDP/DTLS/SCTP webrtc-datachannel", mid);
    self.attributes().forEach(this::attribute);
    attribute("setup:" + role);
    attribute("sctp-port:" + Association.PORT);
    attribute("max-message-size:" + DataMessage.MAX_BYTES);
  }

  private static String reversed(String direction) {
    return switch (direction) {
      case "sendonly" -> "recvonly";
      case "recvonly" -> "sendonly";
      default -> direction;
    };
  }

  private void rejected(Sdp.Section section) {
    String format = section.formats().get(0);
    section(section.kind() + " 0 " + section.protocol() + " " + format, section.mid());
    attribute("inactive");
    // Firefox wants a dynamic payload type explained, even in a section that is rejected.
    section
        .attributes()
        .about("rtpmap", format)
        .findFirst()
        .ifPresent(codec -> attribute("rtpmap:" + format + " " + codec));
  }

  private void media(
      String kind,
      String protocol,
      Optional<String> mid,
      List<? extends Codec> codecs,
      String direction) {
    String types =
        codecs.stream()
            .flatMapToInt(Codec::payloadTypes)
            .distinct()
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(" "));
    section(kind + " 9 " + protocol + " " + types, mid);
    self.attributes().forEach(this::attribute);
    attribute("setup:" + role);
    attribute("rtcp-mux");
    codecs.stream()
        .flatMap(codec -> codec.attributes().stream())
        .distinct()
        .forEach(this::attribute);
    attribute(direction);
  }

  private void stamp(FeedbackMode feedbackMode, int id, List<? extends Codec> codecs) {
    attribute("extmap:" + id + " " + feedbackMode.uri());
    if (feedbackMode == FeedbackMode.TRANSPORT_WIDE) {
      codecs.forEach(codec -> attribute("rtcp-fb:" + codec.payloadType() + " transport-cc"));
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
