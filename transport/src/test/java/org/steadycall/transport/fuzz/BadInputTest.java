package org.steadycall.transport.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.transport.wire.MalformedException;

class BadInputTest {
  @ParameterizedTest
  @EnumSource
  void damageIsRefusedCleanly(Format format) throws Exception {
    byte[] good = format.sample();
    format.take(good);
    var random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] bad =
          Arrays.copyOf(
              good, random.nextBoolean() ? good.length : 1 + random.nextInt(good.length + 4));
      random.ints(3, 0, bad.length).forEach(at -> bad[at] = (byte) random.nextInt());
      try {
        format.take(bad);
      } catch (MalformedException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 9999);
  }
}
