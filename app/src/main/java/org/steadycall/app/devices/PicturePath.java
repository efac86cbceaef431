package org.steadycall.app.devices;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.media.camera.Source;
import org.steadycall.media.h264.Content;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.events.MediaState;

/**
 * Takes each picture from the camera and the screen to the call, the recording and the preview. Use
 * it on the phone's thread only.
 */
final class PicturePath {
  /** What the path needs of the devices. The first two are asked on the cameras' threads. */
  interface Owner {
    SendPolicy policy();

    Optional<MediaSink> sink();

    /** Which pictures are running has changed. */
    void onChanged();

    void onSharingStopped();
  }

  final CameraSlot camera;
  final ShareSlot share;
  private final Owner owner;
  private final Executor thread;
  private final PhoneListener listener;
  private final RecorderSlot recording;
  private volatile Optional<Source> filming = Optional.empty();
  private Optional<Source> previewed = Optional.empty();

  PicturePath(
      Hardware hardware,
      DeviceOptions options,
      RecorderSlot recording,
      Executor thread,
      PhoneListener listener,
      Owner owner) {
    this.owner = owner;
    this.thread = thread;
    this.listener = listener;
    this.recording = recording;
    var sources = new Sources();
    camera = new CameraSlot(hardware, options, sources);
    share = new ShareSlot(hardware, options.largest(), sources);
  }

  void follow(SendPolicy policy) {
    camera.follow(policy);
    share.follow(policy.shared());
    if (!previewed.equals(filming.or(this::presented))) {
      tellOfPreview();
    }
  }

  MediaState.Picture mainPicture() {
    return presented().isPresent()
        ? MediaState.Picture.SCREEN
        : isFilming() ? MediaState.Picture.CAMERA : MediaState.Picture.OFF;
  }

  boolean isFilming() {
    return filming.isPresent();
  }

  /** What is shared, once it gives pictures. */
  private Optional<Source> presented() {
    return share.showing().filter(owner.policy()::passes);
  }

  /** The preview has the camera, or else what is shared. */
  private void tellOfPreview() {
    previewed = filming.or(this::presented);
    listener.onEvent(new PhoneEvent.CameraReady(previewed));
  }

  private final class Sources implements CameraSlot.Owner, ShareSlot.Owner {
    @Override
    public void execute(Runnable task) {
      thread.execute(task);
    }

    /** What is shared takes the main track, and the camera then goes beside it. */
    @Override
    public void onPicture(Picture picture, Source source) {
      if (!owner.policy().passes(source)) {
        return;
      }
      boolean isPresenter = !source.isShared() && presented().isPresent();
      if (isPresenter) {
        owner.sink().ifPresent(sink -> sink.offerPresenter(picture));
      } else {
        owner
            .sink()
            .ifPresent(
                sink -> sink.offer(picture, source.isShared() ? Content.SCREEN : Content.CAMERA));
      }
      recording.show(isPresenter ? Feed.OWN_PRESENTER : Feed.OWN, picture);
      if (!source.isShared() || filming.isEmpty()) {
        listener.onPreview(picture);
      }
    }

    @Override
    public void report(PhoneEvent event) {
      if (event instanceof PhoneEvent.CameraReady ready) {
        filming = ready.source();
        tellOfPreview();
      } else {
        filming = event instanceof PhoneEvent.Impaired ? Optional.empty() : filming;
        listener.onEvent(event);
      }
      owner.onChanged();
    }

    @Override
    public void onFlowing() {
      owner.onChanged();
    }

    @Override
    public void onStopped(PhoneEvent why) {
      listener.onEvent(why);
      owner.onSharingStopped();
    }
  }
}
