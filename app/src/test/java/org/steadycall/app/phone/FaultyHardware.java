package org.steadycall.app.phone;

import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.Pointer;
import org.steadycall.app.devices.Hardware;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.MediaException;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Mixer;
import org.steadycall.media.sound.Pcm;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.media.sound.SoundStream;
import org.steadycall.media.sound.SoundSystem;
import org.steadycall.media.sound.VoiceProcessor;

/**
 * A camera, a microphone and a speaker that fail on demand. They behave badly even when they work:
 * each goes on delivering after it was told to stop, until it gets to look.
 */
final class FaultyHardware implements Hardware, SoundSystem {
  enum Device {
    CAMERA,
    SCREEN,
    MICROPHONE,
    SPEAKER,
    ECHO_CANCELLER
  }

  enum Fault {
    NONE,
    HANGS,
    UNPLUGGED,
    GOES_SILENT,
    BUSY,
    THROWS
  }

  static final int ORDINARY = 2000;
  static final int SECRET = 30_000;

  private static final Source.Device WEBCAM = new Source.Device("0", "Webcam");

  final AtomicInteger open = new AtomicInteger();
  final AtomicInteger loudestPlayed = new AtomicInteger();
  final List<Place> opened = new CopyOnWriteArrayList<>();
  volatile String defaultKey = "";

  private final Map<Device, Fault> faults = new ConcurrentHashMap<>();
  private final Set<Device> secret = ConcurrentHashMap.newKeySet();
  private final ReentrantReadWriteLock capturing = new ReentrantReadWriteLock(true);

  void set(Device device, Fault fault) {
    faults.put(device, fault);
  }

  void mendAll() {
    faults.clear();
  }

  /** What is captured from now on is marked: the picture white, and the sound loud. */
  void setSecret(Device device, boolean isSecret) {
    capturing.writeLock().lock();
    try {
      var unused = isSecret ? secret.add(device) : secret.remove(device);
    } finally {
      capturing.writeLock().unlock();
    }
  }

  static boolean isSecret(Picture picture) {
    return (picture.frame().data(0).get() & 0xff) > 128;
  }

  @Override
  public TimeDelta checkInterval() {
    return millis(10);
  }

  @Override
  public List<Source.Device> cameras() {
    return pass(Device.CAMERA) == Fault.UNPLUGGED ? List.of() : List.of(WEBCAM);
  }

  @Override
  public Source findCamera(String name) {
    return cameras().stream()
        .findFirst()
        .orElseThrow(() -> new MediaException("There is no camera."));
  }

  @Override
  public void film(
      Source source,
      Demand demand,
      Playhead playhead,
      BooleanSupplier stop,
      Consumer<Picture> sink) {
    Device device = source instanceof Source.Screen ? Device.SCREEN : Device.CAMERA;
    start(device);
    try {
      do {
        Fault fault = pass(device);
        if (fault == Fault.UNPLUGGED) {
          throw new MediaException("The camera stopped.");
        } else if (fault != Fault.GOES_SILENT) {
          capture(
              () ->
                  paint(
                      secret.contains(Device.CAMERA) && !(source instanceof Source.VideoFile)
                          ? 235
                          : 16,
                      sink));
        }
        LockSupport.parkNanos(millis(10).nanos());
      } while (!stop.getAsBoolean());
      pass(device);
    } finally {
      open.decrementAndGet();
    }
  }

  @Override
  public void hearComputer(Optional<Long> program, Mixer into, BooleanSupplier stop) {
    pass(Device.SCREEN);
    throw new MediaException("There is no sound to share.");
  }

  @Override
  public SoundSystem sound() {
    return this;
  }

  @Override
  public VoiceProcessor newVoiceProcessor() {
    pass(Device.ECHO_CANCELLER);
    // A real one would turn the loud sound down, by which a leak is known.
    return new VoiceProcessor() {
      @Override
      public void onPlayed(short[] frame) {
        awaitEndOfHang(Device.ECHO_CANCELLER);
      }

      @Override
      public void clean(short[] frame) {
        // The frame was captured before the hang, which must not hold up the marking of later ones.
        capturing.readLock().unlock();
        awaitEndOfHang(Device.ECHO_CANCELLER);
        capturing.readLock().lock();
      }

      @Override
      public void close() {
        pass(Device.ECHO_CANCELLER);
      }
    };
  }

  @Override
  public Listing list(Role role) {
    return pass(Device.valueOf(role.name())) == Fault.UNPLUGGED
        ? Listing.EMPTY
        : new Listing(List.of(new Place.Device("headset", "Headset")), defaultKey);
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    Device device = Device.valueOf(role.name());
    start(device);
    opened.add(place);
    var closed = new AtomicBoolean();
    Thread pump = Threads.start(role.toString(), () -> pump(device, channels, frames, closed));
    return new SoundStream() {
      @Override
      public TimeDelta latency() {
        return TimeDelta.ZERO;
      }

      @Override
      public void close() {
        closed.set(true);
        Threads.awaitEnd(pump, Threads.now().plus(seconds(3600)));
        open.decrementAndGet();
        pass(device);
      }
    };
  }

  private void pump(
      Device device, Channels channels, Consumer<short[]> frames, AtomicBoolean closed) {
    short[] frame = channels.newFrame();
    for (Timestamp due = Threads.now(); !closed.get(); Threads.sleepUntil(due, () -> false)) {
      due = due.plus(Pcm.FRAME_TIME);
      if (awaitEndOfHang(device) != Fault.NONE) {
        continue;
      }
      if (device == Device.SPEAKER) {
        frames.accept(frame);
        loudestPlayed.accumulateAndGet((int) (Pcm.peak(frame) * Short.MAX_VALUE), Math::max);
      } else {
        capture(
            () -> {
              int loudness = secret.contains(device) ? SECRET : ORDINARY;
              IntStream.range(0, frame.length)
                  .forEach(i -> frame[i] = (short) (loudness * Math.sin(i * Math.PI / 48)));
              frames.accept(frame);
            });
      }
    }
  }

  private void capture(Runnable capture) {
    capturing.readLock().lock();
    try {
      capture.run();
    } finally {
      capturing.readLock().unlock();
    }
  }

  private static void paint(int luma, Consumer<Picture> sink) {
    AVFrame frame = av_frame_alloc().width(32).height(32).format(AV_PIX_FMT_YUV420P);
    av_frame_get_buffer(frame, 0);
    for (int plane = 0; plane < 3; plane++) {
      Pointer.memset(
          frame.data(plane),
          plane == 0 ? luma : 128,
          frame.linesize(plane) * (plane == 0 ? 32L : 16L));
    }
    try (Picture picture = Picture.sharing(frame, Threads.now())) {
      sink.accept(picture);
    } finally {
      av_frame_free(frame);
    }
  }

  private void start(Device device) {
    Fault fault = pass(device);
    if (fault == Fault.BUSY || fault == Fault.UNPLUGGED) {
      throw new MediaException("The " + device + " could not be started.");
    }
    open.incrementAndGet();
  }

  /** Every use of a device comes by here. */
  private Fault pass(Device device) {
    Fault fault = awaitEndOfHang(device);
    if (fault == Fault.THROWS) {
      throw new UnsatisfiedLinkError("a library of the " + device);
    }
    return fault;
  }

  /** Like native code, it heeds no interrupt. */
  private Fault awaitEndOfHang(Device device) {
    while (faults.get(device) == Fault.HANGS) {
      LockSupport.parkNanos(millis(5).nanos());
    }
    return faults.getOrDefault(device, Fault.NONE);
  }
}
