package org.steadycall.transport.connection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void everyFrameTakesTheWholePath() {
    assertThat(WarmUp.run()).isEqualTo(100);
  }
}
