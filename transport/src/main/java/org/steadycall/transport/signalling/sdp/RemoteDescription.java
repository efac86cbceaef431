package org.steadycall.transport.signalling.sdp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.PlayoutDelay;
import org.steadycall.transport.wire.MalformedException;

/** The peer's offer or answer, read for one video and one voice section that share a transport. */
public final class RemoteDescription {
  /** The description is sound, but has nothing that we can decode. */
  public static final class NoMediaException extends Exception {
    NoMediaException() {
      super("it has neither H.264 in packetization mode 1 nor Opus, over DTLS-SRTP with rtcp-mux");
    }
  }

  /** A section that we take, and the format that we take from it. */
  record Choice<C extends Codec>(Sdp.Section section, C codec) {}

  private final Sdp sdp;
  private final Optional<Choice<H264Codec>> video;
  private final Optional<Choice<OpusCodec>> voice;

  /** The sections that we take, the one that gives the transport first. */
  private final List<Sdp.Section> taken;

  private final TransportDescription peer;

  private RemoteDescription(Sdp sdp) throws MalformedException, NoMediaException {
    this.sdp = sdp;
    video = choose("video", H264Codec::bestOf, section -> true);
    voice =
        choose(
            "audio",
            OpusCodec::in,
            section ->
                video.isEmpty()
                    || (section.mid().isPresent()
                        && bundleOf(video.get().section()).contains(section.mid().get())));
    taken =
        Stream.of(video, voice)
            .flatMap(Optional::stream)
            .map(Choice::section)
            .sorted(
                Comparator.comparingInt(
                    section -> bundleOf(section).indexOf(section.mid().orElse(""))))
            .toList();
    if (taken.isEmpty()) {
      throw new NoMediaException();
    }
    peer = TransportDescription.read(transport(taken.get(0)));
  }

  public static RemoteDescription parse(String text) throws MalformedException, NoMediaException {
    return new RemoteDescription(Sdp.parse(text));
  }

  private <C extends Codec> Optional<Choice<C>> choose(
      String kind, Function<Sdp.Section, Optional<C>> codec, Predicate<Sdp.Section> fits) {
    return sdp.sections().stream()
        .filter(
            section ->
                section.kind().equals(kind)
                    && isOpen(section)
                    && section.protocol().contains("RTP/SAVP")
                    && transport(section).has("rtcp-mux")
                    && fits.test(section))
        .flatMap(
            section -> codec.apply(section).map(found -> new Choice<>(section, found)).stream())
        .findFirst();
  }

  private static boolean isOpen(Sdp.Section section) {
    return !section.portIsZero() || section.attributes().has("bundle-only");
  }

  /** A bundled section may leave its transport to the first of its group (RFC 9143). */
  private Sdp.Attributes transport(Sdp.Section section) {
    Optional<String> leader = bundleOf(section).stream().findFirst();
    Sdp.Attributes shared =
        sdp.sections().stream()
            .filter(other -> leader.isPresent() && other.mid().equals(leader))
            .findFirst()
            .map(this::attributes)
            .orElse(sdp.session());
    return leader.isPresent() && leader.equals(section.mid())
        ? shared
        : section.attributes().over(shared);
  }

  /** The mids of a section's group; none if it is in none. */
  private List<String> bundleOf(Sdp.Section section) {
    return sdp.session()
        .about("group", "BUNDLE")
        .map(Sdp::words)
        .filter(mids -> section.mid().filter(mids::contains).isPresent())
        .findFirst()
        .orElse(List.of());
  }

  public Peer who() {
    return peer.who();
  }

  /** Of the section that gives the transport. */
  public String mid() {
    return taken.get(0).mid().orElse("0");
  }

  /** The agreement, taking this as the answer to our offer. */
  public NegotiatedSession asAnswer(LocalSsrcs ssrcs) {
    return agree(
        true, peerRoleIs("passive"), sections().stream().anyMatch(this::isDataChannel), ssrcs);
  }

  /** The agreement, taking this as an offer that we answer. */
  public NegotiatedSession asOffer(LocalSsrcs ssrcs) {
    return agree(attributes(taken.get(0)).has("ice-lite"), !peerRoleIs("active"), false, ssrcs);
  }

  private NegotiatedSession agree(
      boolean controlling, boolean dtlsClient, boolean opensChannels, LocalSsrcs ssrcs) {
    Sdp.Attributes main = attributes(video.map(Choice::section).orElse(taken.get(0)));
    FeedbackMode feedbackMode =
        Stream.of(FeedbackMode.DCCC, FeedbackMode.TRANSPORT_WIDE)
            .filter(kind -> extensionId(kind.uri(), main).isPresent())
            .findFirst()
            .orElse(FeedbackMode.NONE);
    List<String> leftOut =
        sdp.sections().stream()
            .filter(section -> isOpen(section) && !takes(section) && !isDataChannel(section))
            .map(Sdp.Section::kind)
            .distinct()
            .toList();
    return new NegotiatedSession(
        peer,
        controlling,
        dtlsClient,
        video.map(choice -> track(choice, feedbackMode)),
        voice.map(choice -> track(choice, feedbackMode)),
        feedbackMode,
        main.has("rtcp-rsize"),
        video.isPresent() ? extensionId(PlayoutDelay.URI, main) : OptionalInt.empty(),
        new DataChannels.Setup(opensChannels, peer.who().guest()),
        ssrcs,
        leftOut);
  }

  private <C extends Codec> NegotiatedSession.Track<C> track(
      Choice<C> choice, FeedbackMode feedbackMode) {
    String direction = direction(choice.section());
    return new NegotiatedSession.Track<>(
        choice.codec(),
        direction.equals("sendrecv") || direction.equals("recvonly"),
        extensionId(feedbackMode.uri(), attributes(choice.section())));
  }

  /**
   * The id of a header extension in a section, if that has it both ways and in the one-byte form.
   */
  private static OptionalInt extensionId(String uri, Sdp.Attributes attributes) {
    Pattern mapping = Pattern.compile("([1-9]|1[0-4])(?:/sendrecv)? +" + Pattern.quote(uri));
    return attributes
        .all("extmap")
        .map(mapping::matcher)
        .filter(Matcher::matches)
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .findFirst();
  }

  private boolean peerRoleIs(String role) {
    return transport(taken.get(0)).first("setup").equals(Optional.of(role));
  }

  Sdp.Attributes attributes(Sdp.Section section) {
    return section.attributes().over(sdp.session());
  }

  String direction(Sdp.Section section) {
    return attributes(section).lines().stream()
        .filter(List.of("sendrecv", "sendonly", "recvonly", "inactive")::contains)
        .findFirst()
        .orElse("sendrecv");
  }

  List<Sdp.Section> sections() {
    return sdp.sections();
  }

  boolean takes(Sdp.Section section) {
    return taken.contains(section);
  }

  /** Only Steadycall and its guest page have data channels whose messages we know. */
  boolean isDataChannel(Sdp.Section section) {
    return (peer.who().guest()
            || extensionId(FeedbackMode.DCCC.uri(), attributes(taken.get(0))).isPresent())
        && sdp.sections().stream()
            .filter(
                other ->
                    other.protocol().equals("UDP/DTLS/SCTP")
                        && isOpen(other)
                        && other.mid().filter(bundleOf(taken.get(0))::contains).isPresent())
            .findFirst()
            .equals(Optional.of(section));
  }

  /** The mids that our answer bundles. */
  List<String> bundle() {
    return bundleOf(taken.get(0)).isEmpty()
        ? List.of()
        : Stream.concat(taken.stream(), sections().stream().filter(this::isDataChannel))
            .flatMap(section -> section.mid().stream())
            .toList();
  }
}
