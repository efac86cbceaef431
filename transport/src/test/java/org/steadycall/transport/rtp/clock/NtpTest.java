package org.steadycall.transport.rtp.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;

class NtpTest {
  @Test
  void theFormatIsSecondsSince1900AndABinaryFraction() {
    assertThat(NtpFormat.encode(Timestamp.ZERO.plus(seconds(2.5)))).isEqualTo(0x00000002_80000000L);
    assertThat(NtpFormat.decodeSpan(NtpFormat.encode(millis(-1234.567))))
        .isEqualTo(millis(-1234.567));
    double since1970 = NtpClock.start().now().since(Timestamp.ZERO).toSeconds() - 2_208_988_800.0;
    assertThat(since1970).isCloseTo(System.currentTimeMillis() / 1e3, within(60.0));
  }

  @Test
  void timesAreReadAcrossTheWrapOf2036() {
    Timestamp before = Timestamp.ZERO.plus(seconds((1L << 32) - 1.0));
    Timestamp after = before.plus(seconds(2));
    assertThat(NtpFormat.decodeTime(NtpFormat.encode(after), before)).isEqualTo(after);
  }

  @ParameterizedTest
  @CsvSource({"time.example, time.example:123", "::1, [::1]:123", "[::1]:1123, [::1]:1123"})
  void aServerIsAHostAndPerhapsAPort(String text, String meaning) {
    assertThat(NtpServer.parse(text)).hasToString(meaning);
    assertThatIllegalArgumentException().isThrownBy(() -> NtpServer.parse(text + " :x"));
  }

  @Test
  void aServerSetsTheClock() throws Exception {
    NtpClock clock = askServer(1).orElseThrow();
    assertThat(clock.fromServer()).isTrue();
    assertThat(clock.now().since(NtpClock.start().now()).toSeconds()).isCloseTo(3600, within(5.0));
  }

  @Test
  void aServerThatRefusesLeavesTheClockAlone() throws Exception {
    assertThat(askServer(0)).isEmpty();
  }

  /** Asks a server on loopback whose clock is an hour ahead. */
  private static Optional<NtpClock> askServer(int stratum) throws Exception {
    try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      new Thread(
              () -> {
                try {
                  while (true) {
                    var packet = new DatagramPacket(new byte[48], 48);
                    socket.receive(packet);
                    long now = NtpFormat.encode(NtpClock.start().shiftedBy(seconds(3600)).now());
                    var message = ByteBuffer.wrap(packet.getData());
                    message
                        .put(0, (byte) 0x1c)
                        .put(1, (byte) stratum)
                        .putLong(24, message.getLong(40))
                        .putLong(32, now)
                        .putLong(40, now);
                    socket.send(packet);
                  }
                } catch (IOException expected) {
                  // The test is over.
                }
              })
          .start();
      return new NtpServer("127.0.0.1", socket.getLocalPort())
          .setClock(Optional.of(InetAddress.getLoopbackAddress()));
    }
  }
}
