package org.steadycall.transport.connection.ice;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.transport.connection.servers.IceServer;

class HopTest {
  @ParameterizedTest
  @CsvSource({"UDP, 127.0.0.1, 32", "UDP, ::1, 52", "TCP, 127.0.0.1, 56", "TLS, ::1, 98"})
  void aRelayCostsItsOwnHeaders(IceServer.Transport transport, String address, int bytes) {
    assertThat(new Hop(transport, new InetSocketAddress(address, 3478)).relayOverhead())
        .isEqualTo(bytes);
  }
}
