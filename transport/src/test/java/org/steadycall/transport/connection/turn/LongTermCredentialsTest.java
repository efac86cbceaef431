package org.steadycall.transport.connection.turn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.connection.servers.Login;
import org.steadycall.transport.connection.stun.Stun;

class LongTermCredentialsTest {
  /** RFC 5769, section 2.4. */
  @Test
  void theRfcsSampleIsSignedWithOurLongTermKey() throws Exception {
    Stun sample =
        Stun.parse(
            HexFormat.of()
                .parseHex(
                    "000100602112a44278ad3433c6ad72c029da412e"
                        + "00060012e3839ee38388e383aae38383e382afe382b90000"
                        + "0015001c662f2f3439396b39353464364f4c33346f4c39465354767936347341"
                        + "0014000b6578616d706c652e6f726700"
                        + "00080014f67024656dd64a3e02b8e0712e85c9a28ca89666"));
    var login = new Login("マトリックス", "TheMatrIX");
    assertThat(sample.isSignedWith(LongTermCredentials.keyOf(login, "example.org"))).isTrue();
  }
}
