package org.steadycall.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.connection.sockets.SocketWarmUp;
import org.steadycall.transport.identity.Identity;

class WarmUpTest {
  @Test
  void framesTakeTheWholePathBothWays() {
    assertThat(WarmUp.run(Identity.generate(), () -> false)).isBetween(480, 500);
    assertThat(WarmUp.run(Identity.generate(), () -> true)).isBetween(90, 100);
  }

  @Test
  void aPacketBouncesOffItsOwnSocket() {
    try (var endpoint =
        new Endpoint(Identity.generate(), Optional.of(InetAddress.getLoopbackAddress()))) {
      assertThat(SocketWarmUp.run(endpoint.dialer())).isEqualTo(300);
    }
  }
}
