package org.steadycall.app.group;

import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.identity.Peer;

/** One other person's place in the call. It outlasts the attempts to connect with them. */
public final class Seat<L extends Link> {
  /** How this end stands with them. */
  public enum Stage {
    JOINING,
    /** Connected, and trusted. */
    LINKED,
    /** The link has ended, and the others have yet to say whether the person is still there. */
    LEAVING,
    /** They are in the call, and no link could be made. It is tried again now and then. */
    UNREACHABLE,
    /** They are in the call, and this end wants no link with them. */
    REFUSED
  }

  private final int number;
  Stage stage = Stage.JOINING;
  Optional<L> link = Optional.empty();
  Optional<Peer> who = Optional.empty();

  /** Empty for someone who has come by a link, until their first roster. */
  Optional<Long> id = Optional.empty();

  int most = Member.MAX_PEOPLE;
  boolean joinsGroups = true;
  boolean reconnecting;

  /** Whether the offer has been answered, after which the attempt needs nobody else. */
  boolean negotiated;

  int attempt;
  Timestamp dueAt = Timestamp.NEVER;
  List<Member> theirRoster = List.of();
  Optional<GroupMessage.Roster> told = Optional.empty();

  Seat(int number) {
    this.number = number;
  }

  /** From 1, and never used again in the call. */
  public int number() {
    return number;
  }

  public Stage stage() {
    return stage;
  }

  public Optional<L> link() {
    return link;
  }

  public Optional<Peer> who() {
    return who;
  }

  Optional<Member> member() {
    return id.flatMap(known -> who.map(peer -> new Member(known, most, peer)));
  }

  boolean has(long memberId) {
    return id.equals(Optional.of(memberId));
  }

  boolean isLive() {
    return stage == Stage.LINKED && !reconnecting;
  }

  boolean lists(long memberId) {
    return isLive() && theirRoster.stream().anyMatch(member -> member.id() == memberId);
  }

  void send(GroupMessage message) {
    link.ifPresent(open -> open.send(message));
  }

  /** Forgets the link, and all that came over it. */
  void detach() {
    link = Optional.empty();
    reconnecting = negotiated = false;
    theirRoster = List.of();
    told = Optional.empty();
  }

  void closeLink() {
    link.ifPresent(Link::close);
    detach();
  }
}
