package org.steadycall.transport.rtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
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
import org.steadycall.lab.rate.EncoderModel;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.rtcp.RtcpFormat;
import org.steadycall.transport.signalling.sdp.Samples;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Overhead;

/** Two real sessions joined by two links, in virtual time, each with a model of a camera. */
final class VirtualCall {
  private static final Timestamp START = Timestamp.ZERO.plus(seconds(4_000_000_000.0));
  private static final TimeDelta FRAME = seconds(1.0 / 30);

  private static final TimeDelta VOICE_PACKET = millis(20);

  private record Event(Timestamp at, long order, Runnable action) {}

  /** Something that happened, by the true clock. */
  record Sample(double second, double value) {}

  final End near;
  final End far;
  private final Random random = new Random(1);
  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparing(Event::at).thenComparingLong(Event::order));
  private long scheduled;
  private Timestamp now = START;

  VirtualCall(DataRate capacity, TimeDelta delay) {
    near = new End(1, new Link(LinkSpec.link(capacity, delay), 1));
    far = new End(5, new Link(LinkSpec.link(capacity, delay), 2));
    near.peer = far;
    far.peer = near;
    near.filming = true;
  }

  VirtualCall run(double seconds) {
    if (near.session == null) {
      near.start();
      far.start();
    }
    Timestamp end = now.plus(TimeDelta.seconds(seconds));
    while (events.element().at().isBefore(end)) {
      Event event = events.remove();
      now = event.at();
      event.action().run();
    }
    now = end;
    return this;
  }

  double second() {
    return now.since(START).toSeconds();
  }

  /** The values of the last {@code seconds}. */
  DoubleSummaryStatistics last(double seconds, List<Sample> samples) {
    return samples.stream()
        .filter(sample -> sample.second() >= second() - seconds)
        .mapToDouble(Sample::value)
        .summaryStatistics();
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

  private void at(Timestamp time, Runnable action) {
    events.add(new Event(time.orLater(now), scheduled++, action));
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

    /** Capture to assembly of each frame received, in ms. */
    final List<Sample> shown = new ArrayList<>();

    /** Microphone to arrival of each voice packet, in ms. */
    final List<Sample> heard = new ArrayList<>();

    final List<Sample> syncErrorMillis = new ArrayList<>();
    final List<EndState> peerStates = new ArrayList<>();
    int keyframes;
    SendStats stats;
    RtpSession session;

    private final int ssrc;
    private End peer;
    private VideoBudget budget;
    private VoiceBudget voiceBudget;
    private Timestamp voiceOrigin = START;
    private Timestamp videoOrigin = START;
    private final EncoderModel encoder = new EncoderModel(random);
    private boolean keyframeWanted = true;
    private int frameNumber;
    private int lastShown;
    private final Map<Integer, Timestamp> takenAt = new HashMap<>();
    private Timestamp timerAt = Timestamp.NEVER;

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

    double sentKbps(double seconds) {
      return last(seconds, sentKilobits).getSum() / seconds;
    }

    private Timestamp clock() {
      return now.plus(clockError).plus(now.since(START).times(drift));
    }

    private void start() {
      RtpParameters usual = Samples.rtp(feedbackMode);
      RtpParameters.Track video = usual.video().orElseThrow();
      var agreed =
          new RtpParameters(
              Optional.of(
                  new RtpParameters.Track(
                      96,
                      video.rtxPayloadType(),
                      hasFec ? video.fecPayloadType() : OptionalInt.empty(),
                      true,
                      video.extensionId())),
              usual.voice(),
              feedbackMode,
              usual.reducedSizeRtcp(),
              new Streams(ssrc, "end"));
      session =
          new RtpSession(
              new RtpSession.Setup(agreed, parameters, 28, clockFromServer, random),
              this::transmit,
              this,
              clock());
      at(now, this::poll);
      at(now.plus(millis(60 + 7 * ssrc)), this::film);
      at(now.plus(millis(3)), this::speak);
    }

    private void poll() {
      session.poll(clock());
      Timestamp due = now.plus(session.nextDeadline().since(clock()).atLeast(millis(0.01)));
      if (due.isBefore(timerAt)) {
        timerAt = due;
        at(
            due,
            () -> {
              if (timerAt.equals(due)) {
                timerAt = Timestamp.NEVER;
                poll();
              }
            });
      }
    }

    private void film() {
      at(now.plus(FRAME), this::film);
      if (!filming || !budget.open()) {
        return;
      }
      int size = (int) encoder.encode(budget.rate().atMost(appetite).over(FRAME)).bytes();
      var frame = ByteBuffer.allocate(size + 40);
      if (keyframeWanted) {
        keyframes++;
        frame.putInt(1).put(new byte[] {0x67, 1}).putInt(1).put(new byte[] {0x68, 1});
      }
      frame
          .putInt(1)
          .put((byte) (keyframeWanted ? 0x65 : 0x41))
          .put("x".repeat(size).getBytes(UTF_8));
      frame.put(String.valueOf(1_000_000 + ++frameNumber).getBytes(UTF_8));
      takenAt.put(frameNumber, now);
      boolean keyframe = keyframeWanted;
      keyframeWanted = false;
      session.send(Arrays.copyOf(frame.array(), frame.position()), keyframe, clock(), clock());
      poll();
    }

    /** Speech with no pause, in packets that say when they were taken. */
    private void speak() {
      at(now.plus(VOICE_PACKET), this::speak);
      if (speaking) {
        byte[] opus =
            ByteBuffer.allocate((int) voiceBudget.rate().over(VOICE_PACKET).bytes())
                .putLong(now.nanos())
                .array();
        session.sendVoice(opus, now.since(START), clock(), clock());
        poll();
      }
    }

    @Override
    public void onVoice(ReceivedVoice voice) {
      var takenAt = new Timestamp(ByteBuffer.wrap(voice.data()).getLong());
      voiceOrigin = takenAt.minus(voice.position());
      heard.add(new Sample(second(), now.since(takenAt).toMillis()));
    }

    @Override
    public void onLipSync(TimeDelta videoLessVoice) {
      syncErrorMillis.add(
          new Sample(
              second(), videoLessVoice.minus(voiceOrigin.since(videoOrigin)).abs().toMillis()));
    }

    @Override
    public void onBudget(VoiceBudget budget) {
      voiceBudget = budget;
    }

    @Override
    public void onPeerState(EndState state) {
      peerStates.add(state);
    }

    private void transmit(byte[] packet) {
      boolean rtcp = RtcpFormat.isRtcp(packet);
      DataSize size = bytes(packet.length + 28L + (rtcp ? Overhead.SRTCP : Overhead.SRTP));
      sentKilobits.add(new Sample(second(), size.bytes() / 125.0));
      link.send(size, now)
          .map(at -> at.plus(extraDelay))
          .ifPresent(
              arrival -> {
                if (!rtcp) {
                  trueDelay.add(new Sample(second(), arrival.since(now).toMillis()));
                }
                at(
                    arrival,
                    () -> peer.receive(rtcp && tamper != null ? tamper.apply(packet) : packet));
              });
    }

    private void receive(byte[] packet) {
      try {
        session.receive(packet, clock());
      } catch (MalformedException e) {
        assertThat(peer.tamper).as(e.getMessage()).isNotNull();
      }
      poll();
    }

    @Override
    public void onFrame(ReceivedFrame frame) {
      int number = Integer.parseInt(new String(frame.data(), frame.data().length - 6, 6, UTF_8));
      assertThat(frame.keyframe() || number == lastShown + 1)
          .as("frame %d can be decoded", number)
          .isTrue();
      lastShown = number;
      Timestamp taken = peer.takenAt.remove(number);
      videoOrigin = taken.minus(frame.position());
      shown.add(new Sample(second(), now.since(taken).toMillis()));
    }

    @Override
    public void onBudget(VideoBudget budget) {
      this.budget = budget;
    }

    @Override
    public void onKeyframeWanted() {
      keyframeWanted = true;
    }

    @Override
    public void onStats(SendStats stats) {
      this.stats = stats;
      targetKbps.add(new Sample(second(), stats.target().toKbps()));
      reportedDelay.add(new Sample(second(), stats.delay().toMillis()));
      clockErrorMillis.add(
          new Sample(
              second(), stats.clockOffset().minus(peer.clock().since(clock())).abs().toMillis()));
    }
  }
}
