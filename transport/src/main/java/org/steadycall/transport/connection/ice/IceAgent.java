package org.steadycall.transport.connection.ice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.stun.Stun;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/**
 * Finds a route to the peer, keeps asking whether it still wants our packets (RFC 7675), and looks
 * for another when it stops answering.
 */
public final class IceAgent {
  /** Ta, the least time between checks. */
  private static final TimeDelta CHECK_SPACING = millis(20);

  /** Shorter than RFC 7675's five seconds, so that a NAT's new mapping is noticed soon. */
  private static final TimeDelta CONSENT_INTERVAL = seconds(2);

  /** Longer than the gaps in any stream, so a route that is this quiet is checked at once. */
  private static final TimeDelta QUIET = millis(500);

  /** A quiet route whose check has no answer for this long is lost. */
  private static final TimeDelta CHECK_TIMEOUT = seconds(1);

  /** Media outlasts a mobile link's outages, and stops long before RFC 7675's thirty seconds. */
  private static final TimeDelta CONSENT_LASTS = seconds(7);

  private static final int ROLE_CONFLICT = 487;

  /** One end's credentials and candidates. */
  public record Side(Credentials credentials, List<Candidate> candidates) {}

  /** A route, and our address as the peer sees it. When either changes, the delays may too. */
  public record Path(Route route, InetSocketAddress seenAs) {}

  private final RandomGenerator random;
  private final BiConsumer<byte[], Route> wire;
  private final long tieBreaker;
  private final CheckList pairs = new CheckList();
  private Credentials local;
  private Credentials remote;
  private boolean controlling;
  private Timestamp nextCheckAt;
  private @Nullable CandidatePair selected;
  private boolean searching = true;

  public IceAgent(
      Side self,
      Side peer,
      boolean controlling,
      RandomGenerator random,
      BiConsumer<byte[], Route> wire,
      Timestamp now) {
    this.local = self.credentials();
    this.remote = peer.credentials();
    this.controlling = controlling;
    this.random = random;
    this.wire = wire;
    tieBreaker = random.nextLong();
    nextCheckAt = now;
    pairs.setLocal(self.candidates(), now);
    pairs.addRemote(peer.candidates(), now);
  }

  /** Where to send. A pair is used as soon as it works, before it is nominated (section 12.1). */
  public Optional<Route> route() {
    return Optional.ofNullable(selected).map(pair -> pair.route);
  }

  /** Empty until the peer answers, and again whenever it has stopped. */
  public Optional<Path> path() {
    return searching || selected == null
        ? Optional.empty()
        : Optional.of(new Path(selected.route, requireNonNull(selected.seenAs)));
  }

  /** Whether the route goes through a relay, ours or the peer's. */
  public boolean isRelayed() {
    return selected != null && (selected.route.relay().isPresent() || selected.remote.isRelayed());
  }

  /** Whether media may be sent. */
  public boolean hasConsent(Timestamp now) {
    return selected != null
        && (!selected.isWaiting() || CONSENT_LASTS.exceeds(now.since(selected.askedAt)));
  }

  /** Whether the far end of this route has shown that it knows the call's credentials. */
  public boolean trusts(Route route) {
    return pairs.get(route).filter(pair -> pair.checkedByPeer || pair.seenAs != null).isPresent();
  }

  /** To be told of each packet that is surely the peer's. */
  public void onHeard(Route route, Timestamp now) {
    pairs.get(route).ifPresent(pair -> pair.heardAt = now);
  }

  public void setLocal(List<Candidate> candidates, Timestamp now) {
    pairs.setLocal(candidates, now);
  }

  public void addRemote(List<Candidate> candidates, Timestamp now) {
    pairs.addRemote(candidates, now);
    preferBetter(now);
  }

  /** Checks every route anew (section 9). Media keeps to the old one meanwhile. */
  public void restart(Credentials own, Credentials peer, Timestamp now) {
    local = own;
    remote = peer;
    search(now);
  }

  /** Returns whether the message was the peer's own. */
  public boolean receive(byte[] data, Route from, Timestamp now) throws MalformedException {
    Stun message = Stun.parse(data);
    return message.type() == Stun.REQUEST
        ? onRequest(message, from, now)
        : onResponse(message, from, now);
  }

  public Timestamp nextDeadline() {
    return nextToCheck()
        .map(pair -> dueAt(pair).orLater(nextCheckAt))
        .orElse(Timestamp.NEVER)
        .orEarlier(lostAt());
  }

  public void poll(Timestamp now) {
    if (now.hasReached(lostAt())) {
      search(now);
    }
    if (now.hasReached(nextCheckAt)) {
      // The route in use does not wait its turn among those that are only being tried.
      Optional.ofNullable(selected)
          .filter(pair -> now.hasReached(dueAt(pair)))
          .or(() -> nextToCheck().filter(pair -> now.hasReached(dueAt(pair))))
          .ifPresent(pair -> check(pair, now));
    }
  }

  /** While the peer's packets still come, our checks may only be waiting in a long queue. */
  private Timestamp lostAt() {
    if (searching || selected == null || !selected.isWaiting()) {
      return Timestamp.NEVER;
    }
    Timestamp silent = selected.askedAt.orLater(selected.heardAt.plus(QUIET)).plus(CHECK_TIMEOUT);
    return silent.orEarlier(selected.askedAt.plus(CONSENT_LASTS));
  }

  private void search(Timestamp now) {
    searching = true;
    for (CandidatePair pair : pairs.all()) {
      pair.valid = pair.nominated = false;
      pair.trigger(now);
    }
  }

  private Optional<CandidatePair> nextToCheck() {
    // This runs for every packet, so it is a plain loop.
    CandidatePair next = null;
    for (CandidatePair pair : pairs.all()) {
      if (isWorthChecking(pair) && (next == null || dueAt(pair).isBefore(dueAt(next)))) {
        next = pair;
      }
    }
    return Optional.ofNullable(next);
  }

  private boolean isWorthChecking(CandidatePair pair) {
    if (searching || selected == null || pair.equals(selected)) {
      return true;
    }
    return !pair.valid
        && pair.hasTriesLeft()
        && (pair.checkedByPeer || pair.isShorterThan(selected));
  }

  private Timestamp dueAt(CandidatePair pair) {
    return pair.equals(selected) && !pair.isWaiting()
        ? pair.checkAt.orEarlier(pair.heardAt.plus(QUIET))
        : pair.checkAt;
  }

  private void check(CandidatePair pair, Timestamp now) {
    boolean inUse = pair.equals(selected);
    var check =
        new CandidatePair.Check(Stun.Transaction.random(random), controlling && inUse, controlling);
    Stun request =
        new Stun(Stun.REQUEST, check.transaction())
            .with(Stun.USERNAME, (remote.fragment() + ":" + local.fragment()).getBytes(UTF_8))
            .with(Stun.PRIORITY, (int) Candidate.PEER_REFLEXIVE_PRIORITY)
            .with(roleAttribute(), ByteBuffer.allocate(8).putLong(tieBreaker).array());
    if (check.nominates()) {
      request.with(Stun.USE_CANDIDATE, new byte[0]);
    }
    pair.onSent(check, inUse, now);
    nextCheckAt = now.plus(CHECK_SPACING);
    wire.accept(request.encode(remote.key()), pair.route);
  }

  private boolean onRequest(Stun request, Route from, Timestamp now) throws MalformedException {
    byte[] expectedUser = (local.fragment() + ":" + remote.fragment()).getBytes(UTF_8);
    if (!Arrays.equals(request.get(Stun.USERNAME).orElse(null), expectedUser)
        || !request.isSignedWith(local.key())) {
      return false;
    }
    if (keepsRoleAgainst(request)) {
      int code = (ROLE_CONFLICT / 100) << 8 | ROLE_CONFLICT % 100;
      wire.accept(
          new Stun(Stun.ERROR, request.transaction())
              .with(Stun.ERROR_CODE, code)
              .encode(local.key()),
          from);
      return true;
    }
    wire.accept(
        new Stun(Stun.SUCCESS, request.transaction())
            .with(Stun.XOR_MAPPED_ADDRESS, from.remote())
            .encode(local.key()),
        from);
    CandidatePair pair = pairs.learn(from, now);
    pair.checkedByPeer = true;
    pair.heardAt = now;
    pair.nominated |= !controlling && request.get(Stun.USE_CANDIDATE).isPresent();
    if (!pair.valid) {
      pair.trigger(now);
    }
    preferBetter(now);
    return true;
  }

  /** Settles a clash of roles (section 7.3.1.1): the larger tie-breaker controls. */
  private boolean keepsRoleAgainst(Stun request) throws MalformedException {
    Optional<byte[]> theirs = request.get(roleAttribute());
    if (theirs.isEmpty()) {
      return false;
    }
    boolean shouldControl = Long.compareUnsigned(tieBreaker, new Reader(theirs.get()).i64()) >= 0;
    boolean keeps = shouldControl == controlling;
    controlling = shouldControl;
    return keeps;
  }

  private boolean onResponse(Stun response, Route from, Timestamp now) throws MalformedException {
    CandidatePair pair = pairs.get(from).orElse(null);
    if (pair == null || !response.isSignedWith(remote.key())) {
      return false;
    }
    Optional<CandidatePair.Check> check = pair.claim(response.transaction());
    if (check.isPresent() && response.type() == Stun.SUCCESS) {
      pair.onSuccess(response.address(Stun.XOR_MAPPED_ADDRESS), now.plus(CONSENT_INTERVAL), now);
      if (searching) {
        select(pair, now); // The first to answer is likely the quickest.
      }
      preferBetter(now);
    } else if (check.isPresent() && response.errorCode().orElse(0) == ROLE_CONFLICT) {
      controlling = !check.get().controlling();
      pair.trigger(now);
    }
    return true;
  }

  private void preferBetter(Timestamp now) {
    for (CandidatePair pair : pairs.all()) {
      if (pair.valid
          && selected != null
          && (controlling ? pair.isShorterThan(selected) : overrules(pair, selected))) {
        select(pair, now);
      }
    }
  }

  /**
   * Firefox nominates every pair, and the highest priority wins (section 8.1.1). A pair that the
   * peer has left for another does not count.
   */
  private static boolean overrules(CandidatePair pair, CandidatePair inUse) {
    return pair.nominated
        && !inUse.heardAt.since(pair.heardAt).exceeds(QUIET)
        && (!inUse.nominated
            || pair.outranks(inUse)
            || pair.heardAt.since(inUse.heardAt).exceeds(QUIET));
  }

  private void select(CandidatePair pair, Timestamp now) {
    if (controlling && !pair.equals(selected)) {
      pair.trigger(now); // The next check nominates it.
    }
    selected = pair;
    searching = false;
  }

  private int roleAttribute() {
    return controlling ? Stun.ICE_CONTROLLING : Stun.ICE_CONTROLLED;
  }
}
