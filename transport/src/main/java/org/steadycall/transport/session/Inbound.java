package org.steadycall.transport.session;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.dccc.DcccFormat;
import org.steadycall.transport.dccc.DcccReceiver;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.repair.Rtx;
import org.steadycall.transport.rtcp.Rtcp;
import org.steadycall.transport.rtp.RtpPacket;
import org.steadycall.transport.sdp.Agreement;
import org.steadycall.transport.sdp.H264Codec;
import org.steadycall.transport.wire.MalformedException;

/** The receiving half of a session: sorts RTP packets, and gathers what to say back about them. */
final class Inbound {
  private final Agreement agreed;
  private final Consumer<ReceivedFrame> sink;
  private final DcccReceiver dccc = new DcccReceiver();
  private @Nullable VideoReceiver video;

  Inbound(Agreement agreed, Consumer<ReceivedFrame> sink) {
    this.agreed = agreed;
    this.sink = sink;
  }

  void onPacket(RtpPacket packet, DataSize onWire, Timestamp now) throws MalformedException {
    byte[] stamp = packet.extensions().get(agreed.dcccExtension().orElse(0));
    if (stamp != null) {
      dccc.onPacket(stamp, onWire, now);
    }
    H264Codec codec = agreed.codec();
    if (packet.payloadType() == codec.payloadType()) {
      if (video == null || video.ssrc() != packet.ssrc()) {
        video = new VideoReceiver(packet, sink, now);
      }
      video.onPacket(packet, now);
    } else if (video != null
        && codec.rtxPayloadType().equals(OptionalInt.of(packet.payloadType()))) {
      VideoReceiver receiver = video;
      Rtx.unwrap(packet, codec.payloadType(), receiver.ssrc())
          .ifPresent(original -> receiver.onRepair(original, now));
    }
  }

  void onSenderReport(int ssrc, Rtcp.SenderInfo report, Timestamp now) {
    if (video != null && video.ssrc() == ssrc) {
      video.statistics().onSenderReport(report, now);
    }
  }

  void requestKeyframe() {
    if (video != null) {
      video.requestKeyframe();
    }
  }

  List<Rtcp.Block> reportBlocks(Timestamp now) {
    return video == null ? List.of() : List.of(video.statistics().report(now));
  }

  Timestamp nextDeadline() {
    return dccc.nextFeedbackAt().orEarlier(video == null ? Timestamp.NEVER : video.nextRequestAt());
  }

  /** The feedback and requests that are due. */
  List<Rtcp> poll(TimeDelta roundTrip, Timestamp now) {
    int ssrc = agreed.streams().video();
    var due = new ArrayList<Rtcp>();
    dccc.poll(now)
        .ifPresent(
            data -> due.add(new Rtcp.App(ssrc, DcccFormat.APP_NAME, DcccFormat.FEEDBACK, data)));
    if (video != null) {
      due.addAll(video.poll(ssrc, roundTrip, now));
    }
    return due;
  }
}
