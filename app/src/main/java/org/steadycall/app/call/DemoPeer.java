package org.steadycall.app.call;

import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.UserException;
import org.steadycall.transport.CallSetup;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.PeerCall;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.events.PlayoutReport;
import org.steadycall.transport.events.PresenterListener;
import org.steadycall.transport.events.ReceiveStats;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.ReceivedVoice;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.clock.NtpClock;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * A call to this machine, between two endpoints on loopback that know of no server. The far one
 * answers at once and sends nothing; what it receives is shown and played as the other side's.
 */
public final class DemoPeer implements CallListener, AutoCloseable {
  private final Endpoint caller;
  private final Endpoint callee;
  private final Participant near;
  private volatile @Nullable PeerCall far;

  public DemoPeer(Identity identity, Optional<InetAddress> bind, Participant near) {
    Optional<InetAddress> loopback =
        bind.filter(given -> !given.isAnyLocalAddress())
            .or(() -> Optional.of(InetAddress.getLoopbackAddress()));
    caller = new Endpoint(identity, loopback);
    callee = new Endpoint(identity, loopback);
    this.near = near;
  }

  public PeerCall dial(CallSetup setup, Executor phone) {
    try {
      DirectLink link =
          callee.listen(
              ring -> {
                PeerCall leg =
                    ring.accept(
                        new CallSetup(
                            Parameters.defaults(), NtpClock.start(), NetworkEmulator.NONE, this));
                far = leg;
                phone.execute(() -> near.streams.receiveFrom(leg));
              });
      return caller.dial(link, setup);
    } catch (IOException e) {
      throw UserException.couldNot("open a port for the test call", e);
    }
  }

  @Override
  public void onStats(ReceiveStats stats) {
    near.onStats(stats);
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    near.onFrame(frame);
  }

  @Override
  public void onVoice(ReceivedVoice voice) {
    near.onVoice(voice);
  }

  @Override
  public void onLipSync(TimeDelta videoLessVoice) {
    near.onLipSync(videoLessVoice);
  }

  @Override
  public void onLiveVoice(TimeDelta position) {
    near.onLiveVoice(position);
  }

  @Override
  public PlayoutReport playout() {
    return near.playout();
  }

  @Override
  public void onPeerState(MediaState state) {
    near.onPeerState(state);
  }

  /** The far end only receives, so it must not steer the near end's encoder. */
  @Override
  public PresenterListener presenter() {
    return new PresenterListener() {
      @Override
      public void onFrame(ReceivedFrame frame) {
        near.presenter().onFrame(frame);
      }

      @Override
      public void onLipSync(TimeDelta videoLessVoice) {
        near.presenter().onLipSync(videoLessVoice);
      }
    };
  }

  /** Messages and files come back as the other side's. */
  @Override
  public void onData(DataMessage message) {
    Optional.ofNullable(far)
        .filter(any -> message.channel() != DataMessage.Channel.GROUP)
        .ifPresent(
            leg -> {
              var unused = leg.send(List.of(message));
            });
  }

  @Override
  public void close() {
    caller.close();
    callee.close();
  }
}
