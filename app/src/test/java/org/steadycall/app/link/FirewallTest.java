package org.steadycall.app.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules are written as Windows keeps them in its registry. */
class FirewallTest {
  private static final String PROGRAM = "C:\\Users\\Zoë\\Steadycall\\Steadycall.exe";

  private static String rule(String action, String active, String direction, String file) {
    return "    TCP Query User{1}    REG_SZ    v2.10|Action=%s|Active=%s|Dir=%s|Protocol=6|Profile=Public|App=C:\\users\\zo\uFFFD\\steadycall\\%s|Name=x|\r\n"
        .formatted(action, active, direction, file);
  }

  @Test
  void aRefusedPromptIsFound() {
    assertThat(
            Firewall.blocks(
                PROGRAM,
                rule("Allow", "TRUE", "In", "other.exe")
                    + rule("Block", "TRUE", "In", "steadycall.exe")))
        .isTrue();
  }

  @Test
  void noOtherRuleIsTakenForOne() {
    assertThat(
            List.of(
                "",
                rule("Block", "FALSE", "In", "steadycall.exe"),
                rule("Block", "TRUE", "Out", "steadycall.exe"),
                rule("Block", "TRUE", "In", "other.exe"),
                rule("Block", "TRUE", "In", "steadycall.exe")
                    + rule("Allow", "TRUE", "In", "steadycall.exe")))
        .noneMatch(rules -> Firewall.blocks(PROGRAM, rules));
  }
}
