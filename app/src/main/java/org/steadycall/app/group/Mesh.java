package org.steadycall.app.group;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.steadycall.app.group.Seat.Stage;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.identity.Peer;

/**
 * One member's view of a full mesh. Each member tells its peers whom it is connected with, connects
 * with anyone whom they list, and carries the signalling between them. So nobody is in charge, and
 * anyone may go at any moment. After any call into it, call {@link #poll}, and again by {@link
 * #nextDeadline}.
 */
public final class Mesh<L extends Link> {
  /** Longer than a connection takes to give up by itself. */
  private static final TimeDelta ATTEMPT_TIMEOUT = seconds(20);

  /** Time for the others' rosters to show that someone has left. */
  private static final TimeDelta SETTLING = seconds(3);

  private static final TimeDelta RETRY_INTERVAL = seconds(10);

  /** What a mesh needs of its call. */
  public interface Host<L> {
    boolean refuses(Peer who);

    /** Starts to connect, by answering {@code offer}, or else by making one. Empty if it cannot. */
    Optional<L> connect(int seat, Peer who, Optional<String> offer);

    /** This member is one too many, and must leave. */
    void onNoRoom();
  }

  private final Member self;
  private final Host<L> host;
  private final List<Seat<L>> seats = new ArrayList<>();
  private int lastSeat;
  private int lastAttempt;

  public Mesh(Member self, Host<L> host) {
    this.self = self;
    this.host = host;
  }

  /** The others, in the order in which they became known. */
  public List<Seat<L>> seats() {
    return seats.stream().filter(seat -> seat.stage != Stage.LEAVING).toList();
  }

  /** The most people that all who are in the call allow. */
  public int limit() {
    return seats().stream().mapToInt(seat -> seat.most).reduce(self.most(), Math::min);
  }

  public boolean hasRoom() {
    return seats().size() + 1 < limit();
  }

  /**
   * Seats someone who has called a link of ours, or whose link is called. {@code link} is given the
   * seat's number.
   */
  public L admit(IntFunction<L> link) {
    Seat<L> seat = newSeat();
    seat.link = Optional.of(link.apply(seat.number()));
    return seat.link.get();
  }

  /** The link has proved the peer's key. */
  public void onConnected(L link, Peer who, boolean joinsGroups) {
    seatOf(link)
        .ifPresent(
            seat -> {
              seat.who = Optional.of(who);
              seat.joinsGroups = joinsGroups;
              seat.most = joinsGroups ? seat.most : 2;
              seat.stage = Stage.JOINING;
              seat.negotiated = true;
              seat.dueAt = Timestamp.NEVER;
            });
  }

  /** Until this, the peer is told of nobody, and nobody of the peer. */
  public void onTrusted(L link) {
    seatOf(link).ifPresent(seat -> seat.stage = Stage.LINKED);
  }

  public void setReconnecting(L link, boolean reconnecting) {
    seatOf(link).ifPresent(seat -> seat.reconnecting = reconnecting);
  }

  public void onClosed(L link, Timestamp now) {
    seatOf(link)
        .ifPresent(
            seat -> {
              seat.detach();
              seat.dueAt = now.plus(seat.stage == Stage.UNREACHABLE ? RETRY_INTERVAL : SETTLING);
              seat.stage = seat.stage == Stage.LINKED ? Stage.LEAVING : seat.stage;
              if (seat.member().isEmpty()) {
                seats.remove(seat);
              }
            });
  }

  /** Closes the link, and gives its seat up at once. */
  public void forget(L link) {
    seatOf(link).ifPresent(this::remove);
  }

  /** Sends one of a link's own signals to the member at its other end. */
  public void signal(L link, Signal signal) {
    seatOf(link).ifPresent(seat -> signal(seat, seat.attempt, signal));
  }

  public void onRoster(L link, GroupMessage.Roster roster) {
    seatOf(link)
        .ifPresent(
            seat -> {
              if (seat.id.isEmpty() && !identify(seat, roster.id())) {
                remove(seat);
              } else if (seat.has(roster.id())) {
                seat.most = roster.most();
                seat.theirRoster = roster.others();
              }
            });
  }

  public void onRelayed(L link, GroupMessage.Relayed message, Timestamp now) {
    Optional<Long> sender =
        seatOf(link).filter(seat -> seat.stage == Stage.LINKED).flatMap(seat -> seat.id);
    Optional<Seat<L>> other = seatOf(message.member()).filter(any -> sender.isPresent());
    if (message.arrived()) {
      other.ifPresent(seat -> onSignal(seat, message.attempt(), message.signal(), now));
    } else {
      other
          .filter(Seat::isLive)
          .ifPresent(
              seat ->
                  seat.send(
                      new GroupMessage.Relayed(
                          true, sender.orElseThrow(), message.attempt(), message.signal())));
    }
  }

  public Timestamp nextDeadline() {
    return seats.stream().map(seat -> seat.dueAt).reduce(Timestamp.NEVER, Timestamp::orEarlier);
  }

  public void poll(Timestamp now) {
    List<Member> staying = Member.withRoom(everyone());
    if (!staying.contains(self)) {
      host.onNoRoom();
      return;
    }
    for (Seat<L> seat : List.copyOf(seats)) {
      if (!seat.negotiated
          && seat.id
              .filter(id -> staying.stream().noneMatch(member -> member.id() == id))
              .isPresent()) {
        remove(seat);
      } else if (now.hasReached(seat.dueAt)) {
        onTimeout(seat, now);
      }
    }
    staying.stream()
        .filter(member -> !member.equals(self) && seatOf(member.id()).isEmpty())
        .forEach(member -> introduce(member, now));
    tellRoster(staying);
  }

  /** This member, its live peers, and theirs. */
  private Collection<Member> everyone() {
    var known = new HashMap<>(Map.of(self.id(), self));
    livePeers().forEach(member -> known.putIfAbsent(member.id(), member));
    seats.stream()
        .filter(Seat::isLive)
        .flatMap(seat -> seat.theirRoster.stream())
        .forEach(member -> known.putIfAbsent(member.id(), member));
    return known.values();
  }

  private List<Member> livePeers() {
    return seats.stream().filter(Seat::isLive).flatMap(seat -> seat.member().stream()).toList();
  }

  /** One who is too many may have no other way to learn that, and so is told of all who stay. */
  private void tellRoster(List<Member> staying) {
    for (Seat<L> seat : seats) {
      boolean isTooMany =
          seat.isLive() && seat.member().filter(member -> !staying.contains(member)).isPresent();
      var roster =
          new GroupMessage.Roster(
              self.id(),
              self.most(),
              isTooMany
                  ? staying.stream().filter(member -> !member.equals(self)).toList()
                  : livePeers());
      if (seat.stage == Stage.LINKED
          && seat.joinsGroups
          && !seat.told.equals(Optional.of(roster))) {
        seat.told = Optional.of(roster);
        seat.send(roster);
      }
    }
  }

  /**
   * Someone who has come by a link may have been introduced as well. Returns false if the id is
   * another's.
   */
  private boolean identify(Seat<L> seat, long id) {
    Optional<Seat<L>> twin = seatOf(id);
    if (id == self.id()
        || twin.filter(other -> other.stage == Stage.LINKED || !hasSameKey(other, seat.who))
            .isPresent()) {
      return false;
    }
    twin.ifPresent(this::remove);
    seat.id = Optional.of(id);
    return true;
  }

  /** Someone who is back after a crash takes the place of their dead link. */
  private void introduce(Member member, Timestamp now) {
    seats.stream()
        .filter(seat -> seat.reconnecting && hasSameKey(seat, Optional.of(member.who())))
        .toList()
        .forEach(this::remove);
    Seat<L> seat = newSeat();
    seat.id = Optional.of(member.id());
    seat.most = member.most();
    seat.who = Optional.of(member.who());
    attempt(seat, now);
  }

  private void onTimeout(Seat<L> seat, Timestamp now) {
    seat.closeLink();
    seat.stage = Stage.UNREACHABLE;
    attempt(seat, now);
  }

  private void attempt(Seat<L> seat, Timestamp now) {
    seat.dueAt = now.plus(ATTEMPT_TIMEOUT);
    if (host.refuses(seat.who.orElseThrow())) {
      seat.stage = Stage.REFUSED;
      signal(seat, 0, Signal.BYE);
    } else if (self.offersTo(seat.member().orElseThrow())) {
      connect(seat, ++lastAttempt, Optional.empty());
    }
  }

  private void connect(Seat<L> seat, int attempt, Optional<String> offer) {
    seat.attempt = attempt;
    seat.link = host.connect(seat.number(), seat.who.orElseThrow(), offer);
    seat.negotiated = offer.isPresent() && seat.link.isPresent();
  }

  /** A connection says its own goodbye, so a third member cannot end it. */
  private void onSignal(Seat<L> seat, int attempt, Signal signal, Timestamp now) {
    boolean isConnected = seat.dueAt.equals(Timestamp.NEVER);
    switch (signal.kind()) {
      case OFFER -> {
        if (!isConnected && seat.who.filter(host::refuses).isPresent()) {
          seat.stage = Stage.REFUSED;
          signal(seat, attempt, Signal.BYE);
        } else if (!isConnected || seat.reconnecting) {
          seat.closeLink();
          seat.stage = seat.stage == Stage.UNREACHABLE ? seat.stage : Stage.JOINING;
          seat.dueAt = now.plus(ATTEMPT_TIMEOUT);
          connect(seat, attempt, Optional.of(signal.body()));
        }
      }
      case BYE -> {
        if (!isConnected
            && seat.stage == Stage.JOINING
            && (attempt == 0 || attempt == seat.attempt)) {
          seat.closeLink();
          seat.dueAt = now.plus(SETTLING);
        }
      }
      case ANSWER, ICE ->
          seat.link
              .filter(any -> attempt == seat.attempt)
              .ifPresent(
                  link -> {
                    seat.negotiated = true;
                    link.receive(signal);
                  });
    }
  }

  /**
   * It goes through a third member if there is one, since the link itself may be what is broken.
   */
  private void signal(Seat<L> seat, int attempt, Signal signal) {
    seat.id.ifPresent(
        id ->
            seats.stream()
                .filter(third -> third.lists(id))
                .findFirst()
                .ifPresentOrElse(
                    third -> third.send(new GroupMessage.Relayed(false, id, attempt, signal)),
                    () ->
                        Optional.of(seat)
                            .filter(Seat::isLive)
                            .ifPresent(
                                direct ->
                                    direct.send(
                                        new GroupMessage.Relayed(
                                            true, self.id(), attempt, signal)))));
  }

  private Seat<L> newSeat() {
    var seat = new Seat<L>(++lastSeat);
    seats.add(seat);
    return seat;
  }

  private void remove(Seat<L> seat) {
    seat.closeLink();
    seats.remove(seat);
  }

  private static boolean hasSameKey(Seat<?> seat, Optional<Peer> who) {
    return seat.who.map(Peer::key).equals(who.map(Peer::key));
  }

  private Optional<Seat<L>> seatOf(L link) {
    return seats.stream().filter(seat -> seat.link.equals(Optional.of(link))).findFirst();
  }

  private Optional<Seat<L>> seatOf(long id) {
    return seats.stream().filter(seat -> seat.has(id)).findFirst();
  }
}
