package org.steadycall.app.call;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.contacts.AddressBook;
import org.steadycall.app.contacts.Trust;
import org.steadycall.app.conversation.Conversations;
import org.steadycall.app.conversation.Errands;
import org.steadycall.app.devices.MediaSink;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.group.GroupMessage;
import org.steadycall.app.group.Member;
import org.steadycall.app.group.Mesh;
import org.steadycall.app.group.Seat;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.stats.Sample;
import org.steadycall.app.tuning.Limit;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.Introduction;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.Faults;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.identity.SafetyCode;

/**
 * One call, with one other person or several. It ends when its last connection does. Use it on the
 * phone's thread only.
 */
public final class Call {
  /**
   * Those that are starting or ending included, so that no roster can make a call open more and
   * more.
   */
  private static final int MAX_CONNECTIONS = 2 * Member.MAX_PEOPLE;

  /** The phone, as a call sees it. Only {@link #show} is for other threads. */
  public interface Owner {
    CallSetup setupFor(CallListener listener);

    Trust trustOf(Fingerprint introduced);

    Tuning tuning();

    /** All that is not as usual just now. */
    Change unusualSettings();

    /** What each peer's statistics begin with. */
    Sample.Heading heading();

    /** Someone is trusted, and the devices are to feed that sink. */
    void onReleased(MediaSink sink);

    /** Someone has begun to send stereo. */
    void onStereo();

    /** What the call goes without, because the peer lacks it or we do. */
    Optional<Notice> whatIsMissing(CallListener.Media media);

    /** {@code onDrawn} is to be run once the picture is on the screen. */
    void show(Feed feed, Picture picture, Runnable onDrawn);

    void report(PhoneEvent event);
  }

  /** The parts of the phone that a call uses. */
  public record Parts(
      PhoneThread thread,
      LocalUser user,
      AddressBook book,
      Endpoint endpoint,
      SafetyCode safetyCode) {}

  /**
   * What a call is fixed to.
   *
   * @param most people in it, this end included
   * @param test whether the other side is this machine
   */
  public record Terms(
      int most, PictureSize largest, List<Limit> limits, Errands errands, boolean test) {}

  private final Parts parts;
  private final Terms terms;
  private final Owner owner;
  private final Mesh<Participant> mesh;
  private final Roll roll;
  private final Vetting vetting;
  private final Conversations conversations;
  private final Fanout fanout = new Fanout();

  /** Each connection that has not yet ended, those that the mesh has given up included. */
  private final List<Participant> participants = new ArrayList<>();

  private List<IceServer> borrowed = List.of();
  private Map<Integer, PictureSize> tiles = Map.of();
  private Optional<CallSummary> lastConnected = Optional.empty();
  private Runnable cancelTimer = () -> {};
  private boolean connected;
  private boolean ending;

  /** Whether the first roster has come. Anyone whom others add after that was not expected. */
  private boolean hasJoined;

  public Call(Parts parts, Terms terms, Owner owner) {
    this.parts = parts;
    this.terms = terms;
    this.owner = owner;
    long id = ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    mesh =
        new Mesh<>(
            new Member(id, terms.most(), new Peer(Optional.empty(), parts.user().key())),
            new Introductions());
    roll = new Roll(owner::report, parts.book()::nameOf, terms.test());
    vetting = new Vetting(parts, this::release);
    conversations = new Conversations(terms.errands(), parts.thread()::report);
  }

  /** Adds someone who has called, or is called. {@code name} stands until they are connected. */
  public void add(Trust trust, Optional<String> name, Function<Participant, PeerCall> connect) {
    Participant added = mesh.admit(seat -> newParticipant(Person.joining(seat, name), trust, true));
    Faults.runEach(
        failure -> onEnded(added, new Ending.Stopped(Notice.of(failure))),
        () -> added.attach(connect.apply(added)));
    update();
  }

  public List<Participant> participants() {
    return List.copyOf(participants);
  }

  public Conversations conversations() {
    return conversations;
  }

  /** Whether it has connected with anyone, and is not being hung up. */
  public boolean isOn() {
    return connected && !ending;
  }

  public boolean hasRoom() {
    return isOn() && !terms.test() && mesh.hasRoom();
  }

  /** Whether it is a group, with no room left. */
  public boolean isFull() {
    return !mesh.hasRoom() && mesh.limit() > 2;
  }

  public void tune(Tuning tuning) {
    participants.forEach(participant -> participant.tune(tuning));
  }

  public void note(Change change) {
    participants.stream()
        .filter(participant -> participant.who().isPresent())
        .forEach(participant -> participant.meter.note(change));
  }

  /** The size at which each person is shown. One who is left out has the whole view. */
  public void setTiles(Map<Integer, PictureSize> tiles) {
    this.tiles = tiles;
    participants.forEach(
        participant ->
            participant.showAt(Optional.ofNullable(tiles.get(participant.person().number()))));
  }

  /** Lets the media of someone who is held flow. */
  public void resume(int person) {
    withNumber(person).filter(participant -> participant.person().held()).ifPresent(this::release);
  }

  /** Takes someone's changed key for their own. */
  public void confirmKey(int person) {
    withNumber(person).ifPresent(vetting::confirm);
  }

  /** Ends the connection with one person, who is not connected with again unless they call. */
  public void drop(int person) {
    mesh.seats().stream()
        .filter(seat -> seat.number() == person)
        .flatMap(seat -> seat.who().stream())
        .forEach(vetting::refuse);
    withNumber(person).ifPresent(participant -> participant.hangUp(Ending.hungUp()));
  }

  /** Gives up a connection whose peer is calling anew. */
  public void forget(Participant lost) {
    mesh.forget(lost);
  }

  public void hangUp(Ending why) {
    ending = true;
    participants.forEach(participant -> participant.hangUp(why));
  }

  private Optional<Participant> withNumber(int person) {
    return mesh.seats().stream()
        .filter(seat -> seat.number() == person)
        .flatMap(seat -> seat.link().stream())
        .findFirst();
  }

  private Participant newParticipant(Person person, Trust trust, boolean expected) {
    var participant =
        new Participant(
            new Events(),
            person,
            trust,
            terms.limits(),
            line -> conversations.with(person.number(), line, expected));
    participants.add(participant);
    return participant;
  }

  private void onConnected(Participant participant, CallListener.Media media) {
    Peer who = media.peer();
    if (!media.joinsGroups() && connected && participants.size() > 1) {
      participant.hangUp(Ending.Plain.CANNOT_JOIN_A_GROUP);
      return;
    }
    participant.streams.start(participant.peer(), media, terms.largest());
    if (!connected) {
      connected = true;
      owner.report(new PhoneEvent.Connected(media, terms.test()));
    }
    borrowed = borrowed.isEmpty() ? participant.peer().borrowedServers() : borrowed;
    mesh.onConnected(participant, who, media.joinsGroups());
    participant.tune(owner.tuning());
    participant.meter.note(owner.unusualSettings());
    vetting.meet(participant, who);
    owner.whatIsMissing(media).map(PhoneEvent.Remark::new).ifPresent(owner::report);
  }

  private void release(Participant participant) {
    if (!ending && !participant.isHangingUp()) {
      participant.streams.release();
      participant.conversation.open(participant.who().orElseThrow().guest());
      fanout.add(participant.streams);
      owner.onReleased(fanout);
      mesh.onTrusted(participant);
      participant.change(now -> now.withHeld(false));
      setTiles(tiles);
    }
  }

  /** An attempt that the mesh made is told of by how the person stands, and not by its end. */
  private void onEnded(Participant participant, Ending why) {
    fanout.remove(participant.streams);
    participants.remove(participant);
    mesh.onClosed(participant, Threads.now());
    CallSummary summary = participant.finish(why);
    Faults.runEach(Faults::log, () -> conversations.close(participant.conversation));
    boolean wasConnected = summary.figures().isPresent();
    if (participants.isEmpty()) {
      ending = true;
      cancelTimer.run();
      owner.report(
          new PhoneEvent.Ended(
              lastConnected
                  .filter(any -> !wasConnected)
                  .orElseGet(() -> roll.conclude(participant, summary))));
      return;
    }
    if (wasConnected) {
      lastConnected = Optional.of(roll.conclude(participant, summary));
    }
    if (wasConnected || !participant.wasIntroduced()) {
      roll.onLeft(participant, summary);
    }
    update();
  }

  private void update() {
    if (!isOn()) {
      return;
    }
    mesh.poll(Threads.now());
    roll.keepOnly(
        Stream.concat(
                mesh.seats().stream().map(Seat::number),
                participants.stream().map(participant -> participant.person().number()))
            .collect(Collectors.toSet()));
    roll.update(mesh.seats());
    cancelTimer.run();
    Timestamp due = mesh.nextDeadline();
    cancelTimer =
        due.equals(Timestamp.NEVER)
            ? () -> {}
            : parts.thread().after(due.since(Threads.now()), this::update);
  }

  private final class Introductions implements Mesh.Host<Participant> {

    @Override
    public boolean refuses(Peer who) {
      return vetting.refuses(who);
    }

    @Override
    public Optional<Participant> connect(int seat, Peer who, Optional<String> offer) {
      if (participants.size() >= MAX_CONNECTIONS) {
        return Optional.empty();
      }
      Participant participant =
          newParticipant(Person.joining(seat, who.name()), owner.trustOf(who.key()), !hasJoined);
      var introduction =
          new Introduction(
              parts.endpoint(),
              who.key(),
              borrowed,
              signal -> parts.thread().execute(() -> mesh.signal(participant, signal)));
      participant.setIntroduction(introduction);
      CallSetup setup = owner.setupFor(participant);
      Optional<PeerCall> call =
          offer.isPresent()
              ? introduction.answer(offer.get(), setup)
              : Optional.of(introduction.offer(setup));
      call.ifPresentOrElse(
          participant::attach, () -> participant.onEnded(CloseReason.HangUp.LOCAL));
      return call.map(any -> participant);
    }

    @Override
    public void onNoRoom() {
      hangUp(Ending.Plain.NO_ROOM);
    }
  }

  private final class Events implements Participant.Owner {
    @Override
    public void execute(Runnable task) {
      parts.thread().execute(task);
    }

    @Override
    public void show(Feed feed, Picture picture, Runnable onDrawn) {
      owner.show(feed, picture, onDrawn);
    }

    @Override
    public void report(PhoneEvent event) {
      owner.report(event);
    }

    @Override
    public void onRinging() {
      if (!connected) {
        owner.report(new PhoneEvent.Connecting("Ringing…"));
      }
    }

    @Override
    public void onConnected(Participant participant, CallListener.Media media) {
      Call.this.onConnected(participant, media);
    }

    @Override
    public void onChanged(Participant participant) {
      mesh.setReconnecting(
          participant, participant.person().presence() == Person.Presence.RECONNECTING);
      update();
    }

    @Override
    public void onStereo() {
      owner.onStereo();
    }

    @Override
    public void onStats(Participant participant, SendStats stats) {
      owner.report(
          new PhoneEvent.Measured(
              participant.person().number(),
              participant.meter.sample(stats, roll.labelOf(participant), owner::heading)));
    }

    @Override
    public void onMessage(Participant participant, GroupMessage message) {
      if (message instanceof GroupMessage.Tile tile) {
        participant.onTile(tile.size());
      } else if (message instanceof GroupMessage.Roster roster) {
        mesh.onRoster(participant, roster);
      } else if (isOn()) {
        mesh.onRelayed(participant, (GroupMessage.Relayed) message, Threads.now());
      }
      update();
      hasJoined |= message instanceof GroupMessage.Roster;
    }

    @Override
    public void onEnded(Participant participant, Ending why) {
      Call.this.onEnded(participant, why);
    }
  }
}
