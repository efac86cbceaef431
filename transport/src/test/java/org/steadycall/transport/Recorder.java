package org.steadycall.transport;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.steadycall.congestion.Parameters;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.events.NetworkEmulator;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.rtp.clock.NtpClock;

/** Keeps what a call tells its listener. */
public final class Recorder implements CallListener {
  final CompletableFuture<Video> connected = new CompletableFuture<>();
  public final CompletableFuture<CloseReason> ended = new CompletableFuture<>();
  final BlockingQueue<ReceivedFrame> frames = new LinkedBlockingQueue<>();
  public final BlockingQueue<MediaState> states = new LinkedBlockingQueue<>();
  final CompletableFuture<String> route = new CompletableFuture<>();
  volatile NetworkEmulator emulator = NetworkEmulator.NONE;

  public CallSetup setup() {
    return new CallSetup(
        Parameters.defaults(),
        NtpClock.start(),
        (payload, size, now) -> emulator.admit(payload, size, now),
        this);
  }

  @Override
  public void onConnected(Media media) {
    connected.complete(media.video());
  }

  @Override
  public void onRoute(String remote) {
    route.complete(remote);
  }

  @Override
  public void onEnded(CloseReason closeReason) {
    ended.complete(closeReason);
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    frames.add(frame);
  }

  @Override
  public void onPeerState(MediaState state) {
    states.add(state);
  }
}
