package org.steadycall.transport.stun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.steadycall.transport.wire.MalformedException;

class StunTest {
  /** RFC 5769, section 2.2. */
  private static final byte[] RESPONSE =
      HexFormat.of()
          .parseHex(
              "0101003c2112a442b7e7a701bc34d686fa87dfae"
                  + "8022000b7465737420766563746f7220"
                  + "002000080001a147e112a643"
                  + "000800142b91f599fd9e90c38c7489f92af9ba53f06be7d7"
                  + "80280004c07d4c96");

  private static final String PASSWORD = "VOkJxbRl1RmTxUk/WvJxBt";

  @Test
  void theRfcsSampleIsSignedAndHasItsAddress() throws Exception {
    Stun sample = Stun.parse(RESPONSE);
    assertThat(sample.isSignedWith(PASSWORD)).isTrue();
    assertThat(sample.isSignedWith("another")).isFalse();
    Stun ours =
        new Stun(Stun.SUCCESS, sample.transaction())
            .withMappedAddress(new InetSocketAddress("192.0.2.1", 32853));
    assertThat(Stun.parse(ours.encode(PASSWORD)).get(Stun.XOR_MAPPED_ADDRESS).orElseThrow())
        .isEqualTo(sample.get(Stun.XOR_MAPPED_ADDRESS).orElseThrow());
  }

  @Test
  void aChangedByteIsNoticed() {
    byte[] changed = RESPONSE.clone();
    changed[30] ^= 1;
    assertThatThrownBy(() -> Stun.parse(changed)).isInstanceOf(MalformedException.class);
  }
}
