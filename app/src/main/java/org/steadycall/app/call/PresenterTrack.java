package org.steadycall.app.call;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.h264.Content;
import org.steadycall.media.h264.EncodedFrame;
import org.steadycall.media.h264.H264Profile;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.playout.LipSync;
import org.steadycall.transport.events.PresenterListener;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.events.VideoBudget;

/**
 * The camera beside a share, in both directions. Most calls have none, so each direction starts at
 * its first picture.
 */
final class PresenterTrack implements PresenterListener, AutoCloseable {
  private static final PictureSize SIZE = new PictureSize(320, 180);

  private final VideoOut out = new VideoOut();
  private final LipSync sync;
  private final Function<LipSync, VideoIn> newIn;
  private Optional<Runnable> startOut = Optional.empty();
  private @Nullable VideoIn in;
  private boolean closed;

  PresenterTrack(LipSync ofMainTrack, Function<LipSync, VideoIn> newIn) {
    sync = ofMainTrack.follower();
    this.newIn = newIn;
  }

  /** The peer takes this track. */
  synchronized void allow(
      H264Profile profile, Consumer<EncodedFrame> sink, Consumer<Throwable> onFailure) {
    startOut = Optional.of(() -> out.start(profile, SIZE, sink, onFailure));
  }

  synchronized void offer(Picture picture) {
    startOut.filter(any -> !closed).ifPresent(Runnable::run);
    startOut = Optional.empty();
    out.offer(picture, Content.CAMERA);
  }

  @Override
  public void onBudget(VideoBudget budget) {
    out.setBudget(budget);
  }

  @Override
  public void onKeyframeWanted() {
    out.requestKeyframe();
  }

  @Override
  public synchronized void onFrame(ReceivedFrame frame) {
    if (!closed) {
      in = in != null ? in : newIn.apply(sync);
      in.offer(frame);
    }
  }

  @Override
  public void onLipSync(TimeDelta videoLessVoice) {
    sync.align(videoLessVoice);
  }

  @Override
  public void close() {
    Optional<VideoIn> running;
    synchronized (this) {
      closed = true;
      running = Optional.ofNullable(in);
    }
    out.close();
    running.ifPresent(VideoIn::close);
  }
}
