package org.steadycall.transport.session;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Controller;
import org.steadycall.congestion.Feedback;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.clock.ClockSync;
import org.steadycall.transport.dccc.DcccFormat;
import org.steadycall.transport.dccc.DcccSender;
import org.steadycall.transport.dccc.ReportFeedback;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.pacing.Pacer;
import org.steadycall.transport.pacing.RateMeter;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.sdp.Agreement;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** The sending half of a session: frames go through the pacer at the rate that feedback sets. */
final class Outbound {
  /** With no feedback for this long, the clock exchange is the fresher news of the path. */
  private static final TimeDelta QUIET = seconds(1);

  /** Until the first exchange, a path across a continent. */
  private static final TimeDelta ASSUMED_ROUND_TRIP = millis(100);

  private final Agreement agreed;
  private final ClockSync clocks;
  private final MediaListener listener;
  private final Timestamp began;
  private final RateControl control;
  private final Pacer pacer;
  private final VideoSender video;
  private final DcccSender dccc;
  private final ReportFeedback plainReports = new ReportFeedback();
  private final RateMeter onWire = new RateMeter(millis(500));
  private @Nullable Feedback feedback;
  private @Nullable VideoBudget budget;
  private Timestamp statsAt;

  Outbound(RtpSession.Setup setup, ClockSync clocks, MediaListener listener, Timestamp now) {
    this.agreed = setup.agreed();
    this.clocks = clocks;
    this.listener = listener;
    this.began = this.statsAt = now;
    int packetOverhead =
        setup.ipAndUdpBytes()
            + RtpPacket.HEADER_BYTES
            + Overhead.SRTP
            + (agreed.dcccExtension().isPresent() ? DcccFormat.EXTENSION_BYTES : 0);
    control = new RateControl(setup.parameters(), packetOverhead);
    pacer = new Pacer(control.pacingRate());
    video =
        new VideoSender(agreed, pacer, packetOverhead, setup.random(), listener::onKeyframeWanted);
    dccc = new DcccSender(clocks, now);
  }

  VideoSender video() {
    return video;
  }

  void configure(Parameters parameters) {
    control.configure(parameters);
    pacer.setRate(control.pacingRate());
  }

  /** Counts a packet that went out past the pacer. */
  void charge(DataSize size, Timestamp now) {
    pacer.charge(size, now);
    control.onSentBesideVideo(size, now);
    onWire.add(size, now);
  }

  void onDcccFeedback(byte[] data, Timestamp now) throws MalformedException {
    dccc.onFeedback(data, now).ifPresent(path -> step(path, now));
  }

  void onReportBlock(Rtcp.Block block, Timestamp now) {
    if (agreed.dcccExtension().isEmpty() && block.ssrc() == agreed.streams().video()) {
      plainReports.onBlock(block, onWire.rate(now), now).ifPresent(path -> step(path, now));
    }
  }

  void onNack(Rtcp.Nack nack, Timestamp now) {
    if (nack.mediaSsrc() == agreed.streams().video()) {
      video.onNack(nack.sequences(), roundTrip(), control.pacingRate(), now);
    }
  }

  TimeDelta roundTrip() {
    if (feedback != null) {
      return feedback.roundTrip();
    }
    return clocks.estimator().isPresent() ? clocks.roundTrip() : ASSUMED_ROUND_TRIP;
  }

  /** How long our packets wait in queues on the path; empty while nothing is reported on. */
  Optional<TimeDelta> queueDelay() {
    return Optional.ofNullable(feedback).map(path -> path.delay().minus(path.leastDelay()));
  }

  Timestamp nextDeadline() {
    return pacer.nextSendAt().orEarlier(quietAt());
  }

  /** Sends the packets that are due, and tells the listener what has changed. */
  void poll(Consumer<RtpPacket> send, Timestamp now) {
    for (var next = pacer.poll(now); next.isPresent(); next = pacer.poll(now)) {
      send.accept(depart(next.get().packet(), next.get().size(), now));
    }
    if (now.hasReached(quietAt())) {
      feedback = null;
      publish(DataRate.ZERO, clocks.outboundDelay(), 0, now);
    }
    VideoBudget current =
        control.budget(pacer.backlog(), dccc.inFlight(), now.since(video.lastFrameAt()), now);
    if (!current.equals(budget)) {
      budget = current;
      listener.onBudget(current);
    }
  }

  /** Plain receiver reports may come only every few seconds. */
  private Timestamp quietAt() {
    return statsAt.plus(
        agreed.dcccExtension().isEmpty() && feedback != null ? QUIET.times(8) : QUIET);
  }

  private RtpPacket depart(RtpPacket packet, DataSize size, Timestamp now) {
    onWire.add(size, now);
    if (!video.onSent(packet)) {
      control.onSentBesideVideo(size, now);
    }
    OptionalInt id = agreed.dcccExtension();
    return id.isEmpty()
        ? packet
        : packet.withExtension(id.getAsInt(), dccc.stamp(size, roundTrip(), now));
  }

  private void step(Feedback path, Timestamp now) {
    feedback = path;
    control.controller().onFeedback(path, now);
    pacer.setRate(control.pacingRate());
    publish(path.received(), path.delay(), path.loss(), now);
  }

  private void publish(DataRate received, TimeDelta delay, double loss, Timestamp now) {
    statsAt = now;
    Controller controller = control.controller();
    listener.onStats(
        new SendStats(
            now.since(began),
            controller.rate(),
            onWire.rate(now),
            received,
            delay,
            roundTrip(),
            loss,
            controller.threshold(),
            clocks.offset(now)));
  }
}
