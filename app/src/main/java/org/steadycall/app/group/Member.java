package org.steadycall.app.group;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.steadycall.transport.identity.Peer;

/**
 * Someone in a call, from joining it to leaving it. One who calls again is a new member.
 *
 * @param id when they joined, in microseconds by their own clock
 * @param most the most people whom they will be in a call with, themselves included
 */
public record Member(long id, int most, Peer who) {
  /**
   * Each member encodes a picture for each of the others, which few uplinks and processors can do
   * for more.
   */
  public static final int MAX_PEOPLE = 4;

  /** An app answers a guest's browser. Otherwise the newer of two makes the offer. */
  boolean offersTo(Member other) {
    return who.guest() == other.who.guest() ? id > other.id : who.guest();
  }

  /**
   * Those who may stay, when several have been added at once. Every member comes to the same
   * result.
   */
  static List<Member> withRoom(Collection<Member> everyone) {
    var staying = new ArrayList<Member>();
    int most = MAX_PEOPLE;
    for (Member member : everyone.stream().sorted(Comparator.comparingLong(Member::id)).toList()) {
      if (staying.size() < Math.min(most, member.most)) {
        staying.add(member);
        most = Math.min(most, member.most);
      }
    }
    return staying;
  }
}
