package org.steadycall.app.call;

import static org.steadycall.congestion.units.DataRate.kbps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.conversation.Conversation;
import org.steadycall.app.conversation.Line;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.group.GroupFormat;
import org.steadycall.app.group.GroupMessage;
import org.steadycall.app.group.Link;
import org.steadycall.app.tuning.Limit;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.Introduction;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.DropReason;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.PresenterListener;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.events.VideoBudget;
import org.steadycall.transport.events.VoiceBudget;
import org.steadycall.transport.identity.Peer;

/**
 * One connection with another person: its streams, its conversation, and whether they are trusted.
 * The network's events come on its loop, and all that is not per frame is handed to the phone's
 * thread.
 */
public final class Participant implements CallListener, Link {
  /** Bits for each pixel and second, over which a small picture looks no better. */
  private static final double AMPLE_BITS = 6;

  /** Room for the voice and the headers. */
  private static final DataRate BESIDE_VIDEO = kbps(200);

  /**
   * The call, as a participant sees it. Only {@link #show} and {@link #execute} are for other
   * threads.
   */
  interface Owner extends Executor {
    void show(Feed feed, Picture picture, Runnable onDrawn);

    void report(PhoneEvent event);

    void onRinging();

    void onConnected(Participant participant, Media media);

    /** Something that the user sees of them has changed. */
    void onChanged(Participant participant);

    void onStereo();

    void onStats(Participant participant, SendStats stats);

    void onMessage(Participant participant, GroupMessage message);

    void onEnded(Participant participant, Ending ending);
  }

  final Streams streams;
  final CallMeter meter;
  final Conversation conversation;
  private final Owner owner;
  private final Trust trust;
  private final int number;
  private Person person;
  private MediaState told = MediaState.USUAL;
  private Optional<Introduction> introduction = Optional.empty();
  private Optional<Ending> hungUpFor = Optional.empty();
  private Optional<PeerCall> peer = Optional.empty();
  private Optional<Timestamp> connectedAt = Optional.empty();
  private Optional<Peer> who = Optional.empty();
  private Optional<Tuning> tuning = Optional.empty();
  private Optional<PictureSize> tileThere = Optional.empty();
  private Optional<PictureSize> tileHere = Optional.empty();

  Participant(
      Owner owner,
      Person person,
      Trust trust,
      List<Limit> limits,
      Function<Line, Conversation> converse) {
    this.owner = owner;
    this.person = person;
    this.trust = trust;
    number = person.number();
    streams = new Streams(new StreamsOwner());
    meter = new CallMeter(streams, limits);
    conversation = converse.apply(new DataLine());
  }

  void attach(PeerCall call) {
    peer = Optional.of(call);
    streams.receiveFrom(call);
  }

  void setIntroduction(Introduction by) {
    introduction = Optional.of(by);
  }

  boolean wasIntroduced() {
    return introduction.isPresent();
  }

  PeerCall peer() {
    return peer.orElseThrow();
  }

  /** Empty until the connection has proved the key. */
  Optional<Peer> who() {
    return who;
  }

  public Trust trust() {
    return trust;
  }

  public Person person() {
    return person;
  }

  /** What the peer is told of this end. */
  MediaState told() {
    return told;
  }

  void change(UnaryOperator<Person> change) {
    person = change.apply(person);
    owner.onChanged(this);
  }

  boolean isHangingUp() {
    return hungUpFor.isPresent();
  }

  /** The first reason stands, and one of the network's may come before it. */
  public void hangUp(Ending why) {
    hungUpFor = hungUpFor.or(() -> Optional.of(why));
    peer.ifPresent(PeerCall::hangUp);
  }

  /**
   * A small tile needs little of the uplink, and the rest is left to the other peers. A file may
   * still have it.
   */
  void tune(Tuning next) {
    tuning = Optional.of(next);
    Parameters usual = next.parameters();
    DataRate max =
        tileThere
            .map(tile -> BESIDE_VIDEO.plus(kbps(AMPLE_BITS / 1000 * tile.width() * tile.height())))
            .orElse(usual.maxRate())
            .atMost(usual.maxRate())
            .atLeast(usual.minRate());
    peer.ifPresent(
        call -> {
          call.configure(usual.withRateLimits(usual.minRate(), max));
          call.setBulkBeyondMax(next.filesBeyondMax().plus(usual.maxRate().minus(max)));
        });
  }

  /** Tells the peer at what size its picture is shown; empty if it has the whole view. */
  void showAt(Optional<PictureSize> tile) {
    if (!tile.equals(tileHere) && streams.isReleased()) {
      tileHere = tile;
      send(new GroupMessage.Tile(tile));
    }
  }

  void onTile(Optional<PictureSize> tile) {
    tileThere = tile;
    streams.videoOut.setTile(tile);
    tuning.ifPresent(this::tune);
  }

  /** Stops the codecs, and sums the connection up. */
  CallSummary finish(Ending ending) {
    Optional<TimeDelta> length = connectedAt.map(Threads.now()::since);
    streams.close();
    return meter.summarise(ending, length);
  }

  @Override
  public void send(GroupMessage message) {
    var unused =
        peer()
            .send(List.of(DataMessage.of(DataMessage.Channel.GROUP, GroupFormat.format(message))));
  }

  @Override
  public void receive(Signal signal) {
    introduction.ifPresent(open -> open.receive(signal));
  }

  @Override
  public void close() {
    hangUp(new Ending.Closed(CloseReason.HangUp.REMOTE));
  }

  @Override
  public void onRinging() {
    owner.execute(owner::onRinging);
  }

  @Override
  public void onConnected(Media media) {
    owner.execute(
        () -> {
          connectedAt = Optional.of(Threads.now());
          who = Optional.of(media.peer());
          person = person.withPresence(Person.Presence.DIRECT);
          owner.onConnected(this, media);
        });
  }

  @Override
  public void onConnectionState(ConnectionState reach) {
    Person.Presence presence =
        switch (reach) {
          case DIRECT -> Person.Presence.DIRECT;
          case RELAYED -> Person.Presence.RELAYED;
          case RECONNECTING -> Person.Presence.RECONNECTING;
        };
    owner.execute(() -> change(now -> now.withPresence(presence)));
  }

  @Override
  public void onRoute(String route) {
    owner.execute(() -> change(now -> now.withRoute(route)));
  }

  @Override
  public void onOwnState(MediaState state) {
    owner.execute(
        () -> {
          told = state;
          owner.onChanged(this);
        });
  }

  @Override
  public void onPeerState(MediaState state) {
    streams.voiceIn.setExpected(!state.muted());
    streams.videoIn.setExpected(state.picture() != MediaState.Picture.OFF);
    owner.execute(() -> change(now -> now.withState(state)));
  }

  @Override
  public void onCallBackLink(String link) {
    owner.execute(() -> trust.onCallBackLink(link));
  }

  @Override
  public void onData(DataMessage message) {
    if (message.channel() == DataMessage.Channel.GROUP) {
      GroupFormat.parse(message.text())
          .ifPresent(parsed -> owner.execute(() -> owner.onMessage(this, parsed)));
    } else {
      conversation.onData(message);
    }
  }

  @Override
  public void onStats(SendStats stats) {
    owner.execute(() -> owner.onStats(this, stats));
  }

  @Override
  public void onStats(ReceiveStats stats) {
    meter.setReception(stats);
    stats.livePosition().ifPresent(streams.videoIn::setLivePosition);
  }

  @Override
  public void onDropped(Map<DropReason, Long> packets) {
    owner.execute(() -> meter.setDropped(packets));
  }

  @Override
  public void onEnded(CloseReason reason) {
    owner.execute(
        () ->
            owner.onEnded(
                this,
                hungUpFor
                    .filter(any -> reason == CloseReason.HangUp.LOCAL)
                    .orElse(trust.endingFor(reason))));
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    streams.videoIn.offer(frame);
  }

  @Override
  public void onVoice(ReceivedVoice voice) {
    if (streams.isReleased() && streams.voiceIn.add(voice)) {
      owner.execute(owner::onStereo);
    }
  }

  @Override
  public void onBudget(VideoBudget budget) {
    streams.videoOut.setBudget(budget);
  }

  @Override
  public void onBudget(VoiceBudget budget) {
    streams.voiceOut.setBudget(budget);
  }

  @Override
  public void onKeyframeWanted() {
    streams.videoOut.requestKeyframe();
  }

  @Override
  public void onLipSync(TimeDelta videoLessVoice) {
    streams.sync.align(videoLessVoice);
  }

  @Override
  public void onLiveVoice(TimeDelta position) {
    streams.voiceIn.setLivePosition(position);
  }

  @Override
  public PlayoutReport playout() {
    return streams.playout();
  }

  @Override
  public void onPeerPlayout(PlayoutReport report) {
    meter.setPeerPlayout(report);
  }

  @Override
  public PresenterListener presenter() {
    return streams.presenter;
  }

  private final class StreamsOwner implements Streams.Owner {
    @Override
    public void show(boolean presenter, Picture picture, Runnable onDrawn) {
      owner.show(new Feed(number, presenter), picture, onDrawn);
    }

    @Override
    public void onSpeaking(boolean speaking) {
      owner.execute(() -> change(now -> now.withSpeaking(speaking)));
    }

    @Override
    public void onFailure(Throwable failure) {
      owner.execute(() -> owner.report(new PhoneEvent.Trouble(Notice.of(failure))));
    }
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
