package org.steadycall.media.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.steadycall.media.desktop.MacPermissions;

/** The logic of each platform's sound system, with the platform left out. */
class SoundSystemTest {
  private static final Place.Device SURROUND = new Place.Device("7.1", "7.1");

  @Test
  void aDeviceThatThePreferredSystemCannotOpenIsOpenedByTheOther() {
    var preferred = new FakeSound("7.1");
    var fallback = new FakeSound("7.1");
    var system = new WithFallback(preferred, fallback);
    system.list(Role.SPEAKER);
    system.open(Role.SPEAKER, SURROUND, Channels.MONO, frame -> {});
    assertThat(fallback.opened).isEmpty();
    preferred.opens = false;
    system.open(Role.SPEAKER, SURROUND, Channels.MONO, frame -> {});
    assertThat(fallback.opened).containsExactly(SURROUND);
  }

  @Test
  void theCardIsUsedWithNoServerButIsLeftToOneThatRestarts() {
    var server = new FakeSound();
    var system = new WithFallback(server, new FakeSound("card"));
    assertThat(system.list(Role.MICROPHONE).devices())
        .extracting(Place::label)
        .containsExactly("card");
    server.devices = List.of(SURROUND);
    assertThat(system.list(Role.MICROPHONE).devices()).containsExactly(SURROUND);
    server.devices = List.of();
    assertThat(system.list(Role.MICROPHONE).devices()).isEmpty();
  }

  @Test
  void macOpensTheDeviceThatIsChosenAndShowsANewDefault() {
    var lines = new FakeSound("Built-in", "7.1");
    var systemDefault = new AtomicReference<>("41");
    var system =
        new MacSound(lines, role -> systemDefault.get(), new MacPermissions(type -> 3, () -> true));
    system.open(Role.SPEAKER, SURROUND, Channels.MONO, frame -> {});
    assertThat(lines.opened).containsExactly(SURROUND);
    SoundSystem.Listing before = system.list(Role.SPEAKER);
    systemDefault.set("42");
    assertThat(system.list(Role.SPEAKER).defaultKey()).isNotEqualTo(before.defaultKey());
  }

  @Test
  void macSaysWhichSettingToOpenIfTheMicrophoneWasRefused() {
    var refused = new MacPermissions(type -> type.equals("AVMediaTypeAudio") ? 2 : 3, () -> true);
    var system = new MacSound(new FakeSound("Built-in"), role -> "", refused);
    assertThat(system.list(Role.SPEAKER).devices()).hasSize(1);
    assertThatThrownBy(() -> system.list(Role.MICROPHONE))
        .hasMessageEndingWith("Privacy & Security, Microphone.");
  }
}
