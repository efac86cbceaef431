package org.steadycall.media.sound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_free_list_devices;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_list_input_sources;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_list_output_sinks;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfo;
import org.bytedeco.ffmpeg.avdevice.AVDeviceInfoList;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVOutputFormat;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.steadycall.media.Ffmpeg;

/** The devices of PulseAudio, or of PipeWire in its place. FFmpeg lists them. */
final class PulseAudio implements SoundSystem {
  private static final String FORMAT = "pulse";

  /** What a volume control shows us as. */
  static final String CLIENT = "Steadycall";

  @Override
  public Listing list(Role role) {
    Ffmpeg.load();
    var list = new AVDeviceInfoList(null);
    int count =
        role == Role.MICROPHONE
            ? avdevice_list_input_sources((AVInputFormat) null, FORMAT, (AVDictionary) null, list)
            : avdevice_list_output_sinks((AVOutputFormat) null, FORMAT, (AVDictionary) null, list);
    if (count < 0) {
      return Listing.EMPTY;
    }
    try {
      // The server itself moves a stream to a new default.
      return new Listing(
          IntStream.range(0, list.nb_devices())
              .mapToObj(list::devices)
              .map(PulseAudio::placeOf)
              .toList(),
          FORMAT);
    } finally {
      avdevice_free_list_devices(list);
    }
  }

  @Override
  public SoundStream open(Role role, Place place, Channels channels, Consumer<short[]> frames) {
    Pump.Stroke device =
        role == Role.MICROPHONE
            ? new PulseMicrophone(place, channels)
            : new PulseSpeaker(place, channels);
    return Pump.pacedByDevice(role, device, frames);
  }

  private static Place.Device placeOf(AVDeviceInfo info) {
    return new Place.Device(
        info.device_name().getString(UTF_8), info.device_description().getString(UTF_8));
  }
}
