package org.steadycall.transport.connection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void framesTakeTheWholePathBothWays() {
    assertThat(WarmUp.run()).isBetween(90, 100);
  }
}
