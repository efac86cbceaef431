package org.steadycall.lab.call;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.VideoBudget;

/** A camera and its encoder. The frames are H.264 in form only, and say when they were taken. */
public final class CameraModel {
  /** Steadycall's encoder takes about this long over a 720p frame. */
  static final TimeDelta ENCODING_TIME = millis(9);

  /** The encoder lowers its frame rate, to a third at most, rather than make smaller frames. */
  private static final DataSize MIN_FRAME = bytes(210);

  private static final int MAX_FRAME_STEP = 3;

  // As in the encoder's FrameBudget: the first picture may be this large, or so many frames' worth.
  private static final DataSize FIRST_FRAME = bytes(8000);
  private static final long MAX_FIRST_SHARES = 4;

  private static final byte[] KEYFRAME_HEAD = {
    0, 0, 0, 1, 0x67, 1, 0, 0, 0, 1, 0x68, 1, 0, 0, 0, 1, 0x65
  };
  private static final byte[] FRAME_HEAD = {0, 0, 0, 1, 0x41};

  /** In hexadecimal, since raw bytes could form a start code. */
  private static final int LABEL_BYTES = 32;

  /**
   * What is written at the end of each frame.
   *
   * @param number counts the frames that were encoded
   * @param picture counts those that were taken, the skipped ones too
   */
  public record Label(int number, int picture, Timestamp takenAt) {
    public static Label of(ReceivedFrame frame) {
      String text =
          new String(frame.data(), frame.data().length - LABEL_BYTES, LABEL_BYTES, US_ASCII);
      ByteBuffer in = ByteBuffer.wrap(HexFormat.of().parseHex(text));
      return new Label(in.getInt(), in.getInt(), new Timestamp(in.getLong()));
    }

    private byte[] encode() {
      ByteBuffer out =
          ByteBuffer.allocate(LABEL_BYTES / 2)
              .putInt(number)
              .putInt(picture)
              .putLong(takenAt.nanos());
      return HexFormat.of().formatHex(out.array()).getBytes(US_ASCII);
    }
  }

  record Frame(byte[] accessUnit, boolean keyframe) {}

  private final EncoderModel encoder;
  private TimeDelta interval = seconds(1.0 / 30);
  private DataRate maxRate = mbps(1000);
  private boolean on;
  private boolean keyframeWanted = true;
  private int pictures;
  private int frames;

  CameraModel(Random random) {
    encoder = new EncoderModel(random);
  }

  public void setOn(boolean on) {
    this.on = on;
  }

  public void setFrameRate(double perSecond) {
    interval = seconds(1 / perSecond);
  }

  /** The most that the picture needs, which is little while it is still. */
  public void setMaxRate(DataRate maxRate) {
    this.maxRate = maxRate;
  }

  TimeDelta interval() {
    return interval;
  }

  void requestKeyframe() {
    keyframeWanted = true;
  }

  /** Takes a picture, and encodes it if the budget allows. */
  Optional<Frame> capture(VideoBudget budget, Timestamp now) {
    if (!on) {
      return Optional.empty();
    }
    double needed = MIN_FRAME.at(budget.rate().atLeast(kbps(1))).dividedBy(interval);
    int step = (int) Math.min(MAX_FRAME_STEP, Math.ceil(needed));
    if (++pictures % step != 0 || !budget.open()) {
      return Optional.empty();
    }
    long even = budget.rate().atMost(maxRate).over(interval.times(step)).bytes();
    long first = Math.min(FIRST_FRAME.bytes(), even * MAX_FIRST_SHARES);
    DataSize size = encoder.encode(bytes(frames > 0 ? even : Math.max(even, first)));
    var data = new byte[(int) size.bytes()];
    Arrays.fill(data, (byte) 'x');
    ByteBuffer.wrap(data)
        .put(keyframeWanted ? KEYFRAME_HEAD : FRAME_HEAD)
        .put(data.length - LABEL_BYTES, new Label(++frames, pictures, now).encode());
    var frame = new Frame(data, keyframeWanted);
    keyframeWanted = false;
    return Optional.of(frame);
  }
}
