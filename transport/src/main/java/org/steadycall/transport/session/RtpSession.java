package org.steadycall.transport.session;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.clock.ClockMessage;
import org.steadycall.transport.clock.ClockSync;
import org.steadycall.transport.clock.QueueDrain;
import org.steadycall.transport.dccc.DcccFormat;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtcp.RtcpFormat;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.sdp.Agreement;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/**
 * Wires the two halves of a call to RTCP and the clock exchange. After any call into it, call
 * {@link #poll}, and again by {@link #nextDeadline}.
 */
public final class RtpSession {
  /** RFC 8108 allows this at video rates. DCCC's own feedback does not wait for it. */
  private static final TimeDelta REPORT_INTERVAL = seconds(1);

  /**
   * What a session starts from.
   *
   * @param clockFromServer whether an NTP server set this end's clock
   */
  public record Setup(
      Agreement agreed,
      Parameters parameters,
      int ipAndUdpBytes,
      boolean clockFromServer,
      RandomGenerator random) {}

  private final Agreement agreed;
  private final int ipAndUdpBytes;
  private final Consumer<byte[]> wire;
  private final ClockSync clocks;
  private final QueueDrain drain = new QueueDrain();
  private final Inbound inbound;
  private final Outbound outbound;
  private Timestamp nextReportAt;
  private boolean peerLeft;

  /** {@code wire} gets each RTP and RTCP packet to send, in the clear. */
  public RtpSession(Setup setup, Consumer<byte[]> wire, MediaListener listener, Timestamp now) {
    this.agreed = setup.agreed();
    this.ipAndUdpBytes = setup.ipAndUdpBytes();
    this.wire = wire;
    clocks = new ClockSync(setup.clockFromServer(), now);
    inbound = new Inbound(agreed, listener::onFrame);
    outbound = new Outbound(setup, clocks, listener, now);
    nextReportAt = now;
  }

  public void send(byte[] accessUnit, boolean keyframe, Timestamp takenAt, Timestamp now) {
    if (agreed.maySend()) {
      outbound.video().send(accessUnit, keyframe, takenAt, now);
    }
  }

  public void configure(Parameters parameters) {
    outbound.configure(parameters);
  }

  /** Drops the peer's frames up to its next keyframe, and asks for one. */
  public void requestKeyframe() {
    inbound.requestKeyframe();
  }

  /** Counts a packet of another protocol on the same path against the rate. */
  public void charge(DataSize onWire, Timestamp now) {
    outbound.charge(onWire, now);
  }

  public void sayGoodbye(Timestamp now) {
    var messages = new ArrayList<>(reports(now));
    messages.add(new Rtcp.Bye(ssrc()));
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
      }
    } else {
      inbound.onPacket(RtpPacket.parse(packet), onWire(packet, Overhead.SRTP), now);
    }
  }

  public Timestamp nextDeadline() {
    return nextReportAt
        .orEarlier(nextClockMessageAt())
        .orEarlier(drain.endsAt())
        .orEarlier(inbound.nextDeadline())
        .orEarlier(outbound.nextDeadline());
  }

  /** Sends all that is due. */
  public void poll(Timestamp now) {
    if (now.hasReached(drain.endsAt())) {
      drain.end(() -> sendClockMessage(now));
    } else if (now.hasReached(nextClockMessageAt())) {
      sendClockMessage(now);
      clocks
          .estimator()
          .ifPresent(
              estimator ->
                  outbound.queueDelay().ifPresent(queue -> drain.consider(estimator, queue, now)));
    }
    sendRtcp(inbound.poll(outbound.roundTrip(), now), now);
    outbound.poll(packet -> transmit(packet.encode()), now);
  }

  private void onRtcp(Rtcp message, Timestamp now) throws MalformedException {
    if (message instanceof Rtcp.Reports reports) {
      reports.sent().ifPresent(sent -> inbound.onSenderReport(reports.ssrc(), sent, now));
      reports.blocks().forEach(block -> outbound.onReportBlock(block, now));
    } else if (message instanceof Rtcp.Nack nack) {
      outbound.onNack(nack, now);
    } else if (message instanceof Rtcp.PictureLoss) {
      outbound.video().onPictureLoss(outbound.roundTrip(), now);
    } else if (message instanceof Rtcp.Bye) {
      // A browser also says this when it only replaces a stream. It hangs up by closing DTLS.
      peerLeft |= speaksDccc();
    } else if (message instanceof Rtcp.App app
        && speaksDccc()
        && app.name().equals(DcccFormat.APP_NAME)) {
      switch (app.subtype()) {
        case DcccFormat.FEEDBACK -> outbound.onDcccFeedback(app.data(), now);
        case DcccFormat.CLOCK -> clocks.onMessage(ClockMessage.parse(app.data()), now);
        default -> {} // Left for later versions.
      }
    }
  }

  private Timestamp nextClockMessageAt() {
    return speaksDccc() ? clocks.nextSendAt() : Timestamp.NEVER;
  }

  private void sendClockMessage(Timestamp now) {
    sendRtcp(
        List.of(
            new Rtcp.App(ssrc(), DcccFormat.APP_NAME, DcccFormat.CLOCK, clocks.send(now).encode())),
        now);
  }

  /** Sends these, after the regular reports if those are due or the peer needs them (RFC 5506). */
  private void sendRtcp(List<Rtcp> messages, Timestamp now) {
    var compound = new ArrayList<Rtcp>();
    if (now.hasReached(nextReportAt) || (!messages.isEmpty() && !agreed.reducedSizeRtcp())) {
      compound.addAll(reports(now));
      nextReportAt = now.plus(REPORT_INTERVAL);
    }
    compound.addAll(messages);
    if (!compound.isEmpty()) {
      byte[] packet = RtcpFormat.encode(compound);
      outbound.charge(onWire(packet, Overhead.SRTCP), now);
      transmit(packet);
    }
  }

  private List<Rtcp> reports(Timestamp now) {
    return List.of(
        new Rtcp.Reports(ssrc(), outbound.video().report(now), inbound.reportBlocks(now)),
        new Rtcp.Name(ssrc(), agreed.streams().cname()));
  }

  private void transmit(byte[] packet) {
    drain.pass(() -> wire.accept(packet));
  }

  private DataSize onWire(byte[] packet, int protection) {
    return bytes((long) packet.length + protection + ipAndUdpBytes);
  }

  private boolean speaksDccc() {
    return agreed.dcccExtension().isPresent();
  }

  private int ssrc() {
    return agreed.streams().video();
  }
}
