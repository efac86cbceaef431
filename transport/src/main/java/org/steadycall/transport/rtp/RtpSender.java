package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.Optional;
import java.util.function.Consumer;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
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

  /** Long enough to hold several reports and a dozen frames. */
  private static final TimeDelta RATE_WINDOW = millis(500);

  private final RtpParameters agreed;

  private final Consumer<byte[]> wire;
  private final EncoderControl encoders;

  private final EncoderBudgets budgets;
  private final Pacer pacer;
  private final BulkSender bulk;
  private final FeedbackAdapter feedback;
  private final LocalSources sources;
  private final SendStatistics statistics;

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

  RtpSender(
      RtpSession.Setup setup,
      ClockSync clocks,
      Consumer<byte[]> wire,
      EncoderControl encoders,
      MediaListener listener,
      Timestamp now) {
    this.agreed = setup.agreed();

    this.wire = wire;
    this.encoders = encoders;

    parameters = setup.parameters();
    controller = new Controller(parameters, START_RATE);
    decision = controller.decide(SenderLoad.IDLE, now);
    budgets = new EncoderBudgets(encoders);
    pacer = new Pacer(decision.pacing());
    bulk = new BulkSender(pacer);
    feedback = new FeedbackAdapter(agreed.feedbackMode(), agreed.ssrc(), clocks, now);
    sources = new LocalSources(setup, pacer, decision, encoders, listener.presenter());
    statistics = new SendStatistics(feedback, clocks, listener, now);
  }

  FeedbackAdapter feedback() {
    return feedback;
  }

  LocalSources sources() {
    return sources;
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
    return sources.voice.filter(sender -> sender.isLive(now)).isPresent();
  }

  void setRouteOverhead(Overhead.OfRoute route) {
    relayOverhead = bytes((long) route.actual() - route.nominal());
    bulk.setRouteOverhead(route.nominal());
    packetOverhead =
        route.actual() + RtpPacket.HEADER_BYTES + Overhead.SRTP + agreed.feedbackMode().overhead();
    sources.setPacketOverhead(packetOverhead);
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
    sources.video.ifPresent(VideoSender::abort);
  }

  /** Starts again with a keyframe, on a path of which nothing is known. */
  void restart() {
    held = false;
    breakers = new CircuitBreakers();
    controller = new Controller(parameters, START_RATE);
    feedback.restart();
    sources.video.ifPresent(VideoSender::abort);
    encoders.onKeyframeWanted();
  }

  void sendVideo(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (!decision.videoPaused() && !held) {
      sources.video.ifPresent(sender -> sender.send(accessUnit, keyframe, takenAt, decision, now));
    }
  }

  void sendPresenter(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (!decision.videoPaused() && !held) {
      sources.presenter.ifPresent(
          sender -> sender.video().send(accessUnit, keyframe, takenAt, decision, now));
    }
  }

  /** Any padding follows a voice packet, so that the next one does not wait behind it. */
  void sendVoice(byte[] opus, TimeDelta position, Timestamp takenAt, Timestamp now) {
    if (sources.voice.isEmpty()
        || held
        || !(decision.voice().open() || sources.voice.get().isProbeDue(takenAt))) {
      return;
    }
    RtpPacket packet =
        sources.voice.get().packet(opus, position, takenAt, decision.voice().redundancy());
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
      sources.onNack(nack, decision, now);
    } else if (message instanceof Rtcp.PictureLoss loss) {
      sources.onPictureLoss(loss, feedback.roundTrip(), decision.pacing().rate(), now);
    } else {
      FeedbackAdapter.Update update = feedback.read(message, totalRate.rate(now), now);
      update
          .packets()
          .ifPresent(
              packets -> {
                controller.onPackets(packets, now);
                sources.onPackets(packets.packets());
              });
      update.report().ifPresent(report -> onReport(report, now));
    }
  }

  Timestamp nextDeadline() {
    return pacer
        .nextSendAt()
        .orEarlier(
            sources.presenter.map(sender -> sender.pacer().nextSendAt()).orElse(Timestamp.NEVER))
        .orEarlier(statistics.dueAt())
        .orEarlier(
            held ? Timestamp.NEVER : bulk.nextSendAt(decision.bulk()).orEarlier(nextStampAt()));
  }

  /** Sends the packets that are due, and tells the encoders what has changed. */
  void poll(Timestamp now) {
    sources.presenter.ifPresent(sender -> pollPresenter(sender.pacer(), now));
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
    if (now.hasReached(statistics.dueAt())) {
      feedback.forget();
      statistics.publish(controller, decision, totalRate.rate(now), Optional.empty(), now);
    }
  }

  private void pollPresenter(Pacer own, Timestamp now) {
    for (var next = own.poll(now); next.isPresent(); next = own.poll(now)) {
      pacer.charge(next.get().size(), now);
      sideRate.add(next.get().size(), now);
      transmit(next.get().packet().get(), agreed.video(), next.get().size(), 0, now);
    }
  }

  private void pollBulk(Timestamp now) {
    for (var size = bulk.poll(decision.bulk(), now);
        size.isPresent();
        size = bulk.poll(decision.bulk(), now)) {
      count(size.get().plus(relayOverhead), now);
    }
    if (now.hasReached(nextStampAt())) {
      transmit(
          sources.video.orElseThrow().empty(now),
          agreed.video(),
          bytes(packetOverhead + 1L),
          1,
          now);
    }
  }

  /** A call with no video has only its voice to count bulk data with. */
  private Timestamp nextStampAt() {
    return sources.video.isPresent() ? bulk.nextStampAt() : Timestamp.NEVER;
  }

  private void onReport(Feedback report, Timestamp now) {
    breakers.onFeedback(report, controller.rate(), now);
    DataRate max = parameters.maxRate().plus(bulk.isUnderWay(now) ? bulkBeyondMax : DataRate.ZERO);
    controller.configure(breakers.limit(parameters.withRateLimits(parameters.minRate(), max)));
    controller.onFeedback(report, now);
    decide(now);
    statistics.publish(controller, decision, totalRate.rate(now), Optional.of(report), now);
  }

  private void decide(Timestamp now) {
    boolean wasPaused = decision.videoPaused();
    decision = controller.decide(load(now), now);
    pacer.setPacing(decision.pacing());
    sources.video.ifPresent(sender -> sender.dropLateRepairs(decision.pacing().rate()));
    sources.voice.ifPresent(sender -> budgets.setVoice(decision, sender.hasRed()));
    if (sources.video.isEmpty()) {
      return;
    }
    if (decision.videoPaused() != wasPaused) {
      sources.video.get().dropUntilKeyframe();
      encoders.onKeyframeWanted();
    }
    budgets.setVideo(
        sources.video.get().payloadRate(decision.video().rate(), decision.repair()),
        decision.video().open() && !held);
    sources.presenter.ifPresent(sender -> sender.follow(decision, held || decision.videoPaused()));
  }

  private SenderLoad load(Timestamp now) {
    return new SenderLoad(
        feedback.inFlight(),
        pacer.backlog(),
        sources.video.map(VideoSender::lastFrameSize).orElse(DataSize.ZERO),
        now.since(sources.video.map(VideoSender::lastFrameAt).orElse(now)),
        hasVoice(now) ? Optional.of(voiceRate.rate(now)) : Optional.empty(),
        retransmissionRate.rate(now),
        sideRate.rate(now),
        bulk.isUnderWay(now) ? Optional.of(parameters.maxRate()) : Optional.empty());
  }

  private void pad(Decision.Padding padding, Timestamp now) {
    paddedAt = now;
    for (int i = 0; i < padding.packets() && sources.video.isPresent(); i++) {
      sideRate.add(padding.packet(), now);
      transmit(
          sources.video.get().empty(now),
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
}
