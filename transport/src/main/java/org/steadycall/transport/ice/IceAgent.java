package org.steadycall.transport.ice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.stun.Stun;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** Finds a path to the peer, and keeps asking whether it still wants our packets (RFC 7675). */
public final class IceAgent {
  /** Ta, the least time between checks. */
  private static final TimeDelta CHECK_SPACING = millis(20);

  /** Shorter than RFC 7675's five seconds, so that a silent peer is noticed soon. */
  private static final TimeDelta CONSENT_INTERVAL = seconds(2);

  /** A bound on the addresses that a peer can make us send to. */
  private static final int MOST_PAIRS = 32;

  private static final byte[] ROLE_CONFLICT = {0, 0, 4, 87};

  private final Credentials local;
  private final Credentials remote;
  private final RandomGenerator random;
  private final BiConsumer<byte[], InetSocketAddress> wire;
  private final long tieBreaker;
  private final Map<InetSocketAddress, Pair> pairs = new LinkedHashMap<>();
  private final Set<InetSocketAddress> proven = new HashSet<>();
  private boolean controlling;
  private Timestamp nextCheckAt;
  private @Nullable Pair selected;

  /** One end's credentials and candidates. */
  public record Side(Credentials credentials, List<Candidate> candidates) {}

  public IceAgent(
      Side self,
      Side peer,
      boolean controlling,
      RandomGenerator random,
      BiConsumer<byte[], InetSocketAddress> wire,
      Timestamp now) {
    this.local = self.credentials();
    this.remote = peer.credentials();
    this.controlling = controlling;
    this.random = random;
    this.wire = wire;
    tieBreaker = random.nextLong();
    nextCheckAt = now;
    peer.candidates().stream()
        .filter(theirs -> self.candidates().stream().anyMatch(ours -> ours.canReach(theirs)))
        .sorted(Comparator.comparingLong(Candidate::priority).reversed())
        .limit(MOST_PAIRS / 2)
        .forEach(theirs -> pairs.putIfAbsent(theirs.address(), new Pair(theirs, now)));
  }

  /** Where to send. A pair is used as soon as it works, before it is nominated (section 12.1). */
  public Optional<InetSocketAddress> route() {
    return Optional.ofNullable(selected).map(pair -> pair.remote.address());
  }

  /** Whether this address has shown that it knows the call's credentials. */
  public boolean trusts(InetSocketAddress address) {
    return proven.contains(address);
  }

  /** Returns whether the message was the peer's own. */
  public boolean receive(byte[] data, InetSocketAddress from, Timestamp now)
      throws MalformedException {
    Stun message = Stun.parse(data);
    return message.type() == Stun.REQUEST
        ? onRequest(message, from, now)
        : onResponse(message, from, now);
  }

  public Timestamp nextDeadline() {
    return nextToCheck().map(pair -> pair.checkAt.orLater(nextCheckAt)).orElse(Timestamp.NEVER);
  }

  public void poll(Timestamp now) {
    if (now.hasReached(nextDeadline())) {
      nextToCheck().ifPresent(pair -> check(pair, now));
      nextCheckAt = now.plus(CHECK_SPACING);
    }
  }

  private Optional<Pair> nextToCheck() {
    boolean settled = selected != null && selected.nominated;
    return pairs.values().stream()
        .filter(pair -> pair.equals(selected) || (!pair.valid && (!settled || pair.nominated)))
        .min(Comparator.comparing(pair -> pair.checkAt));
  }

  private void check(Pair pair, Timestamp now) {
    var check =
        new Pair.Check(
            Stun.Transaction.random(random), controlling && pair.equals(selected), controlling);
    Stun request =
        new Stun(Stun.REQUEST, check.transaction())
            .with(Stun.USERNAME, (remote.fragment() + ":" + local.fragment()).getBytes(UTF_8))
            .with(
                Stun.PRIORITY,
                ByteBuffer.allocate(4).putInt((int) Candidate.PEER_REFLEXIVE_PRIORITY).array())
            .with(roleAttribute(), ByteBuffer.allocate(8).putLong(tieBreaker).array());
    if (check.nominates()) {
      request.with(Stun.USE_CANDIDATE, new byte[0]);
    }
    pair.onSent(check, now);
    wire.accept(request.encode(remote.password()), pair.remote.address());
  }

  private boolean onRequest(Stun request, InetSocketAddress from, Timestamp now)
      throws MalformedException {
    byte[] expectedUser = (local.fragment() + ":" + remote.fragment()).getBytes(UTF_8);
    if (!Arrays.equals(request.get(Stun.USERNAME).orElse(null), expectedUser)
        || !request.isSignedWith(local.password())) {
      return false;
    }
    if (keepsRoleAgainst(request)) {
      wire.accept(
          new Stun(Stun.ERROR, request.transaction())
              .with(Stun.ERROR_CODE, ROLE_CONFLICT)
              .encode(local.password()),
          from);
      return true;
    }
    if (!pairs.containsKey(from) && pairs.size() >= MOST_PAIRS) {
      return false;
    }
    wire.accept(
        new Stun(Stun.SUCCESS, request.transaction())
            .withMappedAddress(from)
            .encode(local.password()),
        from);
    proven.add(from);
    Pair pair =
        pairs.computeIfAbsent(
            from,
            address -> new Pair(new Candidate(address, Candidate.PEER_REFLEXIVE_PRIORITY), now));
    if (!controlling && request.get(Stun.USE_CANDIDATE).isPresent()) {
      pairs.values().forEach(other -> other.nominated = other.equals(pair));
    }
    if (!pair.valid) {
      pair.trigger(now);
    } else if (pair.nominated) {
      selected = pair;
    }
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

  private boolean onResponse(Stun response, InetSocketAddress from, Timestamp now) {
    Pair pair = pairs.get(from);
    if (pair == null || !response.isSignedWith(remote.password())) {
      return false;
    }
    Optional<Pair.Check> check = pair.claim(response.transaction());
    if (check.isPresent() && response.type() == Stun.SUCCESS) {
      onSuccess(pair, check.get(), now);
    } else if (check.isPresent() && isRoleConflict(response)) {
      controlling = !check.get().controlling();
      pair.trigger(now);
    }
    return check.isPresent();
  }

  private void onSuccess(Pair pair, Pair.Check check, Timestamp now) {
    proven.add(pair.remote.address());
    pair.valid = true;
    pair.nominated |= check.nominates();
    if (selected == null || pair.nominated) {
      selected = pair; // The first to answer is likely the quickest.
    }
    if (controlling && !pair.nominated) {
      pair.trigger(now);
    } else {
      pair.checkAt = now.plus(CONSENT_INTERVAL);
    }
  }

  private static boolean isRoleConflict(Stun response) {
    return response
        .get(Stun.ERROR_CODE)
        .filter(code -> Arrays.equals(Arrays.copyOf(code, 4), ROLE_CONFLICT))
        .isPresent();
  }

  private int roleAttribute() {
    return controlling ? Stun.ICE_CONTROLLING : Stun.ICE_CONTROLLED;
  }
}
