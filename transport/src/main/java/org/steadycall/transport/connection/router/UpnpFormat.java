package org.steadycall.transport.connection.router;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.steadycall.transport.wire.MalformedException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads what a UPnP router says. It can name no host but itself. */
final class UpnpFormat {
  /** A router's description takes a few kilobytes. */
  static final int MAX_BYTES = 64 * 1024;

  /** A router has one connection, or one of each type. */
  private static final int MAX_SERVICES = 4;

  /** Three devices within each other make about ten levels. */
  private static final int MAX_DEPTH = 32;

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

  static List<Service> services(byte[] description, URI location) throws MalformedException {
    Element root = parse(description);
    URI base =
        at(
            location,
            text(root, "URLBase").filter(given -> !given.isEmpty()).orElse(location.toString()));
    var services = new ArrayList<Service>();
    for (Element service : elements(root, "service").toList()) {
      Optional<String> type = text(service, "serviceType").filter(CONNECTION.asMatchPredicate());
      Optional<String> control = text(service, "controlURL");
      if (type.isPresent() && control.isPresent() && services.size() < MAX_SERVICES) {
        services.add(new Service(type.get(), at(base, control.get())));
      }
    }
    return services;
  }

  /** The text of the first element with that name in a SOAP response. An empty body has none. */
  static Optional<String> element(byte[] response, String name) throws MalformedException {
    return response.length == 0 ? Optional.empty() : text(parse(response), name);
  }

  private static Optional<String> text(Element parent, String name) {
    return elements(parent, name).findFirst().map(found -> found.getTextContent().strip());
  }

  /** Routers choose their own prefixes, and some declare none, so only the local name counts. */
  private static Stream<Element> elements(Element parent, String name) {
    NodeList all = parent.getElementsByTagName("*");
    return IntStream.range(0, all.getLength())
        .mapToObj(i -> (Element) all.item(i))
        .filter(element -> (":" + element.getTagName()).endsWith(":" + name));
  }

  /** With no DTD, a router can neither make us read a file nor expand an entity. */
  private static Element parse(byte[] xml) throws MalformedException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return parser.parse(new ByteArrayInputStream(xml)).getDocumentElement();
    } catch (SAXException | IOException | ParserConfigurationException e) {
      throw new MalformedException("not XML");
    }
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
