package org.steadycall.media.sound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;
import org.steadycall.media.MediaException;

/** Adds what would be played to a WAV file, which is whole after every frame. It may be a pipe. */
final class WavSpeaker implements Pump.Stroke {
  private static final int HEADER_BYTES = 44;

  /** What a stream of no known length claims. Readers take a longer file the same way. */
  private static final long ENDLESS = 0xffffffffL;

  private final Path file;

  private final FileChannel channel;
  private final boolean pipe;
  private final Channels channels;
  private final short[] frame;
  private final byte[] frameBytes;

  WavSpeaker(Path file, Channels channels) {
    this.channels = channels;
    frame = channels.newFrame();
    frameBytes = new byte[Short.BYTES * frame.length];
    this.file = file;

    pipe = isPipe(file);
    try {
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (pipe) {
        write(header(ENDLESS, channels));
      } else if (channel.size() == 0) {
        write(header(HEADER_BYTES, channels));
      } else {
        channel.position(channel.size());
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  @Override
  public void tick(Consumer<short[]> frames) {
    frames.accept(frame);
    Pcm.view(frameBytes).put(frame);
    try {
      write(ByteBuffer.wrap(frameBytes));
      if (!pipe) {
        channel.write(header(Math.min(ENDLESS, channel.position()), channels), 0);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  private static ByteBuffer header(long fileBytes, Channels channels) {
    short pcm = 1;
    int blockBytes = Short.BYTES * channels.count;
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(UTF_8))
        .putInt((int) (fileBytes - 8))
        .put("WAVEfmt ".getBytes(UTF_8))
        .putInt(16)
        .putShort(pcm)
        .putShort((short) channels.count)
        .putInt(Pcm.RATE)
        .putInt(Pcm.RATE * blockBytes)
        .putShort((short) blockBytes)
        .putShort((short) Short.SIZE)
        .put("data".getBytes(UTF_8))
        .putInt((int) (fileBytes - HEADER_BYTES))
        .flip();
  }

  private static boolean isPipe(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  private static MediaException failure(Path file, IOException cause) {
    return new MediaException(
        "Sound could not be written to "
            + file
            + "; check its folder, its permissions and the room left.",
        cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }
}
