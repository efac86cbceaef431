package org.steadycall.transport.signalling.sdp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.PlayoutDelay;
import org.steadycall.transport.wire.MalformedException;

/**
 * The peer's offer or answer, read for the sections of video, voice and a presenter that share a
 * transport.
 */
public final class RemoteDescription {
  /** The description is sound, but has nothing that we can decode. */
  public static final class NoMediaException extends Exception {
    NoMediaException() {
      super("it has neither H.264 in packetization mode 1 nor Opus, over DTLS-SRTP with rtcp-mux");
    }
  }

  /** It marks the section of the camera beside a share (RFC 4796). */
  static final String PRESENTER = "content:speaker";

  static final String JOINS_GROUPS = "steadycall-groups";
  static final String CALL_BACK = "steadycall-call-back";

  /** A section that we take, and the format that we take from it. */
  record Choice<C extends Codec>(Sdp.Section section, C codec) {}

  private final Sdp sdp;
  private final Optional<Choice<H264Codec>> video;
  private final Optional<Choice<OpusCodec>> voice;

  /** The sections that we take, the one that gives the transport first. */
  private final List<Sdp.Section> taken;

  private final Optional<Sdp.Section> presenter;
  private final TransportDescription peer;

  private RemoteDescription(Sdp sdp) throws MalformedException, NoMediaException {
    this.sdp = sdp;
    video = choose("video", H264Codec::bestOf, section -> !isMarkedAsPresenter(section));
    voice =
        choose(
            "audio",
            OpusCodec::in,
            section -> video.isEmpty() || sharesTransportWithVideo(section));
    presenter =
        choose(
                "video",
                section -> H264Codec.bestOf(section).filter(this::isFormatOfVideo),
                section -> isMarkedAsPresenter(section) && sharesTransportWithVideo(section))
            .map(Choice::section);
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

  private static boolean isMarkedAsPresenter(Sdp.Section section) {
    return section.attributes().lines().contains(PRESENTER);
  }

  private boolean sharesTransportWithVideo(Sdp.Section section) {
    return video
        .flatMap(main -> section.mid().filter(bundleOf(main.section())::contains))
        .isPresent();
  }

  private boolean isFormatOfVideo(H264Codec codec) {
    return video.filter(main -> main.codec().withNoFec().equals(codec.withNoFec())).isPresent();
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

  /** Whether the peer can be introduced to others. */
  public boolean joinsGroups() {
    return sdp.session().has(JOINS_GROUPS) && sections().stream().anyMatch(this::isDataChannel);
  }

  /** What a caller gives as its link to call back by. It is not checked. */
  public Optional<String> callBack() {
    return sdp.session().first(CALL_BACK);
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
            .filter(
                section ->
                    isOpen(section)
                        && !takes(section)
                        && !isMarkedAsPresenter(section)
                        && !isDataChannel(section))
            .map(Sdp.Section::kind)
            .distinct()
            .toList();
    return new NegotiatedSession(
        peer,
        controlling,
        dtlsClient,
        video.map(choice -> track(choice, feedbackMode)),
        voice.map(choice -> track(choice, feedbackMode)),
        presenter.map(
            section -> new RtpParameters.Presenter(receives(section), sourcesOf(section))),
        feedbackMode,
        main.has("rtcp-rsize"),
        video.isPresent() ? extensionId(PlayoutDelay.URI, main) : OptionalInt.empty(),
        new DataChannels.Setup(opensChannels, peer.who().guest()),
        joinsGroups(),
        ssrcs,
        leftOut);
  }

  private <C extends Codec> NegotiatedSession.Track<C> track(
      Choice<C> choice, FeedbackMode feedbackMode) {
    return new NegotiatedSession.Track<>(
        choice.codec(),
        receives(choice.section()),
        extensionId(feedbackMode.uri(), attributes(choice.section())));
  }

  private boolean receives(Sdp.Section section) {
    return List.of("sendrecv", "recvonly").contains(direction(section));
  }

  private static Set<Integer> sourcesOf(Sdp.Section section) {
    return section
        .attributes()
        .all("ssrc")
        .map(line -> Sdp.words(line).get(0))
        .filter(ssrc -> ssrc.matches("\\d{1,10}"))
        .map(ssrc -> (int) Long.parseLong(ssrc))
        .collect(Collectors.toSet());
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

  boolean isPresenter(Sdp.Section section) {
    return presenter.equals(Optional.of(section));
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
        : Stream.concat(
                taken.stream(),
                sections().stream()
                    .filter(section -> isDataChannel(section) || isPresenter(section)))
            .flatMap(section -> section.mid().stream())
            .toList();
  }
}
