package org.steadycall.media.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.steadycall.media.MediaException;

/** A sound system whose devices are only names. */
final class FakeSound implements SoundSystem {
  final List<Place> opened = new ArrayList<>();
  List<Place.Device> devices;
  boolean opens = true;

  FakeSound(String... names) {
    devices = Stream.of(names).map(name -> new Place.Device(name, name)).toList();
  }

  @Override
  public Listing list(Role role) {
    return new Listing(devices, "");
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    if (!opens) {
      throw new MediaException(SoundSystem.couldNotStart(role, place));
    }
    opened.add(place);
    return null;
  }
}
