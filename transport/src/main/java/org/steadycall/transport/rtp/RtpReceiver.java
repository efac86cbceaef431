package org.steadycall.transport.rtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.feedback.DcccReceiver;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.feedback.TwccReceiver;
import org.steadycall.transport.rtp.packet.MediaClock;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.Red;
import org.steadycall.transport.rtp.repair.Rtx;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;

/** The receiving half of a session: sorts RTP packets, and gathers what to say back about them. */
final class RtpReceiver {
  private final RtpParameters agreed;
  private final MediaListener listener;
  private final DcccReceiver dccc = new DcccReceiver();
  private final TwccReceiver twcc = new TwccReceiver();
  private int reportedVideoSequence = -1;
  private DataSize uncountedBulk = DataSize.ZERO;
  private @Nullable VideoReceiver video;
  private @Nullable VideoReceiver presenter;
  private @Nullable VoiceReceiver voice;

  RtpReceiver(RtpParameters agreed, MediaListener listener) {
    this.agreed = agreed;
    this.listener = listener;
  }

  void onPacket(RtpPacket packet, DataSize onWire, Timestamp now) throws MalformedException {
    Optional<RtpParameters.Track> asVoice =
        agreed
            .voice()
            .filter(
                track ->
                    track.payloadType() == packet.payloadType()
                        || track.fecPayloadType().orElse(-1) == packet.payloadType());
    if (asVoice.isPresent()) {
      onStamp(asVoice.get(), packet, onWire, now);
      onVoice(asVoice.get(), packet, now);
    } else if (agreed.video().isPresent()) {
      onStamp(agreed.video().get(), packet, onWire, now);
      if (agreed
          .presenter()
          .filter(track -> track.peerSsrcs().contains(packet.ssrc()))
          .isPresent()) {
        presenter = onVideo(presenter, listener.presenter()::onFrame, packet, now);
      } else {
        video = onVideo(video, listener::onFrame, packet, now);
      }
    }
  }

  /** It is counted with the next stamped packet, as its sender has counted it. */
  void onBulkData(DataSize onWire) {
    uncountedBulk = uncountedBulk.plus(onWire);
  }

  private void onStamp(RtpParameters.Track track, RtpPacket packet, DataSize onWire, Timestamp now)
      throws MalformedException {
    byte[] stamp = packet.extensions().get(track.extensionId().orElse(0));
    if (stamp != null && agreed.feedbackMode() == FeedbackMode.DCCC) {
      dccc.onPacket(stamp, onWire.plus(uncountedBulk), now);
      uncountedBulk = DataSize.ZERO;
    } else if (stamp != null) {
      twcc.onPacket(stamp, packet.ssrc(), now);
    }
  }

  private void onVoice(RtpParameters.Track track, RtpPacket packet, Timestamp now)
      throws MalformedException {
    List<Red.Block> blocks =
        packet.payloadType() == track.payloadType()
            ? List.of(new Red.Block(0, packet.payload()))
            : Red.parse(track.payloadType(), packet.payload());
    if (voice == null || voice.source().ssrc() != packet.ssrc()) {
      voice = new VoiceReceiver(packet, listener::onVoice);
    }
    voice.onPacket(packet, blocks, now);
  }

  /** Returns the track's receiver, which is a new one for a new source. */
  private @Nullable VideoReceiver onVideo(
      @Nullable VideoReceiver known, Consumer<ReceivedFrame> sink, RtpPacket packet, Timestamp now)
      throws MalformedException {
    RtpParameters.Track track = agreed.video().orElseThrow();
    OptionalInt type =
        OptionalInt.of(track.aliases().getOrDefault(packet.payloadType(), packet.payloadType()));
    if (type.getAsInt() == track.payloadType()) {
      VideoReceiver receiver =
          known != null && known.source().ssrc() == packet.ssrc()
              ? known
              : new VideoReceiver(packet, sink, now);
      receiver.source().count(packet, now);
      receiver.onPacket(
          packet.withExtension(track.extensionId(), agreed.feedbackMode().blank()), now);
      return receiver;
    } else if (known != null && type.equals(track.fecPayloadType())) {
      known.onFec(agreed.fecScheme().parse(packet.payload()), now);
    } else if (known != null && type.equals(track.rtxPayloadType())) {
      Rtx.unwrap(packet, track.payloadType(), known.source().ssrc())
          .ifPresent(
              original ->
                  known.onPacket(
                      original.withExtension(track.extensionId(), agreed.feedbackMode().blank()),
                      now));
    }
    return known;
  }

  void onSenderReport(int ssrc, Rtcp.SenderInfo report, Timestamp now) {
    sources()
        .filter(source -> source.ssrc() == ssrc)
        .forEach(source -> source.onSenderReport(report, now));
    leadOverVoice(video).ifPresent(listener::onLipSync);
    leadOverVoice(presenter).ifPresent(listener.presenter()::onLipSync);
  }

  private Optional<TimeDelta> leadOverVoice(@Nullable VideoReceiver picture) {
    return picture == null || voice == null
        ? Optional.empty()
        : voice.source().origin().flatMap(ofVoice -> picture.source().origin().map(ofVoice::since));
  }

  void requestPresenterKeyframe() {
    if (presenter != null) {
      presenter.requestKeyframe();
    }
  }

  void requestKeyframe() {
    if (video != null) {
      video.requestKeyframe();
    }
  }

  /** Starts the next interval, and tells the listener of the last. */
  List<Rtcp.Block> reportBlocks(Optional<Timestamp> peersTime, Timestamp now) {
    List<Rtcp.Block> blocks = sources().map(source -> source.report(now)).toList();
    if (video != null) {
      Rtcp.Block block = blocks.get(0);
      boolean anyCame = block.highestSequence() != reportedVideoSequence;
      reportedVideoSequence = block.highestSequence();
      listener.onStats(
          new ReceiveStats(
              Optional.of(block.fractionLost() / 256.0).filter(loss -> anyCame),
              block.totalLost(),
              Optional.of(MediaClock.VIDEO.time(block.jitter())).filter(jitter -> anyCame),
              video
                  .source()
                  .origin()
                  .flatMap(origin -> peersTime.map(time -> time.since(origin)))));
    }
    if (voice != null) {
      voice
          .source()
          .origin()
          .flatMap(origin -> peersTime.map(time -> time.since(origin)))
          .ifPresent(listener::onLiveVoice);
    }
    return blocks;
  }

  /** Video first. */
  private Stream<ReceivedStream> sources() {
    return Stream.concat(
        Stream.of(video, presenter).filter(Objects::nonNull).map(VideoReceiver::source),
        Stream.ofNullable(voice).map(VoiceReceiver::source));
  }

  Timestamp nextDeadline() {
    return dccc.nextFeedbackAt()
        .orEarlier(twcc.nextFeedbackAt())
        .orEarlier(video == null ? Timestamp.NEVER : video.nextRequestAt())
        .orEarlier(presenter == null ? Timestamp.NEVER : presenter.nextRequestAt());
  }

  /** The feedback and requests that are due. */
  List<Rtcp> poll(TimeDelta roundTrip, Timestamp now) {
    int ssrc = agreed.ssrc();
    var due = new ArrayList<>(dccc.poll(ssrc, now));
    twcc.poll(ssrc, now).ifPresent(due::add);
    if (video != null) {
      due.addAll(video.poll(ssrc, roundTrip, now));
    }
    if (presenter != null) {
      due.addAll(presenter.poll(ssrc, roundTrip, now));
    }
    if (voice != null) {
      voice.poll(ssrc).filter(nack -> isVoiceResent(roundTrip)).ifPresent(due::add);
    }
    return due;
  }

  /** Another Steadycall resends voice inside RED, which reaches only so far back. */
  private boolean isVoiceResent(TimeDelta roundTrip) {
    return agreed.feedbackMode() == FeedbackMode.DCCC
        && agreed.voice().orElseThrow().fecPayloadType().isPresent()
        && MediaClock.VOICE.time(Red.MAX_AGE).exceeds(roundTrip);
  }
}
