package org.steadycall.app.call;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.conversation.Conversation;
import org.steadycall.app.conversation.Errands;
import org.steadycall.app.conversation.Line;
import org.steadycall.app.devices.MediaSink;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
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
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;

/**
 * All that belongs to the other person in a call: the connection, the codecs and playout, and
 * whether they are trusted. The network's events come on its loop, and all that is not per frame is
 * handed to the phone's thread.
 */
public final class Participant implements CallListener, MediaSink {
  /**
   * The phone, as a participant sees it. Only {@link #show}, {@link #tellUser} and {@link #execute}
   * are for other threads.
   */
  public interface Owner extends Executor {
    /** {@code onDrawn} is to be run once the picture is on the screen. */
    void show(Picture remote, Runnable onDrawn);

    void report(PhoneEvent event);

    /** For an event that the phone itself need not know of. */
    void tellUser(PhoneEvent event);

    /** The oldest change of settings that the statistics have not yet told of. */
    Optional<Change> takeChange();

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

  private final Trust trust;
  private final CallMeter meter;
  private final Conversation conversation;
  private boolean isGuest;
  private Optional<Ending> hungUpFor = Optional.empty();
  private @Nullable PeerCall peer;
  private @Nullable PeerCall source;
  private @Nullable Timestamp connectedAt;
  private volatile boolean mayTalk;
  private volatile boolean held = true;

  private volatile ConnectionState reach = ConnectionState.DIRECT;

  public Participant(
      Owner owner, Trust trust, PictureSize largest, List<Limit> limits, Errands errands) {
    conversation = new Conversation(new DataLine(), errands, owner::tellUser);
    this.trust = trust;
    this.owner = owner;
    this.largest = largest;
    in = new VideoIn(sync, this::show, () -> owner.execute(this::askPeerForKeyframe), this::fail);
    meter = new CallMeter(out, in, limits);
  }

  /** Sends to {@code peer}. Unless {@link #receiveFrom} is used, frames come from there too. */
  public void attach(PeerCall peer) {
    this.peer = this.source = peer;
  }

  void receiveFrom(PeerCall source) {
    this.source = source;
  }

  public PeerCall peer() {
    return requireNonNull(peer);
  }

  public Conversation conversation() {
    return conversation;
  }

  public Trust trust() {
    return trust;
  }

  /** The first reason stands, and one of the network's may come before it. */
  public void hangUp(Ending why) {
    hungUpFor = hungUpFor.or(() -> Optional.of(why));
    peer().hangUp();
  }

  @Override
  public void setState(MediaState state) {
    peer().setState(state);
  }

  public boolean isConnected() {
    return connectedAt != null;
  }

  public boolean isReconnecting() {
    return reach == ConnectionState.RECONNECTING;
  }

  @Override
  public Channels channels() {
    return voiceIn.channels();
  }

  public boolean isHeld() {
    return held;
  }

  /** Until this, what the peer sends is neither shown nor played. */
  public void release() {
    held = false;
    conversation.open(isGuest);
  }

  @Override
  public void offer(Picture picture, Content content) {
    out.offer(picture, content);
  }

  @Override
  public void offer(short[] frame, TimeDelta age) {
    if (mayTalk) {
      voiceOut.offer(frame, age, peer());
    }
  }

  @Override
  public void play(short[] frame, TimeDelta latency) {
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
          isGuest = media.peer().guest();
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
  public void onConnectionState(ConnectionState reach) {
    this.reach = reach;
    owner.execute(() -> owner.report(new PhoneEvent.Reached(reach)));
  }

  @Override
  public void onRoute(String route) {
    owner.execute(() -> owner.report(new PhoneEvent.Routed(route)));
  }

  @Override
  public void onDropped(Map<DropReason, Long> packets) {
    owner.execute(() -> meter.setDropped(packets));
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
  public void onLiveVoice(TimeDelta position) {
    voiceIn.setLivePosition(position);
  }

  @Override
  public PlayoutReport playout() {
    return new PlayoutReport(in.report(), voiceIn.report());
  }

  @Override
  public void onPeerPlayout(PlayoutReport report) {
    meter.setPeerPlayout(report);
  }

  @Override
  public void onOwnState(MediaState state) {
    owner.execute(() -> owner.report(new PhoneEvent.OwnState(state)));
  }

  @Override
  public void onPeerState(MediaState state) {
    voiceIn.setExpected(!state.muted());
    in.setExpected(state.picture() != MediaState.Picture.OFF);
    owner.execute(() -> owner.report(new PhoneEvent.PeerState(state)));
  }

  @Override
  public void onCallBackLink(String link) {
    owner.execute(() -> trust.onCallBackLink(link));
  }

  @Override
  public void onData(DataMessage message) {
    conversation.onData(message);
  }

  @Override
  public void onKeyframeWanted() {
    out.requestKeyframe();
  }

  @Override
  public void onStats(SendStats stats) {
    owner.execute(
        () ->
            owner.report(
                new PhoneEvent.Measured(
                    meter.sample(stats, playout(), owner::heading, owner.takeChange()))));
  }

  @Override
  public void onStats(ReceiveStats stats) {
    meter.setReception(stats);
    stats.livePosition().ifPresent(in::setLivePosition);
  }

  @Override
  public void onEnded(CloseReason reason) {
    owner.execute(
        () -> {
          Ending ending =
              hungUpFor
                  .filter(any -> reason == CloseReason.HangUp.LOCAL)
                  .orElse(trust.endingFor(reason));
          owner.report(new PhoneEvent.Ended(finish(ending)));
        });
  }

  /** Stops the codecs, and sums the call up. */
  public CallSummary finish(Ending ending) {
    Optional<TimeDelta> length = Optional.ofNullable(connectedAt).map(Threads.now()::since);
    Faults.runEach(Faults::log, out::close, in::close, conversation::close);
    return meter.summarise(ending, length, voiceOut.sent(), voiceIn.heard());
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
    owner.execute(() -> owner.report(new PhoneEvent.Trouble(Notice.of(failure))));
  }

  private final class DataLine implements Line {
    @Override
    public CompletableFuture<Boolean> send(List<DataMessage> messages) {
      return peer().send(messages);
    }

    @Override
    public void discardBulk() {
      peer().discardBulk();
    }
  }
}
