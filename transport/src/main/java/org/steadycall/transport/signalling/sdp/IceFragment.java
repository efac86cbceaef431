package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.connection.ice.Credentials;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.wire.MalformedException;

/** One end's credentials and candidates, as they are trickled and restarted with (RFC 8840). */
public final class IceFragment {
  private IceFragment() {}

  public static IceAgent.Side parse(String text) throws MalformedException {
    return read(
        new Sdp.Attributes(
            text.lines()
                .map(String::strip)
                .filter(line -> line.startsWith("a="))
                .map(line -> line.substring(2))
                .toList()));
  }

  /** {@code mid} is that of the section whose transport the bundle uses. */
  public static String format(IceAgent.Side side, String mid) {
    return attributes(side).stream()
        .map(attribute -> "a=" + attribute + "\r\n")
        .collect(Collectors.joining("", "m=audio 9 RTP/AVP 0\r\na=mid:" + mid + "\r\n", ""));
  }

  static IceAgent.Side read(Sdp.Attributes attributes) throws MalformedException {
    return new IceAgent.Side(
        new Credentials(required(attributes, "ice-ufrag"), required(attributes, "ice-pwd")),
        attributes.all("candidate").flatMap(text -> Candidate.parse(text).stream()).toList());
  }

  static List<String> attributes(IceAgent.Side side) {
    return Stream.concat(
            Stream.of(
                "ice-ufrag:" + side.credentials().fragment(),
                "ice-pwd:" + side.credentials().password()),
            side.candidates().stream().map(candidate -> "candidate:" + candidate.toSdp()))
        .toList();
  }

  /** RFC 8839, section 5.4, allows a credential up to 256 characters. */
  private static String required(Sdp.Attributes attributes, String name) throws MalformedException {
    return attributes
        .first(name)
        .filter(value -> !value.isEmpty() && value.length() <= 256)
        .orElseThrow(() -> new MalformedException("it has no usable " + name));
  }
}
