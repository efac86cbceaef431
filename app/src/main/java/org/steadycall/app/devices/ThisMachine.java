package org.steadycall.app.devices;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.steadycall.app.desktop.ScreenCast;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Camera;
import org.steadycall.media.camera.Cameras;
import org.steadycall.media.camera.Demand;
import org.steadycall.media.camera.Shareable;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.ComputerSound;
import org.steadycall.media.sound.Mixer;
import org.steadycall.media.sound.SoundSystem;
import org.steadycall.media.sound.VoiceProcessor;
import org.steadycall.media.sound.WebRtcVoiceProcessor;

/** The real devices. */
record ThisMachine(SoundSystem sound) implements Hardware {
  static final Hardware INSTANCE = new ThisMachine(SoundSystem.ofThisMachine());

  @Override
  public TimeDelta checkInterval() {
    return millis(250);
  }

  @Override
  public List<Source.Device> cameras() {
    return Cameras.list();
  }

  @Override
  public Source findCamera(String name) {
    return Cameras.find(name);
  }

  @Override
  public void film(
      Source source,
      Demand demand,
      Playhead playhead,
      BooleanSupplier stop,
      Consumer<Picture> sink) {
    if (source instanceof Source.Screen screen && Shareable.isWayland()) {
      ScreenCast.run(screen, stop, sink);
    } else {
      new Camera(source, stop, sink).run(demand, playhead);
    }
  }

  @Override
  public void hearComputer(Optional<Long> program, Mixer into, BooleanSupplier stop) {
    new ComputerSound(into, program).run(stop);
  }

  @Override
  public VoiceProcessor newVoiceProcessor() {
    return new WebRtcVoiceProcessor();
  }
}
