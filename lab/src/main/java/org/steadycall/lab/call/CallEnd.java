package org.steadycall.lab.call;

import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiConsumer;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.sim.Alarm;
import org.steadycall.lab.sim.Timeline;
import org.steadycall.transport.events.EncoderControl;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.repair.FecScheme;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** One end of a call: drives a real {@link RtpSession} as an event loop and its devices would. */
public final class CallEnd {
  /** A timer never fires in the instant in which it is set. */
  private static final TimeDelta MIN_WAIT = millis(0.01);

  /** Any time in this century will do, as the NTP format needs one. */
  private static final TimeDelta NTP_TIME_AT_START = seconds(4e9);

  /**
   * An end's clock and timer.
   *
   * @param error how far it is ahead at time zero
   * @param drift the seconds that it gains in a second
   * @param tick the timer fires only at multiples of this
   */
  public record Clock(TimeDelta error, double drift, boolean fromServer, TimeDelta tick) {
    public static final Clock EXACT = new Clock(TimeDelta.ZERO, 0, false, new TimeDelta(1));

    public Timestamp at(Timestamp time) {
      return time.plus(NTP_TIME_AT_START).plus(error).plus(time.since(Timestamp.ZERO).times(drift));
    }

    private Timestamp nextTick(Timestamp time) {
      return new Timestamp(time.nanos() + Math.floorMod(-time.nanos(), tick.nanos()));
    }
  }

  private final Timeline timeline;
  private final Clock clock;
  private final RtpSession session;
  private final CameraModel camera;
  private final MicrophoneModel microphone;
  private final Alarm timer;
  private final Alarm nextPicture;
  private final Alarm nextSound;
  private VideoBudget videoBudget = new VideoBudget(DataRate.ZERO, false);
  private VoiceBudget voiceBudget =
      new VoiceBudget(DataRate.ZERO, millis(20), Optional.empty(), 0, false);
  private boolean running;

  /** {@code network} gets each packet with its size on the wire. */
  public CallEnd(
      Timeline timeline,
      Clock clock,
      RtpParameters rtp,
      Parameters parameters,
      Random random,
      BiConsumer<byte[], DataSize> network,
      MediaListener observer) {
    this.timeline = timeline;
    this.clock = clock;
    camera = new CameraModel(random);
    microphone = new MicrophoneModel(random);
    timer = timeline.alarm(this::poll);
    nextPicture = timeline.alarm(this::capturePicture);
    nextSound = timeline.alarm(this::captureSound);
    session =
        new RtpSession(
            new RtpSession.Setup(
                rtp, parameters, Overhead.OfRoute.IPV4, clock.fromServer(), random),
            packet -> network.accept(packet, onWire(packet)),
            new Encoders(),
            observer,
            now());
  }

  /** What two Steadycalls negotiate, or with another mode or no FEC, what a browser might. */
  public static RtpParameters negotiated(int ssrc, FeedbackMode mode, boolean hasFec) {
    OptionalInt none = OptionalInt.empty();
    OptionalInt extensionId = mode == FeedbackMode.NONE ? none : OptionalInt.of(1);
    return new RtpParameters(
        Optional.of(
            new RtpParameters.Track(
                96, OptionalInt.of(97), hasFec ? OptionalInt.of(100) : none, true, extensionId)),
        Optional.of(
            new RtpParameters.Track(
                111, none, hasFec ? OptionalInt.of(63) : none, true, extensionId)),
        mode == FeedbackMode.DCCC ? FecScheme.SLIDING : FecScheme.FLEXFEC,
        mode,
        mode != FeedbackMode.NONE,
        none,
        new LocalSsrcs(ssrc, "lab"));
  }

  public RtpSession session() {
    return session;
  }

  public CameraModel camera() {
    return camera;
  }

  public MicrophoneModel microphone() {
    return microphone;
  }

  /** The first picture comes after {@code cameraDelay}, as an encoder takes time to open. */
  public void start(TimeDelta cameraDelay) {
    running = true;
    timer.set(timeline.now());
    nextPicture.set(timeline.now().plus(cameraDelay));
    nextSound.set(timeline.now().plus(voiceBudget.packetTime()));
  }

  /** Sends and receives nothing until it is started again. */
  public void stop() {
    running = false;
    List.of(timer, nextPicture, nextSound).forEach(Alarm::cancel);
  }

  public void receive(byte[] packet) throws MalformedException {
    if (running) {
      session.receive(packet, now());
      poll();
    }
  }

  private void capturePicture() {
    nextPicture.set(timeline.now().plus(camera.interval()));
    Timestamp takenAt = now();
    camera
        .capture(videoBudget, timeline.now())
        .ifPresent(
            frame ->
                timeline.at(
                    timeline.now().plus(CameraModel.ENCODING_TIME),
                    () -> {
                      session.send(frame.accessUnit(), frame.keyframe(), takenAt, now());
                      poll();
                    }));
  }

  private void captureSound() {
    nextSound.set(timeline.now().plus(voiceBudget.packetTime()));
    microphone
        .capture(voiceBudget, timeline.now())
        .ifPresent(
            opus -> {
              session.sendVoice(opus, timeline.now().since(Timestamp.ZERO), now(), now());
              poll();
            });
  }

  private void poll() {
    if (running) {
      Timestamp now = now();
      session.poll(now);
      TimeDelta wait = session.nextDeadline().since(now).atLeast(MIN_WAIT);
      timer.set(clock.nextTick(timeline.now().plus(wait)));
    }
  }

  private Timestamp now() {
    return clock.at(timeline.now());
  }

  private static DataSize onWire(byte[] packet) {
    int protection = RtcpFormat.isRtcp(packet) ? Overhead.SRTCP : Overhead.SRTP;
    return bytes((long) packet.length + protection + Overhead.OfRoute.IPV4.actual());
  }

  private final class Encoders implements EncoderControl {
    @Override
    public void onBudget(VideoBudget budget) {
      videoBudget = budget;
    }

    @Override
    public void onBudget(VoiceBudget budget) {
      voiceBudget = budget;
    }

    @Override
    public void onKeyframeWanted() {
      camera.requestKeyframe();
    }
  }
}
