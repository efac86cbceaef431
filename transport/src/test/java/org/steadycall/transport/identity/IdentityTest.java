package org.steadycall.transport.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentityTest {
  private final Identity identity = Identity.generate();

  @Test
  void itReadsBackWithEitherLineEnding() {
    assertThat(Identity.fromPem(identity.toPem().replace("\n", "\r\n")).map(Identity::fingerprint))
        .contains(identity.fingerprint());
  }

  @Test
  void aDamagedOrMixedUpFileIsRefused() {
    String pem = identity.toPem();
    String other = Identity.generate().toPem();
    String mark = "-----BEGIN CERT";
    assertThat(
            Stream.of(
                    "",
                    pem.substring(0, pem.length() / 2),
                    pem.replace('M', '!'),
                    pem.substring(0, pem.indexOf(mark)) + other.substring(other.indexOf(mark)))
                .map(Identity::fromPem))
        .containsOnly(Optional.empty());
  }
}
