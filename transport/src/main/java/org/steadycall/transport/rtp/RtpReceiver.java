package org.steadycall.transport.rtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.ReceiveStats;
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
      onVideo(agreed.video().get(), packet, now);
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

  private void onVideo(RtpParameters.Track track, RtpPacket packet, Timestamp now)
      throws MalformedException {
    OptionalInt type =
        OptionalInt.of(track.aliases().getOrDefault(packet.payloadType(), packet.payloadType()));
    if (type.getAsInt() == track.payloadType()) {
      if (video == null || video.source().ssrc() != packet.ssrc()) {
        video = new VideoReceiver(packet, listener::onFrame, now);
      }
      video.source().count(packet, now);
      video.onPacket(packet.withExtension(track.extensionId(), agreed.feedbackMode().blank()), now);
    } else if (video != null && type.equals(track.fecPayloadType())) {
      video.onFec(agreed.fecScheme().parse(packet.payload()), now);
    } else if (video != null && type.equals(track.rtxPayloadType())) {
      VideoReceiver receiver = video;
      Rtx.unwrap(packet, track.payloadType(), receiver.source().ssrc())
          .ifPresent(
              original ->
                  receiver.onPacket(
                      original.withExtension(track.extensionId(), agreed.feedbackMode().blank()),
                      now));
    }
  }

  void onSenderReport(int ssrc, Rtcp.SenderInfo report, Timestamp now) {
    sources()
        .filter(source -> source.ssrc() == ssrc)
        .forEach(source -> source.onSenderReport(report, now));
    List<Timestamp> origins = sources().flatMap(source -> source.origin().stream()).toList();
    if (origins.size() == 2) {
      listener.onLipSync(origins.get(1).since(origins.get(0)));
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
        Stream.ofNullable(video).map(VideoReceiver::source),
        Stream.ofNullable(voice).map(VoiceReceiver::source));
  }

  Timestamp nextDeadline() {
    return dccc.nextFeedbackAt()
        .orEarlier(twcc.nextFeedbackAt())
        .orEarlier(video == null ? Timestamp.NEVER : video.nextRequestAt());
  }

  /** The feedback and requests that are due. */
  List<Rtcp> poll(TimeDelta roundTrip, Timestamp now) {
    int ssrc = agreed.ssrc();
    var due = new ArrayList<>(dccc.poll(ssrc, now));
    twcc.poll(ssrc, now).ifPresent(due::add);
    if (video != null) {
      due.addAll(video.poll(ssrc, roundTrip, now));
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
