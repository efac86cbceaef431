package org.steadycall.app.ui;

import java.util.List;
import java.util.Optional;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.desktop.FileOpener;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.StatusWords;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.ui.kit.Banner;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.Session;

/** Puts what the phone reports on the banner, and takes it off again when its cause is over. */
final class BannerMessages {
  private final Banner banner;
  private final Controls controls;
  private List<Person> people = List.of();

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
    } else if (event instanceof PhoneEvent.Present present) {
      announce(present.people());
    } else if (event instanceof PhoneEvent.Left left
        && !left.summary().ending().equals(Ending.hungUp())) {
      banner.tell(left.summary().departure(), left.summary().departure());
    } else if (event instanceof PhoneEvent.Connecting) {
      withdrawAllThatHasPassed();
    } else if (event instanceof PhoneEvent.Ended ended) {
      onEnded(ended.summary());
    }
  }

  /** Everyone is named when they come, before anything of the user's goes to them. */
  private void announce(List<Person> next) {
    for (Person person : next) {
      Optional<Person.Presence> was =
          Person.withNumber(person.number(), people).map(Person::presence);
      if (!was.equals(Optional.of(person.presence()))) {
        StatusWords.ofPresence(person).ifPresent(news -> banner.tell(person.number(), news));
        if (person.isConnected() && was.equals(Optional.of(Person.Presence.JOINING))) {
          banner.tell(person.number(), person.label() + " has joined the call.");
        }
      }
    }
    people = next;
  }

  private void onEnded(CallSummary summary) {
    people = List.of();
    withdrawAllThatHasPassed();
    if (summary.ending().failed()) {
      warn(summary.departure());
    } else {
      banner.tell(summary.ending(), summary.departure());
    }
  }

  /** A device's trouble lasts until it is restored, and a file stays saved. */
  private void withdrawAllThatHasPassed() {
    banner.withdraw(
        topic -> !(topic instanceof PhoneEvent.Part || topic instanceof PhoneEvent.Saved));
  }
}
