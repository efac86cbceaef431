package org.steadycall.app.world;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.world.Home.Router.NAT;
import static org.steadycall.app.world.Servers.BROKER;
import static org.steadycall.app.world.Servers.STUN;

import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What someone who runs the broker, or has a wrong link, can do. */
class StrangersTest extends SmallInternet {
  @Test
  void aWrongSecretRingsNothingAndASwappedKeyStopsTheCall() throws Exception {
    listen(NAT, NAT, "--broker", BROKER, "--ice-server", STUN, "--auto-accept");
    call(host.link().replaceFirst("#.{22}", "#" + "A".repeat(22)))
        .assertFailed("Nobody is waiting");
    assertThat(host.said()).doesNotContain("Connected");
    call(host.link().replaceFirst(".{43}$", "A".repeat(43)))
        .assertFailed("does not match the link's fingerprint");
    assertThat(host.said()).doesNotContain("Connected");
    assertThat(host.process.isAlive()).as("the host, who was never rung").isTrue();
  }

  @Test
  void aCallThatIsPlayedAgainOrAlteredDoesNotRing() throws Exception {
    processes.start(
        "tap", servers.core.enter(), "mosquitto_sub", "-t", "steadycall/1/+/host", "-F", "%t %x");
    listen(NAT, NAT, "--broker", BROKER, "--ice-server", STUN, "--name", "Host");
    End declined = call(host.link(), "--name", "First");
    host.answer("n");
    declined.assertFailed("declined");

    List<String> tapped = processes.log("tap").lines().toList();
    assertThat(tapped).hasSizeGreaterThan(1);
    for (boolean altered : List.of(false, true)) {
      for (String line : tapped) {
        byte[] payload = HexFormat.of().parseHex(line.substring(line.indexOf(' ') + 1));
        assertThat(new String(payload, UTF_8)).doesNotContain("First", "candidate");
        payload[payload.length / 2] ^= (byte) (altered ? 1 : 0);
        processes.run(
            servers.core.enter(),
            "mosquitto_pub",
            "-t",
            line.substring(0, line.indexOf(' ')),
            "-f",
            Files.write(folder.resolve("payload"), payload));
      }
    }

    call(host.link(), "--name", "Second");
    host.awaitSaid("\"Second\" is calling");
    assertThat(host.said()).containsOnlyOnce("\"First\"");
  }

  @Test
  void aBrokerWhoseCertificateIsForAnotherNameIsNotUsed() throws Exception {
    processes.shell(servers.core, "ip address add 198.51.100.2 dev lo");
    listen(NAT, NAT, "--broker", "mqtts://198.51.100.2");
    host.assertFailed("has no certificate that Java trusts for that name");
  }
}
