package org.steadycall.transport.connection.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.data.SctpPacket.Chunk;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.wire.MalformedException;

/** The test plays the browser. */
public class GuestChannelTest {
  private static final int FIRST_TSN = -1;
  private static final int OWN_TAG = new Random(1).nextInt() | 1;

  private final List<Chunk> sent = new ArrayList<>();
  private final List<MediaState> heard = new ArrayList<>();
  private final GuestChannel channel = newChannel(this::note, heard::add);

  public static GuestChannel newChannel(Consumer<byte[]> wire, Consumer<MediaState> states) {
    return new GuestChannel(
        wire,
        new MediaListener() {
          @Override
          public void onPeerState(MediaState state) {
            states.accept(state);
          }
        },
        new Random(1));
  }

  /** A browser opens the association, mutes and hangs up. */
  public static List<byte[]> samples() {
    byte[] init =
        ByteBuffer.allocate(16).putInt(7).putInt(65536).putInt(0x10001).putInt(FIRST_TSN).array();
    return List.of(
        packet(Chunk.INIT, 0, init),
        packet(Chunk.COOKIE_ECHO, 0, new byte[4]),
        text(FIRST_TSN, "muted=true&picture=off"),
        text(FIRST_TSN + 1, "bye"),
        text(FIRST_TSN + 2, "playout&video.freezeCount=1&audio.totalSamplesReceived=480"),
        sack(0),
        packet(Chunk.HEARTBEAT, 0, new byte[5]));
  }

  /** For the fuzzer, which would never get past the checksum. */
  public static byte[] withChecksum(byte[] packet) {
    if (packet.length < 12) {
      return packet;
    }
    ByteBuffer copy = ByteBuffer.wrap(packet.clone()).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 0);
    var crc = new CRC32C();
    crc.update(copy.array());
    return copy.putInt(8, (int) crc.getValue()).array();
  }

  private static byte[] packet(int type, int flags, byte[] value) {
    return new SctpPacket(5000, 5000, OWN_TAG, List.of(new Chunk(type, flags, value))).encode();
  }

  private static byte[] text(int tsn, String text) {
    return packet(
        Chunk.DATA,
        3,
        ByteBuffer.allocate(12 + text.length())
            .putInt(tsn)
            .putInt(0)
            .putInt(51)
            .put(text.getBytes(UTF_8))
            .array());
  }

  private static byte[] sack(int tsn) {
    return packet(Chunk.SACK, 0, ByteBuffer.allocate(12).putInt(tsn).array());
  }

  private void note(byte[] packet) {
    try {
      sent.addAll(SctpPacket.parse(packet).chunks());
    } catch (MalformedException e) {
      throw new AssertionError(e);
    }
  }

  private List<Chunk> data() {
    return sent.stream().filter(chunk -> chunk.type() == Chunk.DATA).toList();
  }

  @BeforeEach
  void open() throws Exception {
    channel.receive(samples().get(0), Optional.empty(), Timestamp.ZERO);
    channel.receive(samples().get(1), Optional.empty(), Timestamp.ZERO);
    assertThat(sent).extracting(Chunk::type).containsExactly(Chunk.INIT_ACK, Chunk.COOKIE_ACK);
  }

  @Test
  void messagesAreTakenOnceAndInOrderAcrossTheWrapOfTheirNumbers() throws Exception {
    for (int index : List.of(3, 2, 2)) {
      channel.receive(samples().get(index), Optional.empty(), Timestamp.ZERO);
    }
    assertThat(heard).containsExactly(new MediaState(true, MediaState.Picture.OFF));
    assertThat(channel.peerLeft()).isFalse();

    channel.receive(samples().get(3), Optional.empty(), Timestamp.ZERO);
    assertThat(channel.peerLeft()).isTrue();
  }

  @Test
  void aStateIsRepeatedUntilItIsAcknowledged() throws Exception {
    var recording = new MediaState(false, MediaState.Picture.CAMERA, true);
    channel.poll(recording, Timestamp.ZERO);
    channel.poll(recording, channel.nextDeadline());
    assertThat(data())
        .hasSize(2)
        .allMatch(chunk -> new String(chunk.value(), UTF_8).endsWith("recording=true"));

    channel.receive(
        sack(ByteBuffer.wrap(data().get(0).value()).getInt()), Optional.empty(), Timestamp.ZERO);
    assertThat(channel.nextDeadline()).isEqualTo(Timestamp.NEVER);
  }

  @Test
  void aPeerThatAcknowledgesNothingIsSentOnlySixteenStates() {
    for (int i = 0; i < 100; i++) {
      channel.poll(new MediaState(i % 2 == 0, MediaState.Picture.OFF), Timestamp.ZERO);
    }
    assertThat(data()).hasSize(16);
  }
}
