package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.settings.Internet;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.signalling.invite.CallLink;

/** A real phone on {@link FaultyHardware}, and all that it has reported. */
final class FaultyPhone implements PhoneListener, AutoCloseable {
  final FaultyHardware hardware = new FaultyHardware();
  final List<PhoneEvent> events = new CopyOnWriteArrayList<>();
  final AtomicInteger picturesShown = new AtomicInteger();
  final AtomicInteger secretsShown = new AtomicInteger();
  final Map<Feed, PictureSize> sizesShown = new ConcurrentHashMap<>();
  final Phone phone;
  volatile List<Person> people = List.of();

  volatile boolean accepts = true;

  FaultyPhone(Path folder) throws IOException {
    Plan plan =
        Plans.of(
            new Plan.Demo(),
            folder,
            new PictureSize(32, 32),
            Optional.empty(),
            settings ->
                settings
                    .withCamera(Optional.empty())
                    .withMicrophone(Optional.empty())
                    .withSpeaker(Optional.empty()));
    phone =
        new Plan(
                new Plan.Listen(0, true, Optional.empty()),
                plan.options(),
                plan.tuning(),
                plan.settings())
            .newPhone(this, hardware);
  }

  @Override
  public void onEvent(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ringing && accepts) {
      phone.accept();
    }
    if (event instanceof PhoneEvent.Present present) {
      people = present.people();
    } else if (event instanceof PhoneEvent.Ended) {
      people = List.of();
    }
    if (!(event instanceof PhoneEvent.Measured)) {
      events.add(event);
    }
  }

  @Override
  public void onRemote(Feed feed, Picture picture, Runnable onDrawn) {
    sizesShown.put(feed, picture.size());
    (FaultyHardware.isSecret(picture) ? secretsShown : picturesShown).incrementAndGet();
  }

  /** Returns once both sides are connected. */
  void call(FaultyPhone callee) {
    call(callee.listen(), callee);
  }

  CallLink listen() {
    events.clear();
    phone.listen(0, Optional.empty());
    return take(PhoneEvent.Listening.class).invite();
  }

  void call(CallLink link, FaultyPhone callee) {
    events.removeIf(
        event -> event instanceof PhoneEvent.Connected || event instanceof PhoneEvent.Ended);
    phone.call(link);
    take(PhoneEvent.Connected.class);
    callee.take(PhoneEvent.Connected.class);
  }

  /** Waits for an event of this kind, and forgets it. */
  <T extends PhoneEvent> T take(Class<T> kind) {
    return take(kind, any -> true);
  }

  <T extends PhoneEvent> T take(Class<T> kind, Predicate<T> wanted) {
    Supplier<Optional<T>> found =
        () -> events.stream().filter(kind::isInstance).map(kind::cast).filter(wanted).findFirst();
    await(kind.getSimpleName(), () -> found.get().isPresent());
    T event = found.get().orElseThrow();
    events.remove(event);
    return event;
  }

  /** Waits until someone in the call is so, and forgets how everyone was before. */
  Person takePerson(Predicate<Person> wanted) {
    while (true) {
      Optional<Person> found =
          take(PhoneEvent.Present.class).people().stream().filter(wanted).findFirst();
      if (found.isPresent()) {
        return found.get();
      }
    }
  }

  void await(String what, BooleanSupplier condition) {
    Timestamp deadline = Threads.now().plus(seconds(30));
    while (!condition.getAsBoolean()) {
      assertThat(Threads.now().isBefore(deadline))
          .as("waiting for %s after %s", what, events)
          .isTrue();
      LockSupport.parkNanos(millis(2).nanos());
    }
  }

  /** Waits for a picture and a voice that are newer than this call to it. */
  void awaitPictureAndVoice() {
    picturesShown.set(0);
    await("a picture", () -> picturesShown.get() > 0);
    await("a voice", () -> hardware.loudestPlayed.get() > FaultyHardware.ORDINARY / 4);
  }

  @Override
  public void close() {
    hardware.mendAll();
    phone.close();
  }

  /** A phone that gives that name, and takes calls on this network alone. */
  static FaultyPhone named(String name, Path folder) throws IOException {
    var named = new FaultyPhone(folder);
    named.phone.setPresence(Optional.of(name), Internet.NONE);
    return named;
  }
}
