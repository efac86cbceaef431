package org.steadycall.transport.signalling;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.sdp.IceFragment;
import org.steadycall.transport.signalling.sdp.LocalDescription;
import org.steadycall.transport.signalling.sdp.NegotiatedSession;
import org.steadycall.transport.signalling.sdp.RemoteDescription;
import org.steadycall.transport.signalling.sdp.TransportDescription;
import org.steadycall.transport.wire.MalformedException;

/** One call's offer and answer, and the candidates and restarts that follow them. */
public final class Negotiation {
  /** What a negotiation leads to. */
  public interface Host {
    /** Returns the agent of the connection that it has made. */
    IceAgent connect(IceAgent.Side self, NegotiatedSession agreed, Timestamp now);

    void end(CloseReason closeReason);
  }

  /** Any message may be lost, so the candidates are told this often while there is no route. */
  private static final TimeDelta REPEAT_INTERVAL = seconds(1);

  private final SignallingChannel signalling;
  private final Peer self;
  private final Optional<CallLink> callBack;
  private final Optional<Fingerprint> pinned;
  private final RandomGenerator random;
  private final Host host;
  private final LocalSsrcs ssrcs;
  private Credentials own;
  private List<Candidate> told = List.of();
  private boolean described;
  private Timestamp repeatAt = Timestamp.NEVER;
  private String mid = "0";
  private @Nullable IceAgent ice;
  private @Nullable Credentials theirs;
  private @Nullable Credentials theirsBefore;

  /** {@code pinned} is the key that the link says the other side has. */
  public Negotiation(
      SignallingChannel signalling,
      Peer self,
      Optional<CallLink> callBack,
      Optional<Fingerprint> pinned,
      RandomGenerator random,
      Host host) {
    this.signalling = signalling;
    this.self = self;
    this.callBack = callBack;
    this.pinned = pinned;
    this.random = random;
    this.host = host;
    ssrcs = LocalSsrcs.random(random);
    own = Credentials.random(random);
  }

  /** Sends this end's description when the channel is ready for it, and then each change. */
  public void update(List<Candidate> candidates, boolean gathered, Timestamp now) {
    repeatIfUnconnected(now);
    if (described ? candidates.equals(told) : !gathered && !signalling.trickles()) {
      return;
    }
    told = candidates;
    if (!described) {
      described = true;
      describe(now);
      return;
    }
    if (ice != null) {
      ice.setLocal(candidates, now);
    }
    tellCandidates();
  }

  public Timestamp nextDeadline() {
    return repeatAt;
  }

  private void repeatIfUnconnected(Timestamp now) {
    if (ice == null || ice.path().isPresent()) {
      repeatAt = Timestamp.NEVER;
    } else if (now.hasReached(repeatAt)) {
      repeatAt = now.plus(REPEAT_INTERVAL);
      tellCandidates();
    } else {
      repeatAt = repeatAt.orEarlier(now.plus(REPEAT_INTERVAL));
    }
  }

  private void tellCandidates() {
    signalling.sendIce(IceFragment.format(side(), mid));
  }

  public void onAnswer(String sdp, Timestamp now) {
    try {
      RemoteDescription answer = RemoteDescription.parse(sdp);
      if (pinned.isPresent() && !pinned.get().equals(answer.who().key())) {
        host.end(CloseReason.Failure.KEY_DIFFERS_FROM_LINK);
      } else {
        connect(answer.asAnswer(ssrcs), now);
      }
    } catch (MalformedException | RemoteDescription.NoMediaException e) {
      host.end(new CloseReason.BadAnswer(e));
    }
  }

  /**
   * New credentials are a restart, which only a caller starts. The last ones are an old message.
   */
  public void onIce(IceAgent.Side peer, Timestamp now) {
    if (ice == null || peer.credentials().equals(theirsBefore)) {
      return;
    }
    if (signalling instanceof Answering && !peer.credentials().equals(theirs)) {
      theirsBefore = theirs;
      theirs = peer.credentials();
      own = Credentials.random(random);
      ice.restart(own, theirs, now);
      tellCandidates();
    }
    ice.addRemote(peer.candidates(), now);
  }

  private void describe(Timestamp now) {
    var description = new TransportDescription(side(), signalling.trickles(), self);
    if (signalling instanceof Answering ring) {
      NegotiatedSession agreed = ring.offer().asOffer(ssrcs);
      mid = ring.offer().mid();
      signalling.describe(LocalDescription.answer(ring.offer(), description, agreed));
      connect(agreed, now);
    } else {
      signalling.describe(LocalDescription.offer(description, ssrcs, callBack.map(CallLink::link)));
    }
  }

  private void connect(NegotiatedSession agreed, Timestamp now) {
    theirs = agreed.peer().ice().credentials();
    ice = host.connect(side(), agreed, now);
    repeatAt = now.plus(REPEAT_INTERVAL);
  }

  private IceAgent.Side side() {
    return new IceAgent.Side(own, told);
  }
}
