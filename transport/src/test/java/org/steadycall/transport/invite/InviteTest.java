package org.steadycall.transport.invite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.SecureRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.identity.Fingerprint;

class InviteTest {
  private static final Invite INVITE =
      new Invite("::1", 8443, Invite.newToken(new SecureRandom()), Fingerprint.of(new byte[0]));

  @ParameterizedTest
  @ValueSource(strings = {"%s", " %s\r\n", "<%s>", "\"%s\"", "Call me at %s."})
  void aLinkIsFoundInWhatWasPasted(String around) {
    assertThat(INVITE.link()).matches("https://\\[::1\\]:8443/call/[\\w-]{22}#[\\w-]{43}");
    assertThat(Invite.parse(around.formatted(INVITE.link()))).isEqualTo(INVITE);
  }

  @Test
  void aWrongLinkSaysWhatIsWrong() {
    String link = INVITE.link();
    assertThatThrownBy(() -> Invite.parse("hello"))
        .hasMessageStartingWith("That is not a Steadycall link");
    assertThatThrownBy(() -> Invite.parse(link.replace("8443", "99999")))
        .hasMessageStartingWith("That is not");
    assertThatThrownBy(() -> Invite.parse(link.substring(0, link.indexOf('#'))))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Invite.parse(link.substring(0, link.length() - 1)))
        .hasMessageContaining("cut short");
  }

  @Test
  void theTokenStaysOutOfLogs() {
    assertThat(INVITE.toString()).doesNotContain(INVITE.token());
  }
}
