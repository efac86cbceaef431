package org.steadycall.transport;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.steadycall.congestion.Parameters;
import org.steadycall.transport.clock.NtpClock;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.Ending;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.SendStats;
import org.steadycall.transport.events.Shaper;
import org.steadycall.transport.events.VideoBudget;

/** Keeps what a call tells its listener. */
public final class Recorder implements CallListener {
  final CompletableFuture<Video> connected = new CompletableFuture<>();
  public final CompletableFuture<Ending> ended = new CompletableFuture<>();
  final BlockingQueue<ReceivedFrame> frames = new LinkedBlockingQueue<>();
  volatile Shaper shaper = Shaper.NONE;

  public CallSetup setup() {
    return new CallSetup(
        Parameters.defaults(),
        NtpClock.start(),
        (payload, size, now) -> shaper.admit(payload, size, now),
        this);
  }

  @Override
  public void onRinging() {}

  @Override
  public void onConnected(Video video) {
    connected.complete(video);
  }

  @Override
  public void onEnded(Ending ending) {
    ended.complete(ending);
  }

  @Override
  public void onFrame(ReceivedFrame frame) {
    frames.add(frame);
  }

  @Override
  public void onBudget(VideoBudget budget) {}

  @Override
  public void onKeyframeWanted() {}

  @Override
  public void onStats(SendStats update) {}
}
