package org.steadycall.app.call;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Limit;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.playout.LipSync;
import org.steadycall.media.sound.Channels;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;

/**
 * One call's video and voice, in both directions. The network's events come on its loop, and all
 * that is not per frame is handed to the phone's thread.
 */
final class Call implements CallListener {
  /**
   * The phone, as a call sees it. Only {@link #show} and {@link #execute} are for other threads.
   */
  interface Owner extends Executor {
    /** {@code onDrawn} is to be run once the picture is on the screen. */
    void show(Picture remote, Runnable onDrawn);

    void report(PhoneEvent event);

    /** What was tuned since this was last asked. */
    String takeChanges();

    void onCallBackLink(String link);

    /** The peer has begun to send stereo. */
    void onStereo();

    /** What the statistics begin with. */
    Sample.Heading heading();
  }

  private final Owner owner;
  private final PictureSize largest;
  private final VideoOut out = new VideoOut();
  private final VideoIn in;
  private final VoiceOut voiceOut = new VoiceOut();
  private final LipSync sync = new LipSync();
  private final VoiceIn voiceIn = new VoiceIn(sync);

  private final DeliveryCheck delivery = new DeliveryCheck();
  private final List<Limit> limits;
  private final CallLog log = new CallLog();
  private volatile Optional<ReceiveStats> reception = Optional.empty();
  private @Nullable PeerCall peer;
  private @Nullable PeerCall source;
  private @Nullable Timestamp connectedAt;
  private volatile boolean mayTalk;
  private volatile boolean held = true;
  private boolean measured;
  private Map<DropReason, Long> dropped = Map.of();
  private volatile Reach reach = Reach.DIRECT;

  Call(Owner owner, PictureSize largest, List<Limit> limits) {
    this.limits = limits;
    this.owner = owner;
    this.largest = largest;
    in = new VideoIn(sync, this::show, () -> owner.execute(this::askPeerForKeyframe), this::fail);
  }

  /** Sends to {@code peer}. Unless {@link #receiveFrom} is used, frames come from there too. */
  void attach(PeerCall peer) {
    this.peer = this.source = peer;
  }

  void receiveFrom(PeerCall source) {
    this.source = source;
  }

  PeerCall peer() {
    return requireNonNull(peer);
  }

  boolean isConnected() {
    return connectedAt != null;
  }

  boolean isReconnecting() {
    return reach == Reach.RECONNECTING;
  }

  Channels channels() {
    return voiceIn.channels();
  }

  boolean isHeld() {
    return held;
  }

  /** Until this, what the peer sends is neither shown nor played. */
  void release() {
    held = false;
  }

  /** May be called from any thread. */
  void offer(Picture picture, Content content) {
    out.offer(picture, content);
  }

  /** For the microphone's thread. */
  void offer(short[] frame, TimeDelta age) {
    if (mayTalk) {
      voiceOut.offer(frame, age, peer());
    }
  }

  /** For the speaker's thread. */
  void play(short[] frame, TimeDelta latency) {
    sync.setSpeakerLatency(latency);
    voiceIn.pull(frame);
  }

  @Override
  public void onRinging() {
    owner.execute(() -> owner.report(new PhoneEvent.Connecting("Ringing…")));
  }

  @Override
  public void onConnected(Media media) {
    Video video = media.video();
    mayTalk = media.voice();

    owner.execute(
        () -> {
          connectedAt = Threads.now();
          if (video != Video.NONE) {
            PeerCall to = peer();
            H264Profile profile =
                switch (video) {
                  case HIGH -> H264Profile.HIGH;
                  case MAIN -> H264Profile.MAIN;
                  case CONSTRAINED_BASELINE, NONE -> H264Profile.CONSTRAINED_BASELINE;
                };
            out.start(
                profile,
                largest.withinMacroblocks(media.macroblocks()),
                frame -> to.send(frame.data(), frame.keyframe(), frame.takenAt()),
                this::fail);
          }
          owner.report(new PhoneEvent.Connected(media, !peer().equals(source)));
        });
  }

  @Override
  public void onReach(Reach reach) {
    this.reach = reach;
    owner.execute(() -> owner.report(new PhoneEvent.Reached(reach)));
  }

  @Override
  public void onRoute(String route) {
    owner.execute(() -> owner.report(new PhoneEvent.Routed(route)));
  }

  @Override
  public void onDropped(Map<DropReason, Long> packets) {
    owner.execute(() -> dropped = packets);
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    in.offer(frame);
  }

  @Override
  public void onBudget(VideoBudget budget) {
    out.setBudget(budget);
  }

  @Override
  public void onBudget(VoiceBudget budget) {
    voiceOut.setBudget(budget);
  }

  @Override
  public void onVoice(ReceivedVoice voice) {
    if (!held && voiceIn.add(voice)) {
      owner.execute(owner::onStereo);
    }
  }

  @Override
  public void onLipSync(TimeDelta videoLessVoice) {
    sync.align(videoLessVoice);
  }

  @Override
  public void onOwnState(EndState state) {
    owner.execute(() -> owner.report(new PhoneEvent.OwnState(state)));
  }

  @Override
  public void onPeerState(EndState state) {
    in.setExpected(state.picture() != EndState.Picture.OFF);
    owner.execute(() -> owner.report(new PhoneEvent.PeerState(state)));
  }

  @Override
  public void onCallBackLink(String link) {
    owner.execute(() -> owner.onCallBackLink(link));
  }

  @Override
  public void onKeyframeWanted() {
    out.requestKeyframe();
  }

  @Override
  public void onStats(SendStats stats) {
    owner.execute(
        () -> {
          delivery.add(stats, out.frames() > 0);
          var figures = new Sample.Builder().put(stats);
          reception.ifPresent(figures::put);
          out.describe(figures);
          in.describe(figures);
          if (!measured) {
            measured = true;
            figures.put(owner.heading());
          }
          Sample sample = figures.build(owner.takeChanges());
          log.add(sample);
          owner.report(new PhoneEvent.Measured(sample));
        });
  }

  @Override
  public void onStats(ReceiveStats stats) {
    reception = Optional.of(stats);
    stats.livePosition().ifPresent(in::setLivePosition);
  }

  @Override
  public void onEnded(Ending ending) {
    owner.execute(() -> owner.report(new PhoneEvent.Ended(finish(ending))));
  }

  /** Stops the codecs, and sums the call up. */
  CallSummary finish(Ending ending) {
    Optional<TimeDelta> length = Optional.ofNullable(connectedAt).map(Threads.now()::since);
    Faults.runEach(Faults::log, out::close, in::close);
    List<Limit.Verdict> verdicts = limits.stream().map(limit -> limit.judge(log)).toList();
    return new CallSummary(judge(ending), length.map(this::figures), verdicts);
  }

  private CallSummary.Figures figures(TimeDelta length) {
    return new CallSummary.Figures(
        length,
        new CallSummary.Amount(out.frames(), voiceOut.sent()),
        new CallSummary.Amount(in.frames(), voiceIn.heard()),
        log.whole(),
        dropped);
  }

  /** A call that ended politely has still failed if its video went nowhere. */
  private Ending judge(Ending ending) {
    if (ending.failed()) {
      return ending;
    }
    if (delivery.hasFailed()) {
      return Ending.failure(
          "The call connected, but the other side never reported receiving video.");
    }
    return in.failedAll()
        ? Ending.failure("The call connected, but its video could not be decoded.")
        : ending;
  }

  private void show(Picture picture, Runnable onDrawn) {
    if (!held) {
      owner.show(picture, onDrawn);
    }
  }

  private void askPeerForKeyframe() {
    requireNonNull(source).requestKeyframe();
  }

  /** A codec that fails takes its picture with it, and the voice goes on. */
  private void fail(Throwable failure) {
    owner.execute(() -> owner.report(new PhoneEvent.Trouble(Sentences.of(failure))));
  }
}
