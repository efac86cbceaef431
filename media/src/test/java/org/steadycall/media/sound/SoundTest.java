package org.steadycall.media.sound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.media.Playhead;
import org.steadycall.media.camera.Clips;

class SoundTest {
  @TempDir Path folder;

  @Test
  void aFileOfAnyRateIsAMicrophoneThatLoopsAndASpeakerWritesItBack() throws Exception {
    Path tone =
        Clips.make(
            folder.resolve("tone.flac"),
            "sine=frequency=1000:sample_rate=44100:duration=0.25",
            "-ac",
            "2");
    Path copy = folder.resolve("copy.wav");
    assertThat(SoundDevices.find(Role.SPEAKER, copy.toString(), new FakeSound()))
        .isEqualTo(new Place.SoundFile(copy));
    var passed = new short[Pcm.FRAME];
    for (int call = 0; call < 2; call++) {
      try (var microphone =
              new FileMicrophone(new Place.SoundFile(tone), Channels.MONO, new Playhead());
          var speaker = new WavSpeaker(copy, Channels.MONO)) {
        for (int frame = 0; frame < 50; frame++) {
          microphone.tick(sound -> System.arraycopy(sound, 0, passed, 0, sound.length));
          speaker.tick(sound -> System.arraycopy(passed, 0, sound, 0, sound.length));
        }
      }
    }
    try (var wav = AudioSystem.getAudioInputStream(copy.toFile())) {
      assertThat(wav.getFormat().getSampleRate()).isEqualTo(Pcm.RATE);
      assertThat(wav.getFrameLength()).isEqualTo(Pcm.RATE);
      var samples = Pcm.view(wav.readAllBytes());
      assertThat(
              IntStream.range(1, Pcm.RATE)
                  .filter(i -> samples.get(i - 1) < 0 && samples.get(i) >= 0)
                  .count())
          .isCloseTo(1000, within(8L));
    }
  }

  @Test
  void aClipsSoundKeepsItsPlaceInEveryLapThoughItStartsLaterAndEndsSooner() {
    Path clip =
        Clips.make(
            folder.resolve("clip.mkv"),
            "color=size=32x32:rate=10:duration=1[out0];sine=sample_rate=48000:duration=0.3,asetpts=PTS+0.2/TB[out1]",
            "-c:v",
            "ffv1",
            "-c:a",
            "pcm_s16le");
    var loud = new ArrayList<Boolean>();
    try (var microphone =
        new FileMicrophone(new Place.SoundFile(clip), Channels.MONO, new Playhead())) {
      for (int frame = 0; frame < 1000; frame++) {
        microphone.tick(sound -> loud.add(Pcm.peak(sound) > 0.05));
      }
    }
    assertThat(IntStream.range(1, loud.size()).filter(i -> loud.get(i) && !loud.get(i - 1)))
        .containsExactly(20, 120, 220, 320, 420, 520, 620, 720, 820, 920);
  }

  @Test
  void whatIsNotSoundIsRefusedAndChoosingAFileWritesNothing() throws Exception {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> SoundDevices.find(Role.MICROPHONE, notes.toString(), new FakeSound()))
        .hasMessageContaining("holds no sound");
    assertThatThrownBy(() -> SoundDevices.find(Role.SPEAKER, notes.toString(), new FakeSound()))
        .hasMessageContaining("There is no speaker");
    Path earlier = Files.writeString(folder.resolve("a.wav"), "mine");
    assertThat(SoundDevices.find(Role.SPEAKER, earlier.toString(), new FakeSound()))
        .isEqualTo(new Place.SoundFile(earlier));
    assertThat(earlier).hasContent("mine");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aDeviceIsFoundByItsNameOrAPartThatOnlyItHas() {
    List<Place.Device> devices =
        List.of(
            new Place.Device("a", "USB Headset"),
            new Place.Device("b", "USB Headset 2"),
            new Place.Device("c", "Built-in"),
            new Place.Device("c.monitor", "Monitor of Built-in"));
    assertThat(SoundDevices.named(Role.SPEAKER, "c.monitor", devices).label())
        .isEqualTo("Monitor of Built-in");
    assertThat(SoundDevices.named(Role.SPEAKER, "usb headset", devices).label())
        .isEqualTo("USB Headset");
    assertThat(SoundDevices.named(Role.SPEAKER, "built", devices).label()).isEqualTo("Built-in");
    assertThatThrownBy(() -> SoundDevices.named(Role.SPEAKER, "usb", devices))
        .hasMessageStartingWith("There is more than one speaker");
  }

  /** Only one channel has sound. The file states its layout, unless the mask is 0. */
  @ParameterizedTest
  @CsvSource({"3, 7, 2", "6, 63, 2", "2, 3, 1", "11, 0, 9", "1, 4, 0"})
  void aVoiceIsHeardWhicheverChannelItIsOn(int count, int mask, int voice) throws Exception {
    int samples = 9600;
    ByteBuffer wav = ByteBuffer.allocate(68 + 2 * count * samples).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(UTF_8))
        .putInt(wav.capacity() - 8)
        .put("WAVEfmt ".getBytes(UTF_8))
        .putInt(40)
        .putShort((short) 0xfffe)
        .putShort((short) count)
        .putInt(48_000)
        .putInt(96_000 * count)
        .putShort((short) (2 * count))
        .putShort((short) 16)
        .putShort((short) 22)
        .putShort((short) 16)
        .putInt(mask)
        .put(HexFormat.of().parseHex("0100000000001000800000aa00389b71"))
        .put("data".getBytes(UTF_8))
        .putInt(2 * count * samples);
    IntStream.range(0, samples * count)
        .forEach(
            i ->
                wav.putShort(
                    (short) (i % count == voice ? 20_000 * Math.sin(0.1 * i / count) : 0)));
    var file = new Place.SoundFile(Files.write(folder.resolve("voice.wav"), wav.array()));
    var peaks = new ArrayList<Double>();

    try (var microphone = new FileMicrophone(file, Channels.MONO, new Playhead())) {
      microphone.tick(frame -> peaks.add(Pcm.peak(frame)));
    }
    assertThat(peaks.get(0)).isGreaterThan(0.5 / count / 2);
  }
}
