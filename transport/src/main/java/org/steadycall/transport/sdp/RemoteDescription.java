package org.steadycall.transport.sdp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.dccc.DcccFormat;
import org.steadycall.transport.wire.MalformedException;

/** The peer's offer or answer, read for the one video section that we can use. */
public final class RemoteDescription {
  private static final Pattern DCCC_EXTENSION =
      Pattern.compile("([1-9]|1[0-4])(?:/sendrecv)? +" + Pattern.quote(DcccFormat.URI));

  /** The description is sound, but has nothing that we can decode. */
  public static final class NoVideoException extends Exception {
    NoVideoException() {
      super("it has no H.264 video in packetization mode 1 over DTLS-SRTP with rtcp-mux");
    }
  }

  private final Sdp sdp;
  private final Sdp.Section video;
  private final H264Codec codec;
  private final Sdp.Attributes attributes;
  private final Party peer;

  private RemoteDescription(Sdp sdp, Sdp.Section video, H264Codec codec) throws MalformedException {
    this.sdp = sdp;
    this.video = video;
    this.codec = codec;
    attributes = video.attributes().over(sdp.session());
    peer = Party.read(transport(sdp, video));
  }

  public static RemoteDescription parse(String text) throws MalformedException, NoVideoException {
    Sdp sdp = Sdp.parse(text);
    for (Sdp.Section section : sdp.sections()) {
      boolean usable =
          section.kind().equals("video")
              && (!section.portIsZero() || section.attributes().has("bundle-only"))
              && section.protocol().contains("RTP/SAVP")
              && transport(sdp, section).has("rtcp-mux");
      Optional<H264Codec> codec = usable ? H264Codec.bestOf(section) : Optional.empty();
      if (codec.isPresent()) {
        return new RemoteDescription(sdp, section, codec.get());
      }
    }
    throw new NoVideoException();
  }

  /** A bundled section may leave its transport to the first of its group (RFC 9143). */
  private static Sdp.Attributes transport(Sdp sdp, Sdp.Section section) {
    Optional<String> leader = bundleOf(sdp, section).map(mids -> mids.get(0));
    Sdp.Attributes shared =
        sdp.sections().stream()
            .filter(other -> leader.isPresent() && other.mid().equals(leader))
            .findFirst()
            .map(other -> other.attributes().over(sdp.session()))
            .orElse(sdp.session());
    return leader.isPresent() && leader.equals(section.mid())
        ? shared
        : section.attributes().over(shared);
  }

  private static Optional<List<String>> bundleOf(Sdp sdp, Sdp.Section section) {
    return sdp.session()
        .about("group", "BUNDLE")
        .map(Sdp::words)
        .filter(mids -> section.mid().filter(mids::contains).isPresent())
        .findFirst();
  }

  /** The agreement, taking this as the answer to our offer. */
  public Agreement asAnswer(Streams streams) {
    return agree(true, peerRoleIs("passive"), streams);
  }

  /** The agreement, taking this as an offer that we answer. */
  public Agreement asOffer(Streams streams) {
    return agree(attributes.has("ice-lite"), !peerRoleIs("active"), streams);
  }

  private Agreement agree(boolean controlling, boolean dtlsClient, Streams streams) {
    OptionalInt dccc =
        attributes
            .all("extmap")
            .map(DCCC_EXTENSION::matcher)
            .filter(Matcher::matches)
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .findFirst();
    boolean peerReceives = direction().equals("sendrecv") || direction().equals("recvonly");
    return new Agreement(
        peer,
        controlling,
        dtlsClient,
        codec,
        peerReceives,
        dccc,
        attributes.has("rtcp-rsize"),
        streams);
  }

  private boolean peerRoleIs(String role) {
    return transport(sdp, video).first("setup").equals(Optional.of(role));
  }

  String direction() {
    return attributes.lines().stream()
        .filter(List.of("sendrecv", "sendonly", "recvonly", "inactive")::contains)
        .findFirst()
        .orElse("sendrecv");
  }

  List<Sdp.Section> sections() {
    return sdp.sections();
  }

  int videoIndex() {
    return sdp.sections().indexOf(video);
  }

  boolean isBundled() {
    return bundleOf(sdp, video).isPresent();
  }
}
