package org.steadycall.app.phone;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.media.picture.Picture;

/** Logs what happens to a phone, leaving out who is on it, and passes everything on. */
final class LoggingListener implements PhoneListener {
  private static final System.Logger LOG = System.getLogger(LoggingListener.class.getName());

  private final PhoneListener next;
  private List<Person.Presence> presences = List.of();

  LoggingListener(PhoneListener next) {
    this.next = next;
  }

  @Override
  public void onEvent(PhoneEvent event) {
    if (event instanceof PhoneEvent.Present present) {
      logIfChanged(present.people().stream().map(Person::presence).toList());
    } else if (event instanceof PhoneEvent.Ended) {
      presences = List.of();
    }
    describe(event).ifPresent(line -> LOG.log(Level.INFO, line));
    next.onEvent(event);
  }

  private void logIfChanged(List<Person.Presence> now) {
    if (!now.equals(presences)) {
      presences = now;
      LOG.log(Level.INFO, "The others' reach is " + now + ".");
    }
  }

  /**
   * A fault's sentence quotes its message, and the fault is in the log already. The summary of a
   * group names a peer.
   */
  private static String describe(String start, CallSummary summary) {
    String why =
        summary.ending().isFault()
            ? "It stopped on a fault in Steadycall."
            : summary.ending().sentence();
    Stream<String> figures =
        (summary.peer().isPresent()
                ? new CallSummary(summary.ending(), summary.figures(), List.of())
                : summary)
            .lines().stream().map(String::strip);
    return Stream.concat(Stream.of(start, why), figures)
        .collect(Collectors.joining(ProblemReport.BETWEEN_FIGURES));
  }

  private static Optional<String> describe(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ended ended) {
      return Optional.of(describe(ProblemReport.CALL_ENDED, ended.summary()));
    } else if (event instanceof PhoneEvent.Left left) {
      return Optional.of(describe("Someone has left the call.", left.summary()));
    } else if (event instanceof PhoneEvent.Connected connected) {
      return Optional.of(
          "Connected, with video "
              + connected.media().video()
              + (connected.media().voice() ? " and voice." : " and no voice."));
    } else if (event instanceof PhoneEvent.Impaired impaired) {
      return Optional.of(impaired.part() + " is impaired: " + causeOf(impaired.notice()));
    } else if (event instanceof PhoneEvent.Trouble trouble) {
      return Optional.of("Trouble: " + causeOf(trouble.notice()));
    } else if (event instanceof PhoneEvent.Remark remark) {
      return Optional.of("The user was told: " + causeOf(remark.notice()));
    } else if (event instanceof PhoneEvent.Restored restored && restored.works()) {
      return Optional.of(restored.part() + " works again.");
    }
    return event instanceof PhoneEvent.Ringing || event instanceof PhoneEvent.Listening
        ? Optional.of(event.getClass().getSimpleName() + ".")
        : Optional.empty();
  }

  /** A fault's sentence quotes its message, and the fault is in the log already. */
  private static String causeOf(Notice notice) {
    boolean isFault =
        (notice instanceof Notice.WithEffect effect ? effect.cause() : notice)
            instanceof Notice.Fault;
    return isFault ? "a fault in Steadycall." : notice.sentence();
  }

  @Override
  public void onPreview(Picture picture) {
    next.onPreview(picture);
  }

  @Override
  public void onLevel(double peak) {
    next.onLevel(peak);
  }

  @Override
  public void onRemote(Feed feed, Picture picture, Runnable onDrawn) {
    next.onRemote(feed, picture, onDrawn);
  }
}
