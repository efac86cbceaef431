package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.PlayoutReport.Gaps;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * Tells the peer what was seen and heard of it, and hears the same. A lost report is not repeated.
 */
final class PlayoutExchange {
  private static final int BYTES = 28;
  private static final int HAS_PICTURE = 1;
  private static final int HAS_VOICE = 2;
  private static final int UNKNOWN_DELAY = 0xffff;
  private static final PlayoutReport.Picture NO_PICTURE =
      new PlayoutReport.Picture(Optional.empty(), 0, Gaps.NONE, Gaps.NONE);
  private static final PlayoutReport.Voice NO_VOICE =
      new PlayoutReport.Voice(Optional.empty(), TimeDelta.ZERO, TimeDelta.ZERO);

  private final MediaListener listener;
  private int ownNumber;
  private int peerNumber;

  PlayoutExchange(MediaListener listener) {
    this.listener = listener;
  }

  /** The message to send now. There is none while nothing is played here. */
  Optional<byte[]> next() {
    PlayoutReport report = listener.playout();
    if (report.equals(PlayoutReport.NONE)) {
      return Optional.empty();
    }
    PlayoutReport.Picture picture = report.picture().orElse(NO_PICTURE);
    PlayoutReport.Voice voice = report.voice().orElse(NO_VOICE);
    ByteBuffer out = ByteBuffer.allocate(BYTES).putShort((short) ++ownNumber);
    out.put(
        (byte)
            ((report.picture().isPresent() ? HAS_PICTURE : 0)
                | (report.voice().isPresent() ? HAS_VOICE : 0)));
    out.put((byte) Math.min(0xff, picture.frameRate())).putShort(encode(picture.delay()));
    for (Gaps gaps : List.of(picture.freezes(), picture.pauses())) {
      out.putShort((short) Math.min(0xffff, gaps.count())).putInt(inMillis(gaps.length()));
    }
    out.putShort(encode(voice.delay()))
        .putInt(inMillis(voice.played()))
        .putInt(inMillis(voice.concealed()));
    return Optional.of(out.array());
  }

  /** One that a later report has overtaken is passed over. */
  void onMessage(byte[] data) throws MalformedException {
    var in = new Reader(data);
    int number = in.u16();
    int flags = in.u8();
    int frameRate = in.u8();
    var picture =
        new PlayoutReport.Picture(
            delay(in), frameRate, new Gaps(in.u16(), length(in)), new Gaps(in.u16(), length(in)));
    var voice = new PlayoutReport.Voice(delay(in), length(in), length(in));
    if ((short) (number - peerNumber) > 0) {
      peerNumber = number;
      listener.onPeerPlayout(
          new PlayoutReport(
              Optional.of(picture).filter(any -> (flags & HAS_PICTURE) != 0),
              Optional.of(voice).filter(any -> (flags & HAS_VOICE) != 0)));
    }
  }

  private static short encode(Optional<TimeDelta> delay) {
    return delay
        .map(known -> Math.max(0, Math.min(UNKNOWN_DELAY - 1, inMillis(known))))
        .orElse(UNKNOWN_DELAY)
        .shortValue();
  }

  private static int inMillis(TimeDelta time) {
    return (int) Math.round(time.toMillis());
  }

  private static Optional<TimeDelta> delay(Reader in) throws MalformedException {
    int delay = in.u16();
    return delay == UNKNOWN_DELAY ? Optional.empty() : Optional.of(millis(delay));
  }

  private static TimeDelta length(Reader in) throws MalformedException {
    return millis((double) in.u32());
  }
}
