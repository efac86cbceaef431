package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.launch.Plan;
import org.steadycall.media.picture.PictureSize;

class PhoneFaultTest {
  private final BlockingQueue<PhoneEvent> events = new LinkedBlockingQueue<>();
  private volatile boolean connecting;

  /** Throws as a native library that cannot load would, at each step of joining a call. */
  private void onEvent(PhoneEvent event) {
    events.add(event);
    if (event instanceof PhoneEvent.Connected || event instanceof PhoneEvent.Measured) {
      connecting = event instanceof PhoneEvent.Connected;
    }
    boolean onPhone = Thread.currentThread().getName().equals("phone");
    if (connecting && onPhone && !(event instanceof PhoneEvent.Trouble)) {
      throw new UnsatisfiedLinkError("a test's error");
    }
  }

  private List<PhoneEvent> eventsOfACall(Phone phone) throws InterruptedException {
    phone.callDemo(true);
    var seen = new ArrayList<PhoneEvent>();
    do {
      seen.add(events.take());
    } while (!(seen.get(seen.size() - 1) instanceof PhoneEvent.Ended));
    return seen;
  }

  @Test
  void anErrorAsACallConnectsIsShownAndStopsNeitherTrustNorTheNextCall(@TempDir Path folder)
      throws Exception {
    Plan plan =
        Plans.of(
            new Plan.Demo(),
            folder,
            new PictureSize(160, 90),
            Optional.of(seconds(1)),
            settings -> settings);
    try (Phone phone = plan.newPhone(this::onEvent)) {
      for (int call = 0; call < 2; call++) {
        assertThat(eventsOfACall(phone))
            .anyMatch(
                event ->
                    event instanceof PhoneEvent.Present present
                        && !present.people().get(0).safetyCode().isEmpty())
            .anyMatch(
                event ->
                    event instanceof PhoneEvent.Trouble
                        && event.toString().contains("a test's error"));
      }
    }
  }
}
