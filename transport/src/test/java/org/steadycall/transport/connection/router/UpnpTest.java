package org.steadycall.transport.connection.router;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The router is a server on loopback. */
class UpnpTest {
  @ParameterizedTest
  @ValueSource(ints = {402, 725})
  void aRouterThatRefusesATimedLeaseIsAskedForAPermanentOne(int error) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    HttpServer router = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    router.createContext(
        "/",
        exchange -> {
          String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          String fields =
              request.contains("GetExternal")
                  ? "<NewExternalIPAddress>192.0.2.7</NewExternalIPAddress>"
                  : request.contains("<NewLeaseDuration>0<")
                      ? "<AddPortMappingResponse/>"
                      : "<errorCode>" + error + "</errorCode>";
          String reply = "<s:Envelope><s:Body>" + fields + "</s:Body></s:Envelope>";
          exchange.sendResponseHeaders(reply.contains("error") ? 500 : 200, reply.length());
          exchange.getResponseBody().write(reply.getBytes(UTF_8));
          exchange.close();
        });
    router.start();
    try {
      var service =
          new UpnpFormat.Service(
              "urn:schemas-upnp-org:service:WANIPConnection:1",
              URI.create("http://127.0.0.1:" + router.getAddress().getPort() + "/"));
      assertThat(new Upnp(new Router(loopback, loopback), 5000, List.of(service)).map(120))
          .isEqualTo(new Mapping(new InetSocketAddress("192.0.2.7", 5000), 120));
    } finally {
      router.stop(0);
    }
  }
}
