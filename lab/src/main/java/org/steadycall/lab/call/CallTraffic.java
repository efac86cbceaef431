package org.steadycall.lab.call;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.sim.Traffic;
import org.steadycall.lab.sim.Wire;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.wire.MalformedException;

/**
 * A call between two Steadycalls, as a flow that is scored in its forward direction.
 *
 * @param twoWay whether both ends send video and voice; otherwise one sends silent video
 * @param observer makes the listener of the end that sends forward
 */
public record CallTraffic(
    Parameters parameters, boolean twoWay, Function<Wire, MediaListener> observer)
    implements Traffic {
  /** The encoder of a real call opens in about this long, and up to a frame more. */
  private static final TimeDelta CAMERA_DELAY = millis(60);

  public CallTraffic(Parameters parameters, boolean twoWay) {
    this(parameters, twoWay, wire -> new MediaListener() {});
  }

  @Override
  public Sender attachTo(Wire wire) {
    return new Call(wire);
  }

  /** The ends are made when the flow first starts, since a session's life starts with its call. */
  private final class Call implements Sender, MediaListener {
    private final Wire wire;
    private List<CallEnd> ends = List.of();
    private int lastPicture;

    Call(Wire wire) {
      this.wire = wire;
    }

    @Override
    public void start() {
      if (ends.isEmpty()) {
        CallEnd near =
            end(
                1,
                (packet, size) -> wire.send(size, () -> deliver(packet, 1)),
                observer.apply(wire));
        CallEnd far = end(5, (packet, size) -> wire.reply(size, () -> deliver(packet, 0)), this);
        near.camera().setOn(true);
        ends = List.of(near, far);
      }
      for (CallEnd end : ends) {
        end.start(CAMERA_DELAY.plus(end.camera().interval().times(wire.random().nextDouble())));
      }
    }

    @Override
    public void stop() {
      ends.forEach(CallEnd::stop);
    }

    /** A picture that was skipped or lost counts as late as the next one shown. */
    @Override
    public void onFrame(ReceivedFrame frame) {
      CameraModel.Label label = CameraModel.Label.of(frame);
      while (lastPicture < label.picture()) {
        TimeDelta earlier = ends.get(0).camera().interval().times(label.picture() - ++lastPicture);
        wire.onFrameArrived(label.takenAt().minus(earlier));
      }
    }

    private CallEnd end(int ssrc, BiConsumer<byte[], DataSize> network, MediaListener listener) {
      var end =
          new CallEnd(
              wire.timeline(),
              CallEnd.Clock.EXACT,
              CallEnd.negotiated(ssrc, FeedbackMode.DCCC, true),
              parameters,
              wire.random(),
              network,
              listener);
      if (twoWay) {
        end.camera().setOn(true);
        end.microphone().setSpeech(MicrophoneModel.Speech.WITH_PAUSES);
      }
      return end;
    }

    private void deliver(byte[] packet, int end) {
      try {
        ends.get(end).receive(packet);
      } catch (MalformedException e) {
        throw new IllegalStateException("One end could not read what the other sent.", e);
      }
    }
  }
}
