package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.rtp.clock.ClockMessage;
import org.steadycall.transport.rtp.clock.ClockSync;
import org.steadycall.transport.rtp.clock.QueueDrain;
import org.steadycall.transport.rtp.feedback.DcccFormat;
import org.steadycall.transport.rtp.feedback.FeedbackAdapter;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.RtpPacket;
import org.steadycall.transport.rtp.rtcp.Rtcp;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * Wires the two halves of a call to RTCP and the clock exchange. After any call into it, call
 * {@link #poll}, and again by {@link #nextDeadline}.
 */
public final class RtpSession {
  /** RFC 8108 allows this at video rates. DCCC's own feedback does not wait for it. */
  private static final TimeDelta REPORT_INTERVAL = seconds(1);

  /** Lip sync waits for a sender report of each stream, so the first few come sooner. */
  private static final TimeDelta FIRST_REPORT_INTERVAL = millis(250);

  /** If the queue is someone else's, a drain delays voice by its whole length. */
  private static final TimeDelta MAX_VOICE_HOLD = millis(120);

  /**
   * What a session starts from.
   *
   * @param clockFromServer whether an NTP server set this end's clock
   */
  public record Setup(
      RtpParameters agreed,
      Parameters parameters,
      Overhead.OfRoute routeOverhead,
      boolean clockFromServer,
      RandomGenerator random) {}

  private final RtpParameters agreed;
  private final Consumer<byte[]> wire;
  private final Timestamp began;
  private final ClockSync clocks;
  private final QueueDrain drain = new QueueDrain();
  private final RtpReceiver receiver;
  private final RtpSender sender;
  private final StateExchange states;
  private final CallBackExchange callBack;
  private final PlayoutExchange playout;
  private Timestamp nextReportAt;
  private Overhead.OfRoute routeOverhead;
  private boolean peerLeft;

  /** {@code wire} gets each RTP and RTCP packet to send, in the clear. */
  public RtpSession(
      Setup setup,
      Consumer<byte[]> wire,
      EncoderControl encoders,
      MediaListener listener,
      Timestamp now) {
    this.agreed = setup.agreed();
    this.wire = wire;
    this.began = this.nextReportAt = now;
    clocks = new ClockSync(setup.clockFromServer(), now);
    receiver = new RtpReceiver(agreed, listener);
    sender = new RtpSender(setup, clocks, this::transmit, encoders, listener, now);
    states = new StateExchange(listener);
    callBack = new CallBackExchange(listener);
    playout = new PlayoutExchange(listener);
    routeOverhead = setup.routeOverhead();
    sender.setRouteOverhead(routeOverhead);
  }

  public void send(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    sender.sendVideo(accessUnit, keyframe, takenAt, now);
  }

  /** The same, of the camera beside a share. */
  public void sendPresenter(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    sender.sendPresenter(accessUnit, keyframe, takenAt, now);
  }

  /** {@code position} is that of the packet's first sample, by the microphone's own count. */
  public void sendVoice(byte[] opus, TimeDelta position, Timestamp takenAt, Timestamp now) {
    sender.sendVoice(opus, position, takenAt, now);
  }

  public void configure(Parameters parameters) {
    sender.configure(parameters);
  }

  /** What the peer is told of this end. */
  public MediaState state() {
    return states.own();
  }

  public void setState(MediaState state) {
    states.choose(state);
  }

  /** A browser is given none. */
  public void offerCallBack(String link, Timestamp now) {
    callBack.offer(link, now);
  }

  /** Drops the peer's frames up to its next keyframe, and asks for one. */
  public void requestKeyframe() {
    receiver.requestKeyframe();
  }

  public void requestPresenterKeyframe() {
    receiver.requestPresenterKeyframe();
  }

  /** Counts a packet of another protocol on the same path against the rate. */
  public void charge(DataSize onWire, Timestamp now) {
    sender.charge(onWire, now);
  }

  /** It is sent what the media leave of the target, and video gives up a share for it. */
  public void setBulkData(BulkData source) {
    sender.setBulkData(source);
  }

  /** How far bulk data may take the call beyond its highest rate. It is zero at first. */
  public void setBulkBeyondMax(DataRate rate) {
    sender.setBulkBeyondMax(rate);
  }

  /** Counts a packet of the peer's bulk data, by its length as a UDP payload. */
  public void onBulkData(int length) {
    receiver.onBulkData(bytes((long) length + routeOverhead.nominal()));
  }

  /** To be told whenever the route changes. */
  public void setRouteOverhead(Overhead.OfRoute overhead) {
    routeOverhead = overhead;
    sender.setRouteOverhead(overhead);
  }

  /** Stops the media, since the peer may not be there. Reports go on. */
  public void hold() {
    sender.hold();
  }

  /** Goes on as a new call would start, after {@link #hold} or on another path. */
  public void restart(Timestamp now) {
    clocks.restart(now);
    sender.restart();
  }

  /** How long a message takes from the peer to here; empty while nothing is reported on. */
  public Optional<TimeDelta> delayBack() {
    return sender.feedback().delayBack();
  }

  /** Whether media has long gone out with no sign that it arrives. */
  public boolean nobodyReceives() {
    return sender.nobodyReceives();
  }

  public void sayGoodbye(Timestamp now) {
    var messages = new ArrayList<>(reports(now));
    messages.add(new Rtcp.Bye(agreed.ssrc()));
    wire.accept(RtcpFormat.encode(messages));
  }

  public boolean peerLeft() {
    return peerLeft;
  }

  /** Takes an RTP or RTCP packet in the clear. */
  public void receive(byte[] packet, Timestamp now) throws MalformedException {
    if (RtcpFormat.isRtcp(packet)) {
      for (Rtcp message : RtcpFormat.parse(packet)) {
        onRtcp(message, now);
        sender.onRtcp(message, now);
      }
    } else {
      receiver.onPacket(
          RtpPacket.parse(packet),
          bytes((long) packet.length + Overhead.SRTP + routeOverhead.nominal()),
          now);
    }
  }

  public Timestamp nextDeadline() {
    return nextReportAt
        .orEarlier(
            speaksDccc()
                ? clocks
                    .nextSendAt()
                    .orEarlier(states.nextSendAt())
                    .orEarlier(callBack.nextSendAt())
                : Timestamp.NEVER)
        .orEarlier(drain.endsAt())
        .orEarlier(receiver.nextDeadline())
        .orEarlier(sender.nextDeadline());
  }

  /** Sends all that is due. */
  public void poll(Timestamp now) {
    if (speaksDccc()) {
      pollClocks(now);
    } else if (considerDrain(now)) {
      // A browser has no clock message. Video waits in the pacer, and the next packet is the test.
      sender.holdVideoUntil(drain.endsAt());
      drain.end(() -> {});
    }
    sendRtcp(receiver.poll(sender.feedback().roundTrip(), now), now);
    sender.poll(now);
    states.update(sender.decision().videoPaused(), now);
  }

  private void pollClocks(Timestamp now) {
    if (now.hasReached(drain.endsAt())) {
      drain.end(() -> sendClockMessage(now));
    } else if (now.hasReached(clocks.nextSendAt())) {
      sendClockMessage(now);
      if (considerDrain(now)) {
        sender.holdBulkUntil(drain.endsAt());
      }
    }
  }

  /** Returns whether a drain is under way. */
  private boolean considerDrain(Timestamp now) {
    FeedbackAdapter path = sender.feedback();
    Optional<TimeDelta> bearable =
        path.queueDelay()
            // The automatic threshold lets the queue empty by itself, unless it is a competitor's.
            .filter(queue -> sender.keepsQueue())
            .filter(queue -> !sender.hasVoice(now) || MAX_VOICE_HOLD.exceeds(queue));
    path.clocks()
        .ifPresent(estimator -> bearable.ifPresent(queue -> drain.consider(estimator, queue, now)));
    return drain.isHolding();
  }

  private void onRtcp(Rtcp message, Timestamp now) throws MalformedException {
    if (message instanceof Rtcp.Reports reports) {
      reports.sent().ifPresent(sent -> receiver.onSenderReport(reports.ssrc(), sent, now));
    } else if (message instanceof Rtcp.ReferenceTime reference) {
      // A browser that sends nothing has no other round trip to repeat its NACKs by.
      sendRtcp(List.of(new Rtcp.ReferenceEcho(agreed.ssrc(), reference)), now);
    } else if (message instanceof Rtcp.Bye) {
      // A browser also says this when it only replaces a stream. It hangs up by closing DTLS.
      peerLeft |= speaksDccc();
    } else if (message instanceof Rtcp.App app && speaksDccc()) {
      if (app.is(DcccFormat.APP_NAME, DcccFormat.CLOCK)) {
        clocks.onMessage(ClockMessage.parse(app.data()), now);
      } else if (app.is(DcccFormat.APP_NAME, DcccFormat.STATE)) {
        states.onMessage(app.data());
      } else if (app.is(DcccFormat.APP_NAME, DcccFormat.CALL_BACK)) {
        callBack.onMessage(app.data());
      } else if (app.is(DcccFormat.APP_NAME, DcccFormat.PLAYOUT)) {
        playout.onMessage(app.data());
      }
    }
  }

  /** The playout report rides with it, and so costs no packet of its own. */
  private void sendClockMessage(Timestamp now) {
    var messages = new ArrayList<>(List.of(app(DcccFormat.CLOCK, clocks.send(now).encode())));
    playout.next().ifPresent(data -> messages.add(app(DcccFormat.PLAYOUT, data)));
    sendRtcp(messages, now);
  }

  /** Sends these, after the regular reports if those are due or the peer needs them (RFC 5506). */
  private void sendRtcp(List<Rtcp> messages, Timestamp now) {
    boolean reportDue = now.hasReached(nextReportAt);
    var compound = new ArrayList<>(messages);
    if (speaksDccc()) {
      states.poll(reportDue, now).ifPresent(data -> compound.add(app(DcccFormat.STATE, data)));
      callBack.poll(now).ifPresent(data -> compound.add(app(DcccFormat.CALL_BACK, data)));
    }
    if (reportDue || (!compound.isEmpty() && !agreed.reducedSizeRtcp())) {
      compound.addAll(0, reports(now));
      nextReportAt =
          now.plus(
              now.since(began).exceeds(REPORT_INTERVAL) ? REPORT_INTERVAL : FIRST_REPORT_INTERVAL);
    }
    if (!compound.isEmpty()) {
      byte[] packet = RtcpFormat.encode(compound);
      sender.charge(bytes((long) packet.length + Overhead.SRTCP + routeOverhead.actual()), now);
      transmit(packet);
    }
  }

  private List<Rtcp> reports(Timestamp now) {
    Optional<Timestamp> peersTime = clocks.estimator().map(known -> now.plus(clocks.offset(now)));
    List<Rtcp.Reports> reports =
        sender.sources().reports(receiver.reportBlocks(peersTime, now), now);
    return Stream.<Rtcp>concat(
            reports.stream(),
            reports.stream().map(report -> new Rtcp.Name(report.ssrc(), agreed.ssrcs().cname())))
        .toList();
  }

  private Rtcp app(int subtype, byte[] data) {
    return new Rtcp.App(agreed.ssrc(), DcccFormat.APP_NAME, subtype, data);
  }

  private void transmit(byte[] packet) {
    drain.pass(() -> wire.accept(packet));
  }

  private boolean speaksDccc() {
    return agreed.feedbackMode() == FeedbackMode.DCCC;
  }
}
