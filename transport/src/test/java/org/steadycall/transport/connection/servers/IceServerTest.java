package org.steadycall.transport.connection.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IceServerTest {
  @ParameterizedTest
  @CsvSource({
    "stun:a.example, stun:a.example:3478",
    "TURN://me:p%40ss+@[::1]?transport=tcp, turn:[::1]:3478?transport=tcp",
    "turns:me:p@ss+@a.example, turns:a.example:5349"
  })
  void itIsShownWithNoPasswordAndSavedWithIt(String typed, String shown) {
    IceServer server = IceServer.parse(typed);
    assertThat(server).hasToString(shown);
    assertThat(server.login().map(Login::password).orElse("p@ss+")).isEqualTo("p@ss+");
    assertThat(IceServer.parseAll(IceServer.formatAll(List.of(server, server))))
        .containsExactly(server, server);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.example",
        "stun:me:secret@a.example",
        "turn:me:secret%@a",
        "turn:me:secret@a:99999"
      })
  void aMistakeIsRefusedWithoutThePassword(String typed) {
    assertThatThrownBy(() -> IceServer.parse(typed))
        .isInstanceOf(IllegalArgumentException.class)
        .hasNoCause()
        .message()
        .doesNotContain("secret");
  }

  @Test
  void aTimeLimitedLoginKeepsTheColonInItsUserName() {
    assertThat(IceServer.parse("turn:1893456000:guest:cGFz+cw==@a.example").login())
        .contains(new Login("1893456000:guest", "cGFz+cw=="));
    assertThat(IceServer.parse("turn:me:pass:word@a.example").login())
        .contains(new Login("me", "pass:word"));
  }

  @Test
  void aSharedSecretIsSavedButNeverLent() {
    List<IceServer> own =
        IceServer.parseAll(
            "turn:a.example?transport=tcp&secret=north turns:a.example:443?secret=no%20rth");
    assertThat(IceServer.parseAll(IceServer.formatAll(own))).isEqualTo(own);
    List<IceServer> lent = IceServer.forCall(own, Instant.ofEpochSecond(1_893_456_000));
    assertThat(lent.get(0).login())
        .contains(new Login("1893542400:steadycall", "p0zmCmuD9lwAAgem/3FoJHrrLl0="));
    assertThat(IceServer.formatAll(lent) + own).doesNotContain("rth", "secret");
  }

  @Test
  void ofEightServersEveryKindIsAmongTheSixThatTheFirstReleaseTakes() {
    List<IceServer> eight =
        IceServer.parseAll(
            "stun:a stun:a:53 turn:u:p@a turn:u:p@a:53 turn:u:p@a?transport=tcp turn:u:p@a:80?transport=tcp turns:u:p@a turns:u:p@a:443?transport=tcp");
    assertThat(IceServer.forCall(eight, Instant.EPOCH))
        .containsExactlyInAnyOrderElementsOf(eight)
        .startsWith(eight.get(0), eight.get(2), eight.get(4), eight.get(6), eight.get(7));
  }

  @ParameterizedTest
  @CsvSource({
    "'', stun:host turn:u:p@host",
    "stun:own, stun:own turn:u:p@host",
    "turn:u:p@own, turn:u:p@own"
  })
  void aCallerBorrowsARelayUnlessItHasItsOwn(String own, String used) {
    assertThat(
            IceServer.withBorrowed(
                IceServer.parseAll(own), IceServer.parseAll("stun:host turn:u:p@host")))
        .isEqualTo(IceServer.parseAll(used));
  }
}
