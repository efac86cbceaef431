package org.steadycall.transport.connection.router;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;
import org.steadycall.transport.wire.MalformedException;

/**
 * Port mapping by a UPnP Internet Gateway Device, of version 1 or 2. It takes four requests, for
 * which jUPnP would bring in Jetty.
 */
final class Upnp implements MappingProtocol {
  private static final InetSocketAddress SSDP = new InetSocketAddress("239.255.255.250", 1900);

  private static final String SEARCH =
      "M-SEARCH * HTTP/1.1\r\nHOST: 239.255.255.250:1900\r\nMAN: \"ssdp:discover\"\r\nMX: 1\r\nST: urn:schemas-upnp-org:device:InternetGatewayDevice:1\r\n\r\n";

  /** In milliseconds. A router may hold its reply back for the search's one second. */
  private static final List<Integer> SEARCH_WAITS = List.of(500, 1200);

  private static final int TIMEOUT_MILLIS = 1500;
  private static final String PORT_TAKEN = "718";
  private static final String ONLY_PERMANENT_LEASES = "725";

  /** Some routers say this in its place. */
  private static final String INVALID_ARGUMENTS = "402";

  private static final int MAX_TRIES = 4;

  private final Router router;
  private final int port;
  private int outsidePort;
  private List<UpnpFormat.Service> services;

  Upnp(Router router, int port) {
    this(router, port, List.of());
  }

  /** For a router whose services are known, and need no search. */
  Upnp(Router router, int port, List<UpnpFormat.Service> services) {
    this.services = services;
    this.router = router;
    this.port = port;
    outsidePort = port;
  }

  @Override
  public Mapping map(int seconds) throws IOException, MalformedException {
    services = services.isEmpty() ? discover() : services;
    for (UpnpFormat.Service service : services) {
      // A connection that is not in use has no address.
      Optional<byte[]> ip =
          UpnpFormat.element(invoke(service, "GetExternalIPAddress", ""), "NewExternalIPAddress")
              .filter(text -> !text.equals("0.0.0.0"))
              .map(NetUtil::createByteArrayFromIpAddressString);
      if (ip.isPresent()) {
        services = List.of(service);
        add(service, seconds);
        return Mapping.of(ip.get(), outsidePort, seconds);
      }
    }
    throw new MalformedException("no connection to map a port on");
  }

  @Override
  public void unmap() throws IOException {
    invoke(services.get(0), "DeletePortMapping", key());
  }

  /**
   * An older router hears only the multicast search, and a firewall may let in only the reply to
   * the other.
   */
  private List<UpnpFormat.Service> discover() throws IOException, MalformedException {
    byte[] reply =
        router.ask(
            SEARCH.getBytes(UTF_8),
            List.of(new InetSocketAddress(router.address(), SSDP.getPort()), SSDP),
            SEARCH_WAITS);
    URI location = UpnpFormat.location(new String(reply, UTF_8), router.address());
    return UpnpFormat.services(read(open(location)), location);
  }

  private void add(UpnpFormat.Service service, int seconds) throws IOException, MalformedException {
    int lease = seconds;
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      byte[] response =
          invoke(
              service,
              "AddPortMapping",
              key()
                  + argument("InternalPort", port)
                  + argument("InternalClient", router.self().getHostAddress())
                  + argument("Enabled", 1)
                  + argument("PortMappingDescription", "Steadycall")
                  + argument("LeaseDuration", lease));
      if (UpnpFormat.element(response, "AddPortMappingResponse").isPresent()) {
        return;
      }
      switch (UpnpFormat.element(response, "errorCode").orElse("")) {
        case PORT_TAKEN -> outsidePort = new SecureRandom().nextInt(1024, 0x10000);
        case ONLY_PERMANENT_LEASES, INVALID_ARGUMENTS -> lease = 0;
        default -> throw new MalformedException("UPnP was refused");
      }
    }
    throw new MalformedException("no free port");
  }

  /** The arguments that name our mapping. */
  private String key() {
    return argument("RemoteHost", "")
        + argument("ExternalPort", outsidePort)
        + argument("Protocol", "UDP");
  }

  private static String argument(String name, Object value) {
    return "<New" + name + ">" + value + "</New" + name + ">";
  }

  private static byte[] invoke(UpnpFormat.Service service, String action, String arguments)
      throws IOException {
    String envelope =
        """
        <?xml version="1.0"?>
        <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" s:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/">
        <s:Body><u:%1$s xmlns:u="%2$s">%3$s</u:%1$s></s:Body></s:Envelope>
        """
            .formatted(action, service.type(), arguments);
    HttpURLConnection http = open(service.control());
    http.setRequestProperty("Content-Type", "text/xml; charset=\"utf-8\"");
    http.setRequestProperty("SOAPAction", '"' + service.type() + "#" + action + '"');
    http.setDoOutput(true);
    try (OutputStream out = http.getOutputStream()) {
      out.write(envelope.getBytes(UTF_8));
    }
    return read(http);
  }

  private static HttpURLConnection open(URI url) throws IOException {
    var http = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout(TIMEOUT_MILLIS);
    http.setReadTimeout(TIMEOUT_MILLIS);
    return http;
  }

  /** The body, of a fault too. */
  private static byte[] read(HttpURLConnection http) throws IOException {
    try (InputStream body =
        http.getResponseCode() < HttpURLConnection.HTTP_BAD_REQUEST
            ? http.getInputStream()
            : http.getErrorStream()) {
      return body == null ? new byte[0] : body.readNBytes(UpnpFormat.MAX_BYTES);
    } finally {
      http.disconnect();
    }
  }
}
