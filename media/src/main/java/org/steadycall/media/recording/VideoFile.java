package org.steadycall.media.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_YUV420P;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bytedeco.javacv.FFmpegFrameRecorder;
import org.bytedeco.javacv.Frame;
import org.steadycall.media.Ffmpeg;
import org.steadycall.media.MediaException;
import org.steadycall.media.picture.Canvas;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Pcm;

/**
 * H.264 and AAC, written so that the file plays as it stands after every second: as fragmented MP4
 * or, if its name ends in {@code .mkv}, as Matroska. Closing it adds its length and an index.
 */
final class VideoFile implements AutoCloseable {
  static final PictureSize SIZE = new PictureSize(1280, 720);
  static final int FPS = 30;

  private static final int BOX_HEADER_BYTES = 8;

  private final Path path;

  /** The MP4 file, held open because its name may be given to another recording. */
  private final Optional<FileChannel> fragments;

  private final FFmpegFrameRecorder recorder;
  private final ByteBuffer pixels = ByteBuffer.allocateDirect(SIZE.pixels() * 3 / 2);

  VideoFile(Path path) {
    Ffmpeg.load();
    this.path = path;
    boolean matroska = path.toString().toLowerCase(Locale.ROOT).endsWith(".mkv");
    boolean isPipe = Files.exists(path) && !Files.isRegularFile(path);
    recorder =
        new FFmpegFrameRecorder("file:" + path, SIZE.width(), SIZE.height(), Channels.STEREO.count);
    recorder.setFormat(matroska ? "matroska" : "mp4");
    recorder.setOptions(
        new HashMap<>(
            matroska
                ? Map.of("flush_packets", "1", "cluster_time_limit", "1000")
                : Map.of(
                    "flush_packets",
                    "1",
                    "movflags",
                    "frag_keyframe+empty_moov+default_base_moof"
                        + (isPipe ? "" : "+hybrid_fragmented"))));
    recorder.setVideoCodecName("libx264");
    recorder.setPixelFormat(AV_PIX_FMT_YUV420P);
    recorder.setFrameRate(FPS);
    recorder.setGopSize(FPS);
    recorder.setVideoBitrate(0);
    // The quickest preset, since the call's own encoder must not be kept waiting.
    recorder.setVideoOptions(
        new HashMap<>(
            Map.of(
                "preset",
                "ultrafast",
                "tune",
                "zerolatency",
                "crf",
                "26",
                "threads",
                "1",
                "colorspace",
                "smpte170m",
                "color_primaries",
                "bt709",
                "color_trc",
                "bt709")));
    recorder.setAudioCodec(AV_CODEC_ID_AAC);
    recorder.setAudioOption("aac_coder", "fast");
    recorder.setSampleRate(Pcm.RATE);
    recorder.setAudioBitrate(160_000);
    try {
      recorder.startUnsafe();
      fragments =
          matroska || isPipe
              ? Optional.empty()
              : Optional.of(
                  FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Frames may be left out. */
  void write(Canvas picture, int number) {
    recorder.setFrameNumber(number);
    try {
      recorder.recordImage(
          SIZE.width(),
          SIZE.height(),
          Frame.DEPTH_UBYTE,
          1,
          SIZE.width(),
          AV_PIX_FMT_YUV420P,
          pixels.clear().put(0, picture.pixels()));
    } catch (FFmpegFrameRecorder.Exception e) {
      throw failure(e);
    }
  }

  void write(short[] stereo) {
    try {
      recorder.recordSamples(Pcm.RATE, Channels.STEREO.count, ShortBuffer.wrap(stereo));
    } catch (FFmpegFrameRecorder.Exception e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    try {
      recorder.close();
    } catch (IOException e) {
      throw failure(e);
    } finally {
      fragments.ifPresent(this::dropBrokenFragment);
    }
  }

  /** A full disk leaves half a fragment, at which a browser would stop with an error. */
  private void dropBrokenFragment(FileChannel file) {
    try (file) {
      ByteBuffer header = ByteBuffer.allocate(BOX_HEADER_BYTES + Long.BYTES);
      long whole = 0;
      for (long at = 0; file.read(header.clear(), at) >= BOX_HEADER_BYTES; ) {
        // A box of over 4 GiB has a 1 there, and its length after its type.
        long length =
            header.getInt(0) == 1
                ? header.getLong(BOX_HEADER_BYTES)
                : Integer.toUnsignedLong(header.getInt(0));
        at += length;
        if (length < BOX_HEADER_BYTES || at > file.size()) {
          break;
        }
        whole = new String(header.array(), 4, 4, UTF_8).equals("moof") ? whole : at;
      }
      file.truncate(whole);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private MediaException failure(Exception cause) {
    return new MediaException(
        "The recording could not be written to "
            + path
            + "; check its folder and the free space. What was written so far still plays.",
        cause);
  }
}
