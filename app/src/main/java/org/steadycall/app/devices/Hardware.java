package org.steadycall.app.devices;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Mixer;
import org.steadycall.media.sound.SoundSystem;
import org.steadycall.media.sound.VoiceProcessor;

/** The machine's devices. Any method may block for ever or throw anything. */
public interface Hardware {
  static Hardware ofThisMachine() {
    return ThisMachine.INSTANCE;
  }

  /** How often devices are looked after. Every time limit on them is a multiple of it. */
  TimeDelta checkInterval();

  List<Source.Device> cameras();

  /** Takes what {@code --camera} takes. */
  Source findCamera(String name);

  /** See {@link Camera#run}. */
  void film(
      Source source,
      Demand demand,
      Playhead playhead,
      BooleanSupplier stop,
      Consumer<Picture> sink);

  SoundSystem sound();

  VoiceProcessor newVoiceProcessor();

  /** See {@link ComputerSound}. */
  void hearComputer(Optional<Long> program, Mixer into, BooleanSupplier stop);
}
