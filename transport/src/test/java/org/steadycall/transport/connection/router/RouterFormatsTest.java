package org.steadycall.transport.connection.router;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

public class RouterFormatsTest {
  private static final InetAddress ROUTER =
      NetUtil.createInetAddressFromIpAddressString("192.168.1.1");
  private static final URI LOCATION = URI.create("http://192.168.1.1:5000/root.xml");
  private static final byte[] OUTSIDE = {(byte) 192, 0, 2, 7};

  private static final String DESCRIPTION =
      "<root><service><serviceType>urn:schemas-upnp-org:service:Layer3Forwarding:1</serviceType><controlURL>/l3</controlURL></service>"
          + "<service><serviceType>urn:schemas-upnp-org:service:WANPPPConnection:1</serviceType><controlURL>%s</controlURL></service></root>";

  private static byte[] pcp(int port, int seconds) {
    return ByteBuffer.allocate(60)
        .putInt(0x02810000)
        .putInt(seconds)
        .put(new byte[28])
        .putInt(17 << 24)
        .putShort((short) 9)
        .putShort((short) port)
        .putLong(0)
        .putInt(0xffff)
        .put(OUTSIDE)
        .array();
  }

  private static byte[] natPmp(int port, int seconds) {
    return ByteBuffer.allocate(16)
        .putLong(0x0081L << 48)
        .putShort((short) 9)
        .putShort((short) port)
        .putInt(seconds)
        .array();
  }

  /** For the fuzzer: a good input of each kind, after a byte for that kind. */
  public static byte[][] samples() {
    List<byte[]> inputs =
        List.of(
            pcp(9, 120),
            natPmp(9, 120),
            ("HTTP/1.1 200 OK\r\nLOCATION: " + LOCATION + "\r\n").getBytes(UTF_8),
            DESCRIPTION.formatted("/ctl").getBytes(UTF_8),
            "e\t00000000\t0101A8C0\t3\t0\t0\t6\t00000000\t\n0.0.0.0 0.0.0.0 10.0.0.1 10.0.0.2 5\ndefault 10.0.0.1 UG en0"
                .getBytes(UTF_8),
            HexFormat.of().parseHex("0080000000000001c0000207"));
    return IntStream.range(0, inputs.size())
        .mapToObj(
            kind ->
                ByteBuffer.allocate(1 + inputs.get(kind).length)
                    .put((byte) kind)
                    .put(inputs.get(kind))
                    .array())
        .toArray(byte[][]::new);
  }

  /** For the fuzzer. */
  public static void take(byte[] input) throws MalformedException {
    var in = new Reader(input);
    int kind = in.u8() % 6;
    byte[] body = in.take(in.remaining());
    String text = new String(body, ISO_8859_1);
    switch (kind) {
      case 0 -> Pcp.parse(body, new byte[12]);
      case 1 -> NatPmp.parseMapping(body, OUTSIDE);
      case 2 -> assertThat(UpnpFormat.location(text, ROUTER)).hasHost("192.168.1.1");
      case 3 ->
          assertThat(UpnpFormat.services(body, LOCATION))
              .allMatch(service -> service.control().getHost().equals("192.168.1.1"));
      case 4 -> DefaultRoute.parse(text);
      default -> NatPmp.parseAddress(body);
    }
  }

  @Property(tries = 200)
  void aGrantIsReadAsItWasGiven(
      @ForAll @IntRange(min = 1, max = 0xffff) int port, @ForAll int seconds) throws Exception {
    var granted =
        new Mapping(new InetSocketAddress("192.0.2.7", port), Integer.toUnsignedLong(seconds));
    assertThat(
            List.of(
                Pcp.parse(pcp(port, seconds), new byte[12]),
                NatPmp.parseMapping(natPmp(port, seconds), OUTSIDE)))
        .containsOnly(granted);
  }

  @Property(tries = 200)
  void aRefusalOrAnotherRequestsResponseIsNoGrant(@ForAll @IntRange(min = 1, max = 255) int code) {
    byte[] pcp = pcp(9, 120);
    byte[] natPmp = natPmp(9, 120);
    pcp[code % 2 == 0 ? 3 : 30] = natPmp[3] = (byte) code;
    assertThatThrownBy(() -> Pcp.parse(pcp, new byte[12])).isInstanceOf(MalformedException.class);
    assertThatThrownBy(() -> NatPmp.parseMapping(natPmp, OUTSIDE))
        .isInstanceOf(MalformedException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ctl", "/ctl", " http://192.168.1.1:5000/ctl "})
  void theConnectionIsFoundInADescription(String control) throws Exception {
    assertThat(UpnpFormat.services(DESCRIPTION.formatted(control).getBytes(ISO_8859_1), LOCATION))
        .singleElement()
        .extracting(UpnpFormat.Service::control)
        .hasToString("http://192.168.1.1:5000/ctl");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://192.168.1.2/ctl",
        "//a.example/ctl",
        "file:///ctl",
        "http://192.168.1.1@a.example/"
      })
  void aRouterCanSendUsNowhereElse(String url) {
    assertThatThrownBy(
            () -> UpnpFormat.services(DESCRIPTION.formatted(url).getBytes(ISO_8859_1), LOCATION))
        .isInstanceOf(MalformedException.class);
    assertThatThrownBy(() -> UpnpFormat.location("Location: " + url, ROUTER))
        .isInstanceOf(MalformedException.class);
  }

  @Test
  void aRouterCannotUseEntities() {
    String description = "<!DOCTYPE root [<!ENTITY url '/ctl'>]>" + DESCRIPTION.formatted("&url;");
    assertThatThrownBy(() -> UpnpFormat.services(description.getBytes(ISO_8859_1), LOCATION))
        .isInstanceOf(MalformedException.class);
  }

  @Test
  void characterDataAndCommentsAreReadAsXmlHasThem() throws Exception {
    String description = DESCRIPTION.formatted("<!-- old --><![CDATA[/ctl?a&b]]>");
    assertThat(UpnpFormat.services(description.getBytes(ISO_8859_1), LOCATION))
        .singleElement()
        .extracting(UpnpFormat.Service::control)
        .hasToString("http://192.168.1.1:5000/ctl?a&b");
  }
}
