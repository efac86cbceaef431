package org.steadycall.app.devices;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/** The screen or window that is shared. Use it on the phone's thread only. */
final class ShareSlot implements Supervisor.Listener {
  /** What the slot tells the phone. */
  interface Owner extends Executor {
    /** Called on the capture's thread, which lends the picture. */
    void onPicture(Picture picture, Source source);

    /** It has given its first picture. */
    void onFlowing();

    /** It has failed, or what was shared is gone. */
    void onStopped(PhoneEvent why);
  }

  private final Hardware hardware;
  private final PictureSize largest;
  private final Owner owner;
  private final Supervisor supervisor;
  private volatile Optional<Source> showing = Optional.empty();

  ShareSlot(Hardware hardware, PictureSize largest, Owner owner) {
    this.hardware = hardware;
    this.largest = largest;
    this.owner = owner;
    supervisor = new Supervisor("share", owner, hardware.checkInterval(), this);
  }

  Supervisor supervisor() {
    return supervisor;
  }

  void follow(Optional<Source> shared) {
    if (supervisor.want(shared.map(source -> new Capture(this, source)))) {
      showing = Optional.empty();
    }
  }

  /** The source that last gave a picture. For any thread. */
  Optional<Source> showing() {
    return showing;
  }

  @Override
  public void onFailed(Throwable failure) {
    owner.onStopped(new PhoneEvent.Trouble(Notice.of(failure)));
  }

  private void pass(Picture picture, Source source, Lease lease) {
    if (!showing.equals(Optional.of(source))) {
      showing = Optional.of(source);
      lease.tell(owner::onFlowing);
    }
    owner.onPicture(picture, source);
  }

  private record Capture(ShareSlot slot, Source source) implements Supervisor.Job {
    /** A desktop may ask the user first, and a still screen may give no picture. */
    @Override
    public void run(Lease lease) {
      lease.expectStart(Lease.Silence.IGNORE);
      slot.hardware.film(
          source,
          Demand.inFull(slot.largest),
          new Playhead(),
          lease::isOver,
          picture -> lease.deliver(() -> slot.pass(picture, source, lease)));
      lease.tell(() -> slot.owner.onStopped(new PhoneEvent.Remark(new Notice.SourceEnded(source))));
    }
  }
}
