package org.steadycall.app.phone;

import java.lang.System.Logger.Level;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.media.picture.Picture;

/** Logs what happens to a phone, leaving out who is on it, and passes everything on. */
record LoggingListener(PhoneListener next) implements PhoneListener {
  private static final System.Logger LOG = System.getLogger(LoggingListener.class.getName());

  @Override
  public void onEvent(PhoneEvent event) {
    describe(event).ifPresent(line -> LOG.log(Level.INFO, line));
    next.onEvent(event);
  }

  private static Optional<String> describe(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ended ended) {
      // A fault's sentence quotes its message, and the fault is in the log already.
      Ending ending = ended.summary().ending();
      String why = ending.isFault() ? "It stopped on a fault in Steadycall." : ending.sentence();
      Stream<String> figures = ended.summary().lines().stream().map(String::strip);
      return Optional.of(
          Stream.concat(Stream.of(ProblemReport.CALL_ENDED, why), figures)
              .collect(Collectors.joining(ProblemReport.BETWEEN_FIGURES)));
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
    } else if (event instanceof PhoneEvent.Reached reached) {
      return Optional.of("The other side's reach is " + reached.reach() + ".");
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
  public void onRemote(Picture picture, Runnable onDrawn) {
    next.onRemote(picture, onDrawn);
  }
}
