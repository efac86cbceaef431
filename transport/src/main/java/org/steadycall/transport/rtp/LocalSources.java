package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.PacketResult;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.PresenterListener;
import org.steadycall.transport.rtp.pacing.Pacer;
import org.steadycall.transport.rtp.rtcp.Rtcp;

/** What this end may send, and the RTCP that is about one source or another. */
final class LocalSources {
  final Optional<VideoSender> video;
  final Optional<PresenterSender> presenter;
  final Optional<VoiceSender> voice;
  private final RtpParameters agreed;
  private final List<VideoSender> videos;

  LocalSources(
      RtpSession.Setup setup,
      Pacer pacer,
      Decision first,
      EncoderControl encoders,
      PresenterListener presenterEncoder) {
    agreed = setup.agreed();
    video =
        agreed
            .video()
            .filter(RtpParameters.Track::maySend)
            .map(
                track ->
                    new VideoSender(
                        setup, track, agreed.ssrcs(), pacer, encoders::onKeyframeWanted));
    presenter =
        agreed
            .video()
            .filter(any -> agreed.presenter().filter(RtpParameters.Presenter::maySend).isPresent())
            .map(track -> new PresenterSender(setup, track, first, presenterEncoder));
    voice =
        agreed
            .voice()
            .filter(RtpParameters.Track::maySend)
            .map(track -> new VoiceSender(track, agreed.ssrcs(), setup.random()));
    videos = Stream.concat(video.stream(), presenter.map(PresenterSender::video).stream()).toList();
  }

  void setPacketOverhead(int bytes) {
    videos.forEach(sender -> sender.setPacketOverhead(bytes));
  }

  void onPackets(List<PacketResult> packets) {
    videos.forEach(sender -> sender.onPackets(packets));
  }

  void onNack(Rtcp.Nack nack, Decision decision, Timestamp now) {
    videos.forEach(sender -> sender.onNack(nack, decision, now));
    voice.ifPresent(sender -> sender.onNack(nack));
  }

  void onPictureLoss(
      Rtcp.PictureLoss loss, TimeDelta roundTrip, DataRate pacingRate, Timestamp now) {
    presenter
        .filter(sender -> sender.ssrc() == loss.mediaSsrc())
        .map(PresenterSender::video)
        .or(() -> video)
        .ifPresent(sender -> sender.onPictureLoss(roundTrip, pacingRate, now));
  }

  /** A report from each source that has sent, or a bare one. The first carries the blocks. */
  List<Rtcp.Reports> reports(List<Rtcp.Block> blocks, Timestamp now) {
    Optional<Rtcp.SenderInfo> ofVoice = voice.flatMap(sender -> sender.report(now));
    if (agreed.video().isEmpty()) {
      return List.of(new Rtcp.Reports(agreed.ssrc(), ofVoice, blocks));
    }
    var reports =
        new ArrayList<>(
            List.of(
                new Rtcp.Reports(
                    agreed.ssrc(), video.flatMap(sender -> sender.report(now)), blocks)));
    reports.add(new Rtcp.Reports(agreed.ssrcs().voice(), ofVoice, List.of()));
    presenter.ifPresent(
        sender ->
            reports.add(new Rtcp.Reports(sender.ssrc(), sender.video().report(now), List.of())));
    reports.subList(1, reports.size()).removeIf(report -> report.sent().isEmpty());
    return reports;
  }
}
