package org.steadycall.transport.connection.router;

import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.steadycall.transport.wire.MalformedException;

/** Reads what a UPnP router says. It can name no host but itself. */
final class UpnpFormat {
  /** A router's description takes a few kilobytes. */
  static final int MAX_BYTES = 64 * 1024;

  /** A router has one connection, or one of each type. */
  private static final int MAX_SERVICES = 4;

  private static final Pattern LOCATION = Pattern.compile("(?im)^location: *(\\S+)");

  private static final Pattern CONNECTION =
      Pattern.compile("urn:schemas-upnp-org:service:WAN(IP|PPP)Connection:\\d");

  /** A service that maps ports. */
  record Service(String type, URI control) {}

  private UpnpFormat() {}

  /** Where the description is, by the reply to a search. */
  static URI location(String reply, InetAddress router) throws MalformedException {
    Matcher header = LOCATION.matcher(reply);
    if (!header.find()) {
      throw new MalformedException("no location");
    }
    return at(URI.create("http://" + router.getHostAddress() + "/"), header.group(1));
  }

  static List<Service> services(String description, URI location) throws MalformedException {
    URI base =
        at(
            location,
            element(description, "URLBase")
                .filter(given -> !given.isEmpty())
                .orElse(location.toString()));
    var services = new ArrayList<Service>();
    for (String service : description.split("<service>", -1)) {
      Optional<String> type = element(service, "serviceType").filter(CONNECTION.asMatchPredicate());
      Optional<String> control = element(service, "controlURL");
      if (type.isPresent() && control.isPresent() && services.size() < MAX_SERVICES) {
        services.add(new Service(type.get(), at(base, control.get())));
      }
    }
    return services;
  }

  /**
   * The text of the first element with that name. These documents are too plain to need an XML
   * parser.
   */
  static Optional<String> element(String xml, String name) {
    return Pattern.compile("<(?:\\w{1,20}:)?" + name + "(?: [^<>]{0,200})?>([^<]{0,1000})<")
        .matcher(xml)
        .results()
        .findFirst()
        .map(found -> found.group(1).strip().replace("&amp;", "&"));
  }

  private static URI at(URI base, String reference) throws MalformedException {
    try {
      URI resolved =
          (base.getRawPath().isEmpty() ? base.resolve("/") : base).resolve(new URI(reference));
      if (!"http".equals(resolved.getScheme())
          || !base.getHost().equals(resolved.getHost())
          || resolved.getPort() > 0xffff) {
        throw new MalformedException("a URL that is not the router's");
      }
      return resolved;
    } catch (URISyntaxException e) {
      throw new MalformedException("not a URL");
    }
  }
}
