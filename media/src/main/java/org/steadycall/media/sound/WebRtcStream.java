package org.steadycall.media.sound;

import static org.steadycall.congestion.units.TimeDelta.millis;

import dev.onvoid.webrtc.media.audio.AudioConverter;
import dev.onvoid.webrtc.media.audio.AudioDevice;
import dev.onvoid.webrtc.media.audio.AudioDeviceModule;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;

/** A microphone or speaker, through libwebrtc's device module, which has the thread. */
final class WebRtcStream implements SoundStream {
  private final Role role;
  private final Consumer<short[]> frames;
  private final AudioDeviceModule module = WebRtcDevices.newModule();
  private final int ownChannels;
  private final short[] frame;
  private final byte[] frameBytes;

  /** Made at the first frame, which tells the device's rate and channels. They do not change. */
  private @Nullable AudioConverter converter;

  WebRtcStream(Role role, Place place, Channels layout, Consumer<short[]> frames) {
    this.role = role;
    ownChannels = layout.count;
    frame = layout.newFrame();
    frameBytes = new byte[Short.BYTES * frame.length];
    this.frames = frames;
    String failure = SoundSystem.couldNotStart(role, place);
    try {
      WebRtc.attempt(
          failure,
          () ->
              start(
                  WebRtcDevices.entry(module, role, place)
                      .orElseThrow(() -> new MediaException(failure))));
    } catch (MediaException e) {
      module.dispose();
      throw e;
    }
  }

  private AudioDeviceModule start(AudioDevice device) {
    if (role == Role.MICROPHONE) {
      module.setRecordingDevice(device);
      module.setAudioSink(
          (data, samples, width, channels, rate, delay, drift) -> onRecorded(data, rate, channels));
      module.initRecording();
      module.startRecording();
    } else {
      module.setPlayoutDevice(device);
      module.setAudioSource(
          (data, samples, width, channels, rate) -> {
            fill(data, rate, channels);
            return samples;
          });
      module.initPlayout();
      module.startPlayout();
    }
    return module;
  }

  private void onRecorded(byte[] data, int rate, int channels) {
    if (converter == null) {
      converter = new AudioConverter(rate, channels, Pcm.RATE, ownChannels);
    }
    converter.convert(data, frameBytes);
    Pcm.view(frameBytes).get(frame);
    frames.accept(frame);
  }

  private void fill(byte[] data, int rate, int channels) {
    if (converter == null) {
      converter = new AudioConverter(Pcm.RATE, ownChannels, rate, channels);
    }
    frames.accept(frame);
    Pcm.view(frameBytes).put(frame);
    converter.convert(frameBytes, data);
  }

  /** libwebrtc does not say, so these are usual figures. */
  @Override
  public TimeDelta latency() {
    return millis(role == Role.MICROPHONE ? 10 : 30);
  }

  @Override
  public void close() {
    try {
      WebRtc.attempt("The " + role + " did not stop.", this::stop);
    } catch (MediaException expected) {
      // A device that has been unplugged has stopped already.
    }
    module.dispose();
    if (converter != null) {
      converter.dispose();
    }
  }

  private AudioDeviceModule stop() {
    if (role == Role.MICROPHONE) {
      module.stopRecording();
    } else {
      module.stopPlayout();
    }
    return module;
  }
}
