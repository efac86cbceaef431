package org.steadycall.transport.signalling.sdp;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.wire.MalformedException;

/**
 * How to reach one end, and how to know it.
 *
 * @param trickles whether more candidates may follow
 */
public record TransportDescription(IceAgent.Side ice, boolean trickles, Peer who) {
  private static final String NAME = "steadycall-name";

  /** A browser's key lasts for one call, so this attribute keeps it from becoming a contact. */
  private static final String GUEST_NAME = "steadycall-guest";

  static TransportDescription read(Sdp.Attributes attributes) throws MalformedException {
    Fingerprint fingerprint =
        attributes
            .all("fingerprint")
            .flatMap(text -> Fingerprint.fromSdp(text).stream())
            .findFirst()
            .orElseThrow(() -> new MalformedException("it has no SHA-256 fingerprint"));
    return new TransportDescription(
        IceFragment.read(attributes),
        !attributes.has("end-of-candidates"),
        new Peer(
            attributes.first(NAME).or(() -> attributes.first(GUEST_NAME)).flatMap(Peer::cleanName),
            fingerprint,
            attributes.has(GUEST_NAME)));
  }

  List<String> attributes() {
    var lines = new ArrayList<>(IceFragment.attributes(ice));
    lines.add(trickles ? "ice-options:trickle" : "end-of-candidates");
    lines.add("fingerprint:" + who.key().toSdp());
    who.name().flatMap(Peer::cleanName).ifPresent(name -> lines.add(NAME + ":" + name));
    return lines;
  }
}
