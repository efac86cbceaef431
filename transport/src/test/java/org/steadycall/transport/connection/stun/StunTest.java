package org.steadycall.transport.connection.stun;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.transport.wire.MalformedException;

/** The samples are RFC 5769's. */
class StunTest {
  private static final String REQUEST =
      "000100582112a442b7e7a701bc34d686fa87dfae"
          + "802200105354554e207465737420636c69656e74"
          + "002400046e0001ff"
          + "80290008932ff9b151263b36"
          + "000600096576746a3a68367659202020"
          + "000800149aeaa70cbfd8cb56781ef2b5b2d3f249c1b571a2"
          + "80280004e57a3bcf";
  private static final String IPV4_RESPONSE =
      "0101003c2112a442b7e7a701bc34d686fa87dfae"
          + "8022000b7465737420766563746f7220"
          + "002000080001a147e112a643"
          + "000800142b91f599fd9e90c38c7489f92af9ba53f06be7d7"
          + "80280004c07d4c96";
  private static final String IPV6_RESPONSE =
      "010100482112a442b7e7a701bc34d686fa87dfae"
          + "8022000b7465737420766563746f7220"
          + "002000140002a1470113a9faa5d3f179bc25f4b5bed2b9d9"
          + "00080014a382954e4be67bf11784c97c8292c275bfe3ed41"
          + "80280004c8fb0b4c";
  private static final byte[] PASSWORD = "VOkJxbRl1RmTxUk/WvJxBt".getBytes(UTF_8);

  @Test
  void theRequestIsSignedAndHasItsUser() throws Exception {
    Stun sample = Stun.parse(HexFormat.of().parseHex(REQUEST));
    assertThat(sample.isSignedWith(PASSWORD)).isTrue();
    assertThat(sample.isSignedWith("another".getBytes(UTF_8))).isFalse();
    assertThat(sample.get(Stun.USERNAME)).contains("evtj:h6vY".getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    IPV4_RESPONSE + ", 192.0.2.1",
    IPV6_RESPONSE + ", 2001:db8:1234:5678:11:2233:4455:6677"
  })
  void eachResponseIsSignedAndHasItsAddress(String hex, String ip) throws Exception {
    Stun sample = Stun.parse(HexFormat.of().parseHex(hex));
    var address = new InetSocketAddress(ip, 32853);
    assertThat(sample.isSignedWith(PASSWORD)).isTrue();
    assertThat(sample.address(Stun.XOR_MAPPED_ADDRESS)).isEqualTo(address);
    Stun ours = new Stun(Stun.SUCCESS, sample.transaction()).with(Stun.XOR_MAPPED_ADDRESS, address);
    assertThat(ours.get(Stun.XOR_MAPPED_ADDRESS))
        .contains(sample.get(Stun.XOR_MAPPED_ADDRESS).orElseThrow());
  }

  @Test
  void aChangedByteIsNoticed() {
    byte[] changed = HexFormat.of().parseHex(IPV4_RESPONSE);
    changed[30] ^= 1;
    assertThatThrownBy(() -> Stun.parse(changed)).isInstanceOf(MalformedException.class);
  }
}
