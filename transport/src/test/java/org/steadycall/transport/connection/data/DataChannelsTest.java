package org.steadycall.transport.connection.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.sctp.Browser;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.wire.MalformedException;

/** The test plays a guest's browser. */
class DataChannelsTest {
  private final List<MediaState> heard = new ArrayList<>();
  private final DataChannels channels =
      new DataChannels(
          new DataChannels.Setup(false, true),
          new MediaListener() {
            @Override
            public void onPeerState(MediaState state) {
              heard.add(state);
            }
          },
          new Random(1));

  private void receive(byte[] packet) throws MalformedException {
    channels.receive(packet, Optional.empty(), Timestamp.ZERO);
  }

  private static List<String> texts(List<byte[]> packets) {
    return packets.stream().map(packet -> new String(packet, UTF_8)).toList();
  }

  @BeforeEach
  void open() throws Exception {
    for (byte[] packet : Browser.opening()) {
      receive(packet);
    }
  }

  @Test
  void messagesAreTakenOnceAndInOrderAcrossTheWrapOfTheirNumbers() throws Exception {
    receive(Browser.state(1, "bye"));
    assertThat(channels.peerLeft()).isFalse();
    receive(Browser.state(0, "muted=true&picture=off"));
    receive(Browser.state(0, "muted=true&picture=off"));
    assertThat(heard).containsExactly(new MediaState(true, MediaState.Picture.OFF));
    assertThat(channels.peerLeft()).isTrue();
  }

  @Test
  void aStateIsToldOnceAndRepeatedWhileItIsNotAcknowledged() {
    var recording = new MediaState(false, MediaState.Picture.CAMERA, true, false);
    assertThat(texts(channels.poll(recording, Timestamp.ZERO)))
        .filteredOn(text -> text.contains("recording=true"))
        .hasSize(1);
    assertThat(channels.poll(recording, Timestamp.ZERO)).isEmpty();
    assertThat(texts(channels.poll(recording, channels.nextDeadline())))
        .singleElement()
        .asString()
        .contains("recording=true");
  }

  @Test
  void aGoodbyeIsSaidAsOftenAsItIsAskedFor() {
    for (int i = 0; i < 3; i++) {
      assertThat(texts(channels.sayGoodbye(Timestamp.ZERO))).anyMatch(text -> text.contains("bye"));
    }
  }
}
