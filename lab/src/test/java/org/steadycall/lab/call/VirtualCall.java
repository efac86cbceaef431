package org.steadycall.lab.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;
import static org.steadycall.lab.link.LinkSpec.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.lab.link.Link;
import org.steadycall.lab.link.LinkSpec;
import org.steadycall.lab.link.Loss;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.sim.Timeline;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.rtp.BulkData;
import org.steadycall.transport.rtp.RtpSession;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.wire.MalformedException;

/** The two ends of a call over two links, with all that a test may want to set or see. */
final class VirtualCall {
  /** Something that happened, by the true clock. */
  record Sample(double second, double value) {}

  final End near;
  final End far;
  private final Random random = new Random(1);
  private final Timeline timeline = new Timeline();

  VirtualCall(DataRate capacity, TimeDelta delay) {
    this(link(capacity, delay));
  }

  VirtualCall(LinkSpec link) {
    near = new End(1, new Link(link, 1));
    far = new End(5, new Link(link, 2));
    near.peer = far;
    far.peer = near;
    near.filming = true;
  }

  VirtualCall run(double seconds) {
    near.prepare();
    far.prepare();
    timeline.runUntil(timeline.now().plus(TimeDelta.seconds(seconds)));
    return this;
  }

  double second() {
    return timeline.now().since(Timestamp.ZERO).toSeconds();
  }

  /** The values of the last {@code seconds}. It fails if there are none. */
  DoubleSummaryStatistics last(double seconds, List<Sample> samples) {
    var values = new DoubleSummaryStatistics();
    samples.stream()
        .filter(sample -> sample.second() >= second() - seconds)
        .forEach(sample -> values.accept(sample.value()));
    assertThat(values.getCount()).as("samples in the last %s s", seconds).isPositive();
    return values;
  }

  long countInLast(double seconds, List<Sample> samples) {
    return samples.stream().filter(sample -> sample.second() >= second() - seconds).count();
  }

  /** The share of the last {@code seconds} that lay in gaps longer than {@code millis}. */
  double shareInGaps(double seconds, List<Sample> samples, double millis) {
    double[] times =
        DoubleStream.concat(
                samples.stream().mapToDouble(Sample::second).filter(at -> at >= second() - seconds),
                DoubleStream.of(second() - seconds, second()))
            .sorted()
            .toArray();
    return IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .filter(gap -> gap > millis / 1000)
            .sum()
        / seconds;
  }

  final class End implements MediaListener {
    final Link link;
    Parameters parameters = Parameters.defaults().withRateLimits(kbps(50), kbps(4000));
    boolean filming;
    boolean speaking;
    FeedbackMode feedbackMode = FeedbackMode.DCCC;
    boolean hasFec = true;
    boolean clockFromServer;
    TimeDelta clockError = TimeDelta.ZERO;
    double drift;
    double frameRate = 30;
    TimeDelta timerTick = CallEnd.Clock.EXACT.tick();
    Consumer<byte[]> onSent = packet -> {};
    TimeDelta extraDelay = TimeDelta.ZERO;

    /** What becomes of each RTCP packet that this end sends. If set, packets may be malformed. */
    UnaryOperator<byte[]> tamper;

    /** The most that the picture needs. */
    DataRate appetite = mbps(100);

    /** One-way delay of each RTP packet sent, in ms. */
    final List<Sample> trueDelay = new ArrayList<>();

    final List<Sample> reportedDelay = new ArrayList<>();
    final List<Sample> clockErrorMillis = new ArrayList<>();
    final List<Sample> targetKbps = new ArrayList<>();
    final List<Sample> sentKilobits = new ArrayList<>();
    final List<Sample> fileKilobits = new ArrayList<>();

    /** Capture to assembly of each frame received, in ms. */
    final List<Sample> shown = new ArrayList<>();

    /** Microphone to arrival of each voice packet, in ms. */
    final List<Sample> heard = new ArrayList<>();

    final List<Sample> syncErrorMillis = new ArrayList<>();
    final List<MediaState> peerStates = new ArrayList<>();
    int keyframesShown;

    SendStats stats;
    SendStats.Report report;
    RtpSession session;

    private final int ssrc;
    private End peer;
    private CallEnd end;
    private CallEnd.Clock clock;
    private Timestamp voiceOrigin = Timestamp.ZERO;
    private Timestamp videoOrigin = Timestamp.ZERO;
    private int lastShown;
    private boolean checksFrames = true;

    End(int ssrc, Link link) {
      this.ssrc = ssrc;
      this.link = link;
    }

    void setCapacity(DataRate capacity) {
      link.change(spec -> spec.withCapacity(Steps.fixed(capacity)));
    }

    void setLoss(double share) {
      link.change(spec -> spec.withLoss(Loss.random(share)));
    }

    void setThreshold(double millis) {
      parameters = parameters.withThreshold(Threshold.of(TimeDelta.millis(millis)));
      if (session != null) {
        session.configure(parameters);
      }
    }

    /**
     * Hands the sender a frame that the camera did not make. The peer then stops looking at frames.
     */
    void sendFrame(int size, boolean keyframe) {
      peer.checksFrames = false;
      var frame = new byte[size];
      Arrays.fill(frame, (byte) 'x');
      ByteBuffer.wrap(frame).putInt(1).put((byte) (keyframe ? 0x65 : 0x41));
      session.send(frame, keyframe, clock.at(timeline.now()), clock.at(timeline.now()));
    }

    double sentKbps(double seconds) {
      return last(seconds, sentKilobits).getSum() / seconds;
    }

    /** Starts the end if it is new, and applies what the test has set. */
    private void prepare() {
      if (end == null) {
        clock = new CallEnd.Clock(clockError, drift, clockFromServer, timerTick);
        end =
            new CallEnd(
                timeline,
                clock,
                CallEnd.negotiated(ssrc, feedbackMode, hasFec),
                parameters,
                random,
                this::transmit,
                this);
        session = end.session();
        end.start(millis(60 + 7 * ssrc));
      }
      end.camera().setOn(filming);
      end.camera().setMaxRate(appetite);
      end.camera().setFrameRate(frameRate);
      end.microphone()
          .setSpeech(speaking ? MicrophoneModel.Speech.CONTINUOUS : MicrophoneModel.Speech.NONE);
    }

    private Sample sample(double value) {
      return new Sample(second(), value);
    }

    /** From now on it has bulk data to send, in full packets, of which none is repeated. */
    void sendEndlessFile(DataRate beyondMax) {
      session.setBulkBeyondMax(beyondMax);
      session.setBulkData(
          new BulkData() {
            @Override
            public boolean isWaiting() {
              return true;
            }

            @Override
            public int sendNext(Timestamp now) {
              link.send(DataSize.bytes(1197 + 28), timeline.now())
                  .ifPresent(
                      arrival ->
                          timeline.at(
                              arrival,
                              () -> {
                                peer.session.onBulkData(1197);
                                peer.fileKilobits.add(sample(1128 / 125.0));
                              }));
              return 1197;
            }
          });
    }

    void transmit(byte[] packet, DataSize size) {
      Timestamp now = timeline.now();
      boolean rtcp = RtcpFormat.isRtcp(packet);
      sentKilobits.add(sample(size.bytes() / 125.0));
      onSent.accept(packet);
      link.send(size, now)
          .map(at -> at.plus(extraDelay))
          .ifPresent(
              arrival -> {
                if (!rtcp) {
                  trueDelay.add(sample(arrival.since(now).toMillis()));
                }
                timeline.at(
                    arrival,
                    () -> peer.receive(rtcp && tamper != null ? tamper.apply(packet) : packet));
              });
    }

    private void receive(byte[] packet) {
      try {
        end.receive(packet);
      } catch (MalformedException e) {
        assertThat(peer.tamper).as(e.getMessage()).isNotNull();
      }
    }

    @Override
    public void onVoice(ReceivedVoice voice) {
      Timestamp takenAt = MicrophoneModel.takenAt(voice);
      voiceOrigin = takenAt.minus(voice.position());
      heard.add(sample(timeline.now().since(takenAt).toMillis()));
    }

    @Override
    public void onFrame(ReceivedFrame frame) {
      if (!checksFrames) {
        return;
      }
      CameraModel.Label label = CameraModel.Label.of(frame);
      assertThat(frame.keyframe() || label.number() == lastShown + 1)
          .as("frame %d can be decoded", label.number())
          .isTrue();
      lastShown = label.number();
      videoOrigin = label.takenAt().minus(frame.position());
      shown.add(sample(timeline.now().since(label.takenAt()).toMillis()));
      keyframesShown += frame.keyframe() ? 1 : 0;
    }

    @Override
    public void onLipSync(TimeDelta videoLessVoice) {
      syncErrorMillis.add(
          sample(videoLessVoice.minus(voiceOrigin.since(videoOrigin)).abs().toMillis()));
    }

    @Override
    public void onPeerState(MediaState state) {
      peerStates.add(state);
    }

    @Override
    public void onStats(SendStats stats) {
      this.stats = stats;
      targetKbps.add(sample(stats.target().toKbps()));
      stats
          .report()
          .ifPresent(
              report -> {
                this.report = report;
                reportedDelay.add(sample(report.delay().toMillis()));
              });
      TimeDelta offset = peer.clock.at(timeline.now()).since(clock.at(timeline.now()));
      clockErrorMillis.add(sample(stats.clockOffset().minus(offset).abs().toMillis()));
    }
  }
}
