package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Terms;
import org.steadycall.congestion.clock.OffsetEstimator;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.feedback.FeedbackAdapter;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.pacing.Pacer;
import org.steadycall.transport.rtp.pacing.RateMeter;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.repair.FecEncoder;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.wire.MalformedException;

/**
 * The sending half of a session. Voice goes at once, and video through the pacer in what is left.
 */
final class RtpSender {
  /** With no feedback for this long, the clock exchange is the fresher news of the path. */
  private static final TimeDelta QUIET = seconds(1);

  private final RtpParameters agreed;
  private final int packetOverhead;
  private final ClockSync clocks;
  private final Consumer<byte[]> wire;
  private final EncoderControl encoders;
  private final MediaListener listener;
  private final Timestamp began;
  private final RateControl control;
  private final Pacer pacer;
  private final FeedbackAdapter path;
  private final Optional<VideoSender> video;
  private final Optional<VoiceSender> voice;
  private final ThinLink thinLink = new ThinLink();
  private final RateMeter onWire = new RateMeter(millis(500));

  private CircuitBreakers breakers = new CircuitBreakers();
  private boolean videoPaused;
  private boolean held;
  private @Nullable VideoBudget videoBudget;
  private @Nullable VoiceBudget voiceBudget;
  private Timestamp statsAt;

  RtpSender(
      RtpSession.Setup setup,
      ClockSync clocks,
      Consumer<byte[]> wire,
      EncoderControl encoders,
      MediaListener listener,
      Timestamp now) {
    this.agreed = setup.agreed();
    this.packetOverhead = setup.packetOverhead();
    this.clocks = clocks;
    this.wire = wire;
    this.encoders = encoders;
    this.listener = listener;
    this.began = this.statsAt = now;
    control = new RateControl(setup.parameters(), packetOverhead);
    pacer = new Pacer(control.pacingRate(), control.maxRate());
    path = new FeedbackAdapter(agreed, clocks, now);
    video =
        agreed
            .video()
            .filter(RtpParameters.Track::maySend)
            .map(track -> new VideoSender(setup, track, pacer, encoders::onKeyframeWanted));
    voice =
        agreed
            .voice()
            .filter(RtpParameters.Track::maySend)
            .map(track -> new VoiceSender(track, agreed.streams(), setup.random()));
  }

  FeedbackAdapter path() {
    return path;
  }

  boolean hasVoice(Timestamp now) {
    return voice.filter(sender -> sender.isLive(now)).isPresent();
  }

  boolean videoPaused() {
    return videoPaused;
  }

  void configure(Parameters parameters) {
    control.configure(parameters);
    pacer.setRate(control.pacingRate(), control.maxRate());
  }

  boolean nobodyReceives() {
    return breakers.nobodyReceives();
  }

  /** Sends no media until {@link #restart}. */
  void hold() {
    held = true;
    video.ifPresent(VideoSender::dropAll);
  }

  /** Starts again with a keyframe, on a path of which nothing is known. */
  void restart() {
    held = false;
    breakers = new CircuitBreakers();
    control.restart();
    path.restart();
    thinLink.resume();
    pacer.setRate(control.pacingRate(), control.maxRate());
    video.ifPresent(VideoSender::dropAll);
    encoders.onKeyframeWanted();
  }

  void sendVideo(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (!videoPaused && !held) {
      video.ifPresent(sender -> sender.send(accessUnit, keyframe, takenAt, protection(), now));
    }
  }

  private FecEncoder protection() {
    return new FecEncoder(path.loss(), path.roundTrip());
  }

  void sendVoice(byte[] opus, TimeDelta position, Timestamp takenAt, Timestamp now) {
    if (voice.isEmpty() || held) {
      return;
    }
    sendAtOnce(voice.get().packet(opus, position, takenAt), agreed.voice().orElseThrow(), 0, now);
    if (video.isPresent() && thinLink.probe(path.roundTrip(), now)) {
      for (int i = 0; i < ThinLink.PROBE_PACKETS; i++) {
        sendAtOnce(
            video.get().empty(now),
            agreed.video().orElseThrow(),
            (int) ThinLink.PROBE_PACKET.bytes() - packetOverhead,
            now);
      }
    }
  }

  private void sendAtOnce(RtpPacket packet, RtpParameters.Track track, int padding, Timestamp now) {
    DataSize size = bytes((long) packet.payload().length + padding + packetOverhead);
    charge(size, now);
    breakers.onSent(now);
    wire.accept(path.stamp(packet, track.extensionId(), size, now).encode(padding));
  }

  /** Counts a packet that went out past the pacer. */
  void charge(DataSize size, Timestamp now) {
    pacer.charge(size, now);
    control.onSentBesideVideo(size, now);
    onWire.add(size, now);
  }

  /** Lets the queue on the path run empty. Voice goes on. */
  void holdVideoUntil(Timestamp time) {
    pacer.holdUntil(time);
  }

  void onRtcp(Rtcp message, Timestamp now) throws MalformedException {
    if (message instanceof Rtcp.Reports reports) {
      reports.blocks().forEach(breakers::onBlock);
    }
    if (message instanceof Rtcp.Nack nack) {
      video.ifPresent(sender -> sender.onNack(nack, protection(), control.pacingRate(), now));
    } else if (message instanceof Rtcp.PictureLoss) {
      video.ifPresent(sender -> sender.onPictureLoss(path.roundTrip(), control.pacingRate(), now));
    } else {
      path.read(message, onWire.rate(now), now).ifPresent(feedback -> step(feedback, now));
    }
  }

  /** A report from each source that has sent, or a bare one. The first carries the blocks. */
  List<Rtcp.Reports> reports(List<Rtcp.Block> blocks, Timestamp now) {
    Optional<Rtcp.SenderInfo> ofVoice = voice.flatMap(sender -> sender.report(now));
    if (agreed.video().isEmpty()) {
      return List.of(new Rtcp.Reports(agreed.ssrc(), ofVoice, blocks));
    }
    var ofVideo =
        new Rtcp.Reports(agreed.ssrc(), video.flatMap(sender -> sender.report(now)), blocks);
    return ofVoice.isEmpty()
        ? List.of(ofVideo)
        : List.of(ofVideo, new Rtcp.Reports(agreed.streams().voice(), ofVoice, List.of()));
  }

  Timestamp nextDeadline() {
    return pacer.nextSendAt().orEarlier(quietAt());
  }

  /** Sends the packets that are due, and tells the listener what has changed. */
  void poll(Timestamp now) {
    if (now.hasReached(quietAt())) {
      path.forget();
      publish(Optional.empty(), now);
    }
    video.ifPresent(sender -> pollVideo(sender, now));
    VoiceBudget forVoice = control.voiceBudget(path.loss(), videoPaused);
    if (!forVoice.equals(voiceBudget)) {
      voiceBudget = forVoice;
      encoders.onBudget(forVoice);
    }
  }

  private void pollVideo(VideoSender sender, Timestamp now) {
    if (!hasVoice(now)) {
      thinLink.resume(); // There is nothing to make room for.
    }
    if (thinLink.isPaused() != videoPaused) {
      videoPaused = thinLink.isPaused();
      sender.dropAll();
      encoders.onKeyframeWanted();
    }
    for (var next = pacer.poll(now); next.isPresent(); next = pacer.poll(now)) {
      Pacer.Queued queued = next.get();
      onWire.add(queued.size(), now);
      breakers.onSent(now);
      if (!sender.onSent(queued.packet())) {
        control.onSentBesideVideo(queued.size(), now);
      }
      wire.accept(
          path.stamp(
                  queued.packet(), agreed.video().orElseThrow().extensionId(), queued.size(), now)
              .encode());
    }
    VideoBudget allowed =
        control.videoBudget(pacer.backlog(), path.inFlight(), now.since(sender.lastFrameAt()), now);
    VideoBudget current = videoPaused || held ? new VideoBudget(allowed.rate(), false) : allowed;
    if (!current.equals(videoBudget)) {
      videoBudget = current;
      encoders.onBudget(current);
    }
  }

  private Timestamp quietAt() {
    return statsAt.plus(path.reportsSeldom() ? QUIET.times(8) : QUIET);
  }

  private void step(Feedback news, Timestamp now) {
    breakers.onFeedback(news, control.controller().rate(), now);
    control.limitTo(breakers.ceiling());
    TimeDelta uncounted = path.uncounted();
    control
        .controller()
        .onFeedback(
            new Feedback(
                news.delay().minus(uncounted),
                news.leastDelay().minus(uncounted),
                news.roundTrip(),
                news.sent(),
                news.received(),
                news.loss()),
            now);
    control.setHasVoice(hasVoice(now));
    pacer.setRate(control.pacingRate(), control.maxRate());
    if (video.isPresent() && agreed.feedbackMode() != FeedbackMode.NONE) {
      thinLink.onFeedback(news, now);
    }
    publish(Optional.of(news), now);
  }

  private void publish(Optional<Feedback> news, Timestamp now) {
    statsAt = now;
    Controller controller = control.controller();
    listener.onStats(
        new SendStats(
            now.since(began),
            controller.rate(),
            onWire.rate(now),
            news.map(Feedback::received).orElse(DataRate.ZERO),
            news.map(Feedback::delay).orElseGet(clocks::outboundDelay),
            path.roundTrip(),
            news.map(Feedback::loss).orElse(0.0),
            controller.threshold().plus(path.uncounted()),
            clocks.offset(now),
            clocks.estimator().map(OffsetEstimator::uncertainty),
            news.flatMap(any -> controller.terms()).map(this::withUncounted)));
  }

  private Terms withUncounted(Terms law) {
    return new Terms(
        law.growth(), law.delayPrice(), law.surplus(), law.restingDelay().plus(path.uncounted()));
  }
}
