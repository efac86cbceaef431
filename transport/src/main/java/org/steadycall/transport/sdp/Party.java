package org.steadycall.transport.sdp;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.transport.ice.Candidate;
import org.steadycall.transport.ice.Credentials;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.wire.MalformedException;

/** How to reach one end, and how to know it. */
public record Party(Credentials ice, List<Candidate> candidates, Fingerprint fingerprint) {
  static Party read(Sdp.Attributes attributes) throws MalformedException {
    var ice = new Credentials(required(attributes, "ice-ufrag"), required(attributes, "ice-pwd"));
    Fingerprint fingerprint =
        attributes
            .all("fingerprint")
            .flatMap(text -> Fingerprint.fromSdp(text).stream())
            .findFirst()
            .orElseThrow(() -> new MalformedException("it has no SHA-256 fingerprint"));
    return new Party(
        ice,
        attributes.all("candidate").flatMap(text -> Candidate.parse(text).stream()).toList(),
        fingerprint);
  }

  /** RFC 8839, section 5.4, allows a credential up to 256 characters. */
  private static String required(Sdp.Attributes attributes, String name) throws MalformedException {
    return attributes
        .first(name)
        .filter(value -> !value.isEmpty() && value.length() <= 256)
        .orElseThrow(() -> new MalformedException("it has no usable " + name));
  }

  List<String> attributes() {
    var lines =
        new ArrayList<>(
            List.of(
                "ice-ufrag:" + ice.fragment(),
                "ice-pwd:" + ice.password(),
                "fingerprint:" + fingerprint.toSdp()));
    candidates.forEach(candidate -> lines.add("candidate:" + candidate.toSdp()));
    lines.add("end-of-candidates");
    return lines;
  }
}
