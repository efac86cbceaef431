package org.steadycall.transport.connection.router;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** The protocols here send nothing. */
class PortMapperTest {
  private final BlockingQueue<String> requests = new LinkedBlockingQueue<>();

  private MappingProtocol protocol(String name, boolean works) {
    return new MappingProtocol() {
      @Override
      public Mapping map(int seconds) throws IOException {
        requests.add(name);
        if (!works) {
          throw new IOException("no answer");
        }
        return new Mapping(new InetSocketAddress("192.0.2.7", 9), 2);
      }

      @Override
      public void unmap() {
        requests.add("unmap " + name);
      }
    };
  }

  @Test
  void theFirstProtocolThatWorksRenewsTheMappingAndRemovesIt() throws Exception {
    var router = new Router(InetAddress.getLoopbackAddress(), InetAddress.getLoopbackAddress());
    var mapped = new LinkedBlockingQueue<InetSocketAddress>();
    try (var mapper =
        new PortMapper(
            () -> List.of(router),
            any ->
                List.of(
                    protocol("first", false), protocol("second", true), protocol("third", true)),
            mapped::add)) {
      assertThat(List.of(requests.take(), requests.take(), requests.take()))
          .containsExactly("first", "second", "second");
      assertThat(mapped.take().getPort()).isEqualTo(9);
    }
    String next = requests.take();
    while (next.equals("second")) {
      next = requests.take();
    }
    assertThat(next).isEqualTo("unmap second");
  }
}
