package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Terms;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.sender.Decision;
import org.steadycall.congestion.sender.SenderLoad;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.feedback.FeedbackAdapter;
import org.steadycall.transport.rtp.pacing.Pacer;
import org.steadycall.transport.rtp.pacing.RateMeter;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * The sending half of a session, which carries out the controller's {@link Decision}. Voice goes at
 * once, and video through the pacer.
 */
final class RtpSender {
  /** Enough for a first picture worth seeing, and under most uplinks. */
  private static final DataRate START_RATE = kbps(500);

  /** With no feedback for this long, the clock exchange is the fresher news of the path. */
  private static final TimeDelta FEEDBACK_TIMEOUT = seconds(1);

  /** Long enough to hold several reports and a dozen frames. */
  private static final TimeDelta RATE_WINDOW = millis(500);

  private final RtpParameters agreed;
  private final ClockSync clocks;
  private final Consumer<byte[]> wire;
  private final EncoderControl encoders;
  private final MediaListener listener;
  private final Timestamp began;
  private final EncoderBudgets budgets;
  private final Pacer pacer;
  private final BulkSender bulk;
  private final FeedbackAdapter feedback;
  private final Optional<VideoSender> video;
  private final Optional<PresenterSender> presenter;
  private final Optional<VoiceSender> voice;
  private final RateMeter totalRate = new RateMeter(SendStats.SENT_WINDOW);
  private final RateMeter voiceRate = new RateMeter(RATE_WINDOW);
  private final RateMeter retransmissionRate = new RateMeter(RATE_WINDOW);
  private final RateMeter sideRate = new RateMeter(RATE_WINDOW);
  private CircuitBreakers breakers = new CircuitBreakers();
  private Parameters parameters;
  private Controller controller;
  private Decision decision;
  private int packetOverhead;
  private DataSize relayOverhead = DataSize.ZERO;
  private DataRate bulkBeyondMax = DataRate.ZERO;
  private boolean held;

  private Timestamp paddedAt = Timestamp.ZERO;
  private Timestamp statsAt;

  RtpSender(
      RtpSession.Setup setup,
      ClockSync clocks,
      Consumer<byte[]> wire,
      EncoderControl encoders,
      MediaListener listener,
      Timestamp now) {
    this.agreed = setup.agreed();
    this.clocks = clocks;
    this.wire = wire;
    this.encoders = encoders;
    this.listener = listener;
    this.began = this.statsAt = now;
    parameters = setup.parameters();
    controller = new Controller(parameters, START_RATE);
    decision = controller.decide(SenderLoad.IDLE, now);
    budgets = new EncoderBudgets(encoders);
    pacer = new Pacer(decision.pacing());
    bulk = new BulkSender(pacer);
    feedback = new FeedbackAdapter(agreed.feedbackMode(), agreed.ssrc(), clocks, now);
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
            .map(track -> new PresenterSender(setup, track, decision, listener.presenter()));
    voice =
        agreed
            .voice()
            .filter(RtpParameters.Track::maySend)
            .map(track -> new VoiceSender(track, agreed.ssrcs(), setup.random()));
  }

  FeedbackAdapter feedback() {
    return feedback;
  }

  Decision decision() {
    return decision;
  }

  /** Whether the controller keeps a queue standing for the whole call. */
  boolean keepsQueue() {
    return !decision.videoPaused()
        && (parameters.profile() == Profile.PAPER
            || parameters.threshold() instanceof Threshold.Fixed);
  }

  boolean hasVoice(Timestamp now) {
    return voice.filter(sender -> sender.isLive(now)).isPresent();
  }

  void setRouteOverhead(Overhead.OfRoute route) {
    relayOverhead = bytes((long) route.actual() - route.nominal());
    bulk.setRouteOverhead(route.nominal());
    packetOverhead =
        route.actual() + RtpPacket.HEADER_BYTES + Overhead.SRTP + agreed.feedbackMode().overhead();
    videoSenders().forEach(sender -> sender.setPacketOverhead(packetOverhead));
  }

  void configure(Parameters parameters) {
    this.parameters = parameters;
    controller.configure(breakers.limit(parameters));
  }

  void setBulkData(BulkData source) {
    bulk.setSource(source);
  }

  void setBulkBeyondMax(DataRate rate) {
    bulkBeyondMax = rate;
  }

  boolean nobodyReceives() {
    return breakers.nobodyReceives();
  }

  /** Sends no media until {@link #restart}. */
  void hold() {
    held = true;
    video.ifPresent(VideoSender::abort);
  }

  /** Starts again with a keyframe, on a path of which nothing is known. */
  void restart() {
    held = false;
    breakers = new CircuitBreakers();
    controller = new Controller(parameters, START_RATE);
    feedback.restart();
    video.ifPresent(VideoSender::abort);
    encoders.onKeyframeWanted();
  }

  void sendVideo(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (!decision.videoPaused() && !held) {
      video.ifPresent(sender -> sender.send(accessUnit, keyframe, takenAt, decision, now));
    }
  }

  void sendPresenter(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (!decision.videoPaused() && !held) {
      presenter.ifPresent(
          sender -> sender.video().send(accessUnit, keyframe, takenAt, decision, now));
    }
  }

  /** Any padding follows a voice packet, so that the next one does not wait behind it. */
  void sendVoice(byte[] opus, TimeDelta position, Timestamp takenAt, Timestamp now) {
    if (voice.isEmpty() || held || !(decision.voice().open() || voice.get().isProbeDue(takenAt))) {
      return;
    }
    RtpPacket packet = voice.get().packet(opus, position, takenAt, decision.voice().redundancy());
    DataSize size = bytes((long) packet.payload().length + packetOverhead);
    pacer.charge(size, now);
    voiceRate.add(size, now);
    transmit(packet, agreed.voice(), size, 0, now);
    decision
        .video()
        .pause()
        .filter(padding -> now.since(paddedAt).exceeds(padding.interval()))
        .ifPresent(padding -> pad(padding, now));
  }

  /** Counts a packet that is not RTP. */
  void charge(DataSize size, Timestamp now) {
    pacer.charge(size, now);
    sideRate.add(size, now);
    count(size, now);
  }

  /** Lets the queue on the path run empty. Voice goes on. */
  void holdVideoUntil(Timestamp time) {
    pacer.holdUntil(time);
  }

  void holdBulkUntil(Timestamp time) {
    bulk.holdUntil(time);
  }

  void onRtcp(Rtcp message, Timestamp now) throws MalformedException {
    if (message instanceof Rtcp.Reports reports) {
      reports.blocks().forEach(breakers::onBlock);
    }
    if (message instanceof Rtcp.Nack nack) {
      videoSenders().forEach(sender -> sender.onNack(nack, decision, now));
      voice.ifPresent(sender -> sender.onNack(nack));
    } else if (message instanceof Rtcp.PictureLoss loss) {
      presenter
          .filter(sender -> sender.ssrc() == loss.mediaSsrc())
          .map(PresenterSender::video)
          .or(() -> video)
          .ifPresent(
              sender -> sender.onPictureLoss(feedback.roundTrip(), decision.pacing().rate(), now));
    } else {
      FeedbackAdapter.Update update = feedback.read(message, totalRate.rate(now), now);
      update
          .packets()
          .ifPresent(
              packets -> {
                controller.onPackets(packets, now);
                videoSenders().forEach(sender -> sender.onPackets(packets.packets()));
              });
      update.report().ifPresent(report -> onReport(report, now));
    }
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

  Timestamp nextDeadline() {
    return pacer
        .nextSendAt()
        .orEarlier(presenter.map(sender -> sender.pacer().nextSendAt()).orElse(Timestamp.NEVER))
        .orEarlier(feedbackDueAt())
        .orEarlier(
            held ? Timestamp.NEVER : bulk.nextSendAt(decision.bulk()).orEarlier(nextStampAt()));
  }

  /** Sends the packets that are due, and tells the encoders what has changed. */
  void poll(Timestamp now) {
    presenter.ifPresent(sender -> pollPresenter(sender.pacer(), now));
    for (var next = pacer.poll(now); next.isPresent(); next = pacer.poll(now)) {
      Pacer.Queued queued = next.get();
      if (queued.retransmission()) {
        retransmissionRate.add(queued.size(), now);
      }
      transmit(queued.packet().get(), agreed.video(), queued.size(), 0, now);
    }
    if (!held) {
      pollBulk(now);
    }
    decide(now);
    if (now.hasReached(feedbackDueAt())) {
      feedback.forget();
      publish(Optional.empty(), now);
    }
  }

  private void pollPresenter(Pacer own, Timestamp now) {
    for (var next = own.poll(now); next.isPresent(); next = own.poll(now)) {
      pacer.charge(next.get().size(), now);
      sideRate.add(next.get().size(), now);
      transmit(next.get().packet().get(), agreed.video(), next.get().size(), 0, now);
    }
  }

  private List<VideoSender> videoSenders() {
    return Stream.concat(video.stream(), presenter.map(PresenterSender::video).stream()).toList();
  }

  private void pollBulk(Timestamp now) {
    for (var size = bulk.poll(decision.bulk(), now);
        size.isPresent();
        size = bulk.poll(decision.bulk(), now)) {
      count(size.get().plus(relayOverhead), now);
    }
    if (now.hasReached(nextStampAt())) {
      transmit(video.orElseThrow().empty(now), agreed.video(), bytes(packetOverhead + 1L), 1, now);
    }
  }

  /** A call with no video has only its voice to count bulk data with. */
  private Timestamp nextStampAt() {
    return video.isPresent() ? bulk.nextStampAt() : Timestamp.NEVER;
  }

  private void onReport(Feedback report, Timestamp now) {
    breakers.onFeedback(report, controller.rate(), now);
    DataRate max = parameters.maxRate().plus(bulk.isUnderWay(now) ? bulkBeyondMax : DataRate.ZERO);
    controller.configure(breakers.limit(parameters.withRateLimits(parameters.minRate(), max)));
    controller.onFeedback(report, now);
    decide(now);
    publish(Optional.of(report), now);
  }

  private void decide(Timestamp now) {
    boolean wasPaused = decision.videoPaused();
    decision = controller.decide(load(now), now);
    pacer.setPacing(decision.pacing());
    video.ifPresent(sender -> sender.dropLateRepairs(decision.pacing().rate()));
    voice.ifPresent(sender -> budgets.setVoice(decision, sender.hasRed()));
    if (video.isEmpty()) {
      return;
    }
    if (decision.videoPaused() != wasPaused) {
      video.get().dropUntilKeyframe();
      encoders.onKeyframeWanted();
    }
    budgets.setVideo(
        video.get().payloadRate(decision.video().rate(), decision.repair()),
        decision.video().open() && !held);
    presenter.ifPresent(sender -> sender.follow(decision, held || decision.videoPaused()));
  }

  private SenderLoad load(Timestamp now) {
    return new SenderLoad(
        feedback.inFlight(),
        pacer.backlog(),
        video.map(VideoSender::lastFrameSize).orElse(DataSize.ZERO),
        now.since(video.map(VideoSender::lastFrameAt).orElse(now)),
        hasVoice(now) ? Optional.of(voiceRate.rate(now)) : Optional.empty(),
        retransmissionRate.rate(now),
        sideRate.rate(now),
        bulk.isUnderWay(now) ? Optional.of(parameters.maxRate()) : Optional.empty());
  }

  private void pad(Decision.Padding padding, Timestamp now) {
    paddedAt = now;
    for (int i = 0; i < padding.packets() && video.isPresent(); i++) {
      sideRate.add(padding.packet(), now);
      transmit(
          video.get().empty(now),
          agreed.video(),
          padding.packet(),
          Math.max(1, (int) padding.packet().bytes() - packetOverhead),
          now);
    }
  }

  private void transmit(
      RtpPacket packet,
      Optional<RtpParameters.Track> track,
      DataSize size,
      int padding,
      Timestamp now) {
    count(size, now);
    breakers.onSent(now);
    wire.accept(
        feedback
            .stamp(
                packet,
                track.orElseThrow().extensionId(),
                size.minus(relayOverhead),
                bulk.takeUncounted(now),
                now)
            .encode(padding));
  }

  private void count(DataSize size, Timestamp now) {
    totalRate.add(size, now);
    bulk.onSent(size, decision.bulk(), now);
  }

  private Timestamp feedbackDueAt() {
    return statsAt.plus(FEEDBACK_TIMEOUT.times(feedback.reportsSeldom() ? 8 : 1));
  }

  private void publish(Optional<Feedback> report, Timestamp now) {
    statsAt = now;
    TimeDelta uncounted = feedback.uncounted();
    listener.onStats(
        new SendStats(
            now.since(began),
            decision,
            totalRate.rate(now),
            report.map(
                path ->
                    new SendStats.Report(
                        path.received(),
                        path.delay().plus(uncounted),
                        path.roundTrip(),
                        path.loss())),
            controller.threshold().plus(uncounted),
            clocks.offset(now),
            clocks.estimator().map(OffsetEstimator::uncertainty),
            report
                .flatMap(any -> controller.terms())
                .map(
                    terms ->
                        new Terms(
                            terms.growth(),
                            terms.delayPrice(),
                            terms.surplus(),
                            terms.restingDelay().plus(uncounted))),
            report.flatMap(any -> controller.law())));
  }
}
