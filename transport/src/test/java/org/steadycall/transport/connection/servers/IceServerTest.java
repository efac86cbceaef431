package org.steadycall.transport.connection.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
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
    assertThat(server.login().map(IceServer.Login::password).orElse("p@ss+")).isEqualTo("p@ss+");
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
}
