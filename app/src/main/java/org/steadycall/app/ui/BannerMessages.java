package org.steadycall.app.ui;

import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.desktop.FileOpener;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.ui.kit.Banner;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;

/** Puts what the phone reports on the banner, and takes it off again when its cause is over. */
final class BannerMessages {
  private final Banner banner;
  private final Controls controls;

  BannerMessages(Banner banner, Session session) {
    this.banner = banner;
    controls = session.controls();
    session.view().onSwap(sentence -> banner.tell(Knob.THRESHOLD, sentence));
  }

  void warn(String sentence) {
    banner.warn(sentence, sentence);
  }

  /** Being unreachable has a place of its own, on the home screen. */
  void apply(PhoneEvent event) {
    if (event instanceof PhoneEvent.Impaired impaired && impaired.part() != PhoneEvent.Part.LINK) {
      banner.warn(impaired.part(), impaired.notice().sentence());
    } else if (event instanceof PhoneEvent.Restored restored) {
      banner.withdraw(restored.part()::equals);
    } else if (event instanceof PhoneEvent.CameraReady camera && camera.source().isPresent()) {
      banner.withdraw(Notice.Plain.NO_CAMERA::equals);
    } else if (event instanceof PhoneEvent.Remark remark) {
      banner.tell(remark.notice(), remark.notice().sentence());
    } else if (event instanceof PhoneEvent.Trouble trouble) {
      warn(trouble.notice().sentence());
    } else if (event instanceof PhoneEvent.Saved saved) {
      banner.tell(
          saved,
          "Saved " + saved.file() + ".",
          Widgets.button(
              "open-saved",
              "Open",
              Material2MZ.OPEN_IN_NEW,
              () -> controls.inBackground(() -> FileOpener.open(saved.file()))));
    } else if (event instanceof PhoneEvent.Connecting) {
      withdrawAllThatHasPassed();
    } else if (event instanceof PhoneEvent.Ended ended) {
      onEnded(ended.summary().ending());
    }
  }

  private void onEnded(Ending ending) {
    withdrawAllThatHasPassed();
    if (ending.failed()) {
      warn(ending.sentence());
    } else {
      banner.tell(ending, ending.sentence());
    }
  }

  /** A device's trouble lasts until it is restored, and a file stays saved. */
  private void withdrawAllThatHasPassed() {
    banner.withdraw(
        topic -> !(topic instanceof PhoneEvent.Part || topic instanceof PhoneEvent.Saved));
  }
}
