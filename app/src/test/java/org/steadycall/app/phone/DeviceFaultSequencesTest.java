package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.devices.DeviceControls;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.phone.FaultyHardware.Device;
import org.steadycall.app.phone.FaultyHardware.Fault;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.events.CloseReason;

/** Seeded sequences of device faults and user actions, against real phones in a real call. */
class DeviceFaultSequencesTest {
  private static final int SEQUENCES = 200;
  private static final int STEPS = 14;

  /** Most of a sequence is waiting, so several run at once. */
  private static final int AT_ONCE = 4;

  /** A phone refuses many more calls than this in a row from one address. */
  private static final int BATCH = 10;

  @TempDir Path folder;

  @Test
  void noneHangsLeaksAThreadOrSendsAfterMuteCameraOffOrHangUp() throws Exception {
    Logger log = Logger.getLogger("org.steadycall");
    log.setLevel(Level.OFF);
    var threads = new ThreadGroup("phones");
    var runs = new ArrayList<FutureTask<Integer>>();
    for (int first = 0; first < AT_ONCE; first++) {
      int from = first;
      runs.add(new FutureTask<>(() -> runBatches(from)));
      new Thread(threads, runs.get(first)).start();
    }
    int picturesShown = 0;
    try {
      for (FutureTask<Integer> run : runs) {
        picturesShown += run.get();
      }
    } finally {
      log.setLevel(null);
    }
    assertThat(picturesShown).as("pictures that got through").isGreaterThan(SEQUENCES);
    for (int tries = 0; tries < 100 && !left(threads).isEmpty(); tries++) {
      Thread.sleep(100);
    }
    assertThat(left(threads)).isEmpty();
  }

  /** The libraries start a few threads once, for the whole process. */
  private static List<String> left(ThreadGroup threads) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> threads.equals(thread.getThreadGroup()))
        .map(Thread::getName)
        .filter(name -> !name.matches("JavaCPP Deallocator|CompletableFutureDelayScheduler"))
        .toList();
  }

  private int runBatches(int firstBatch) throws IOException {
    int shown = 0;
    for (int batch = firstBatch; batch < SEQUENCES / BATCH; batch += AT_ONCE) {
      shown += runSequences(batch * BATCH);
    }
    return shown;
  }

  private int runSequences(int first) throws IOException {
    int shown = 0;
    try (var near = new FaultyPhone(folder.resolve("near" + first));
        var far = new FaultyPhone(folder.resolve("far" + first))) {
      for (int seed = first; seed < first + BATCH; seed++) {
        try {
          far.picturesShown.set(0);
          new Sequence(near, far, seed).run();
          shown += far.picturesShown.get();
        } catch (AssertionError failure) {
          throw new AssertionError("Seed " + seed, failure);
        }
      }
      near.hardware.mendAll();
      near.phone.devices().useCamera(Optional.empty(), Optional.empty());
      near.phone.devices().use(Role.MICROPHONE, Optional.empty());
      near.call(far);
      far.hardware.loudestPlayed.set(0);
      far.awaitPictureAndVoice();
      near.close();
      near.await("every device to be let go", () -> near.hardware.open.get() == 0);
    }
    return shown;
  }

  /** One call. It begins with whatever faults the last one left, and ends with its own in force. */
  private static final class Sequence {
    private final FaultyPhone near;
    private final FaultyPhone far;
    private final SplittableRandom random;
    private final DeviceControls devices;
    private Switches switches = Switches.USUAL;

    Sequence(FaultyPhone near, FaultyPhone far, int seed) {
      this.near = near;
      this.far = far;
      random = new SplittableRandom(seed);
      devices = near.phone.devices();
    }

    void run() {
      near.call(far);
      for (int step = 0; step < STEPS; step++) {
        act();
        LockSupport.parkNanos(millis(random.nextInt(50)).nanos());
      }
      (random.nextBoolean() ? near : far).phone.hangUp(Ending.hungUp());
      assertThat(near.take(PhoneEvent.Ended.class).summary().ending())
          .isIn(Ending.hungUp(), new Ending.Closed(CloseReason.HangUp.REMOTE));
      markSecret(true, true);
      far.take(PhoneEvent.Ended.class);
      assertThat(far.secretsShown).as("pictures from after the camera was off").hasValue(0);
      assertThat(far.hardware.loudestPlayed)
          .as("sound from after the mute")
          .hasValueLessThan(FaultyHardware.SECRET / 3);
      markSecret(false, false);
      devices.flip(now -> Switches.USUAL);
    }

    private void act() {
      Optional<String> name =
          pick(
              List.of(
                  Optional.empty(), Optional.empty(), Optional.of("Headset"), Optional.of("none")));
      switch (random.nextInt(12)) {
        case 0, 1, 2 ->
            near.hardware.set(pick(List.of(Device.values())), pick(List.of(Fault.values())));
        case 3, 4 -> near.hardware.mendAll();
        case 5, 6 -> flipTo(switches.withMuted(!switches.muted()));
        case 7, 8 -> flipTo(switches.withCameraOff(!switches.cameraOff()));
        case 9 -> devices.useCamera(name, Optional.empty());
        case 10 -> devices.use(pick(List.of(Role.values())), name);
        default -> {
          devices.setVoiceProcessing(random.nextBoolean());
          devices.setMetering(random.nextBoolean());
        }
      }
    }

    /**
     * What is captured is secret from when the phone says that it is off, until it is asked for.
     */
    private void flipTo(Switches next) {
      markSecret(switches.cameraOff() && next.cameraOff(), switches.muted() && next.muted());
      near.events.clear();
      devices.flip(now -> next);
      near.take(PhoneEvent.Switched.class, event -> event.switches().equals(next));
      switches = next;
      markSecret(next.cameraOff(), next.muted());
    }

    private void markSecret(boolean picture, boolean sound) {
      near.hardware.setSecret(Device.CAMERA, picture);
      near.hardware.setSecret(Device.MICROPHONE, sound);
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
