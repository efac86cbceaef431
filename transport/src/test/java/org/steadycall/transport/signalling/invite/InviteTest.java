package org.steadycall.transport.signalling.invite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.identity.Fingerprint;

class InviteTest {
  private static final Invite INVITE =
      new Invite("::1", 8443, Invite.newToken(new SecureRandom()), Fingerprint.of(new byte[0]));

  private static final Meeting MEETING =
      new Meeting(
          Optional.empty(),
          BrokerAddress.parse("wss://[::1]:8884/mqtt"),
          INVITE.token(),
          INVITE.fingerprint());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s",
        " %s\r\n",
        "<%s>",
        "\"%s\"",
        "“%s”",
        "(%s)",
        "Call me at %s.",
        "Call%sSee you",
        "\u00a0%s\u200b"
      })
  void aLinkIsFoundInWhatWasPasted(String around) {
    assertThat(INVITE.link()).matches("https://\\[::1\\]:8443/call/[\\w-]{22}#[\\w-]{43}");
    assertThat(CallLink.parse(around.formatted(INVITE.link()))).isEqualTo(INVITE);
    assertThat(CallLink.parse(around.formatted(MEETING.link()))).isEqualTo(MEETING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n> ", "\n  "})
  void soIsOneThatMailHasWrappedAnywhere(String fold) {
    for (CallLink link : List.of(INVITE, MEETING)) {
      for (int at = 1; at < link.link().length(); at++) {
        assertThat(CallLink.parse(new StringBuilder(link.link()).insert(at, fold).toString()))
            .isEqualTo(link);
      }
    }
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
    assertThat(INVITE + " " + MEETING).doesNotContain(INVITE.token());
  }
}
