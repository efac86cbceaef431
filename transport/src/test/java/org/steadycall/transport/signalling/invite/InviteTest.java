package org.steadycall.transport.signalling.invite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.Login;
import org.steadycall.transport.identity.Fingerprint;

class InviteTest {
  private static final DirectLink INVITE =
      new DirectLink(
          "::1", 8443, DirectLink.newToken(new SecureRandom()), Fingerprint.of(new byte[0]));

  private static final BrokerLink MEETING =
      new BrokerLink(
          Optional.empty(),
          BrokerAddress.parseAll(
              "wss://me:p%40ss.@a.example wss://[::1]:8884/mqtt mqtts://b.example"),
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
  void soIsOneThatAMessengerOrALinkCheckerHasChanged() {
    for (CallLink link : List.of(INVITE, MEETING)) {
      String text = link.link();
      String escaped = URLEncoder.encode(text, UTF_8);
      assertThat(
              List.of(
                  text.replace("#", "?fbclid=x#"),
                  text.replace("#", "%23"),
                  text.replace("#", "?utm_source=a&b=c%23"),
                  text.replace("&", "&amp;"),
                  text.replace("meet?", "meet/?fbclid=x&"),
                  "steadycall://call?link=" + escaped,
                  "https://checker.example/?url=" + escaped + "&data=1",
                  URLEncoder.encode(escaped, UTF_8)))
          .allSatisfy(changed -> assertThat(CallLink.parse(changed)).isEqualTo(link));
    }
  }

  @Test
  void thePagesHostSeesNoLogin() {
    assertThat(MEETING.link().replaceFirst("#.*", "") + MEETING)
        .doesNotContain("me:", "@", "login");
  }

  @Property(tries = 200)
  void anyLoginSurvivesTheLinkAndTheSettings(
      @ForAll @StringLength(min = 1, max = 20) String user,
      @ForAll @StringLength(min = 1, max = 20) String password) {
    List<BrokerAddress> brokers =
        List.of(
            BrokerAddress.parse("wss://a.example")
                .withLogin(Optional.of(new Login(user, password))));
    var link = new BrokerLink(Optional.empty(), brokers, INVITE.token(), INVITE.fingerprint());
    assertThat(CallLink.parse(link.link() + "See you.")).isEqualTo(link);
    assertThat(BrokerAddress.parseAll(BrokerAddress.formatAll(brokers))).isEqualTo(brokers);
  }

  @Test
  void aLinkCannotSendItsCallerToManyBrokers() {
    String many =
        IntStream.range(0, 6).mapToObj(i -> "&broker=wss://h" + i).collect(Collectors.joining());
    assertThatThrownBy(
            () -> CallLink.parse(MEETING.link().replaceFirst("#(.{66}).*", many + "#$1")))
        .hasMessageContaining("up to 5 brokers");
  }

  @Test
  void aWrongLinkSaysWhatIsWrong() {
    String link = INVITE.link();
    assertThatThrownBy(
            () -> CallLink.parse(MEETING.link().substring(0, MEETING.link().length() - 8)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> DirectLink.parse("hello"))
        .hasMessageStartingWith("That is not a Steadycall link");
    assertThatThrownBy(() -> DirectLink.parse(link.replace("8443", "99999")))
        .hasMessageStartingWith("That is not");
    assertThatThrownBy(() -> DirectLink.parse(link.substring(0, link.indexOf('#'))))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> DirectLink.parse(link.substring(0, link.length() - 1)))
        .hasMessageContaining("cut short");
  }

  @Test
  void theTokenStaysOutOfLogs() {
    assertThat(INVITE + " " + MEETING).doesNotContain(INVITE.token());
  }
}
