package org.steadycall.transport.connection.ice;

import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.steadycall.congestion.units.Timestamp;

/** The routes that the two ends' candidates allow. */
final class CheckList {
  /** A bound on the addresses that a peer can make us send to. */
  private static final int MAX_REMOTE = 16;

  private static final int MAX_PAIRS = 64;

  private final Map<Route, CandidatePair> pairs = new LinkedHashMap<>();
  private final Map<InetSocketAddress, Candidate> remote = new LinkedHashMap<>();
  private List<Candidate> local = List.of();

  Collection<CandidatePair> all() {
    return pairs.values();
  }

  Optional<CandidatePair> get(Route route) {
    return Optional.ofNullable(pairs.get(route));
  }

  /** Replaces this end's candidates. A route through a relay that is gone fails by itself. */
  void setLocal(List<Candidate> candidates, Timestamp now) {
    local = candidates;
    form(now);
  }

  /** The oldest of the peer's candidates give way to these. */
  void addRemote(List<Candidate> candidates, Timestamp now) {
    candidates.stream()
        .sorted(
            Comparator.comparing(Candidate::isRelayed)
                .thenComparingLong(Candidate::priority)
                .reversed())
        .limit(MAX_REMOTE)
        .sorted(Comparator.comparingLong(Candidate::priority).reversed())
        .forEach(
            candidate -> {
              remote.remove(candidate.address());
              remote.put(candidate.address(), candidate);
            });
    while (remote.size() > MAX_REMOTE) {
      remote.remove(remote.keySet().iterator().next());
    }
    form(now);
  }

  /** The pair of a route on which the peer's check came. */
  CandidatePair learn(Route route, Timestamp now) {
    CandidatePair known = pairs.get(route);
    return known != null
        ? known
        : add(
            route,
            remote.getOrDefault(route.remote(), Candidate.peerReflexive(route.remote())),
            now);
  }

  private void form(Timestamp now) {
    for (Candidate theirs : remote.values()) {
      for (Candidate ours : local) {
        var route =
            new Route(
                Optional.of(ours).filter(Candidate::isRelayed).map(Candidate::address),
                theirs.address());
        CandidatePair known = pairs.get(route);
        if (known != null) {
          known.remote = theirs; // Its check may have come before its candidate did.
        } else if (ours.canReach(theirs)) {
          add(route, theirs, now);
        }
      }
    }
  }

  private CandidatePair add(Route route, Candidate theirs, Timestamp now) {
    if (pairs.size() >= MAX_PAIRS) {
      all().stream()
          .min(
              Comparator.comparing((CandidatePair pair) -> pair.valid)
                  .thenComparing(pair -> pair.heardAt))
          .ifPresent(stalest -> pairs.remove(stalest.route));
    }
    long ownDetour =
        local.stream()
            .filter(ours -> route.relay().equals(Optional.of(ours.address())))
            .mapToLong(Candidate::detour)
            .sum();
    var pair = new CandidatePair(route, ownDetour, theirs, now);
    pairs.put(route, pair);
    return pair;
  }
}
