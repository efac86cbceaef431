package org.steadycall.transport.connection.router;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A way out to the IPv4 internet.
 *
 * @param exit the interface's name or, on Windows, its address
 */
public record DefaultRoute(Optional<InetAddress> gateway, String exit, long metric) {
  private static final Path LINUX_TABLE = Path.of("/proc/net/route");

  /** Interface, destination, gateway, flags, two counts, metric and mask. */
  private static final Pattern LINUX =
      Pattern.compile(
          "(?m)^(\\S+)\\t0{8}\\t(\\p{XDigit}{8})\\t\\S+\\t\\S+\\t\\S+\\t(\\d{1,10})\\t0{8}\\t");

  /**
   * Destination, mask, gateway, interface and metric. Only the headings are in the user's language.
   */
  private static final Pattern WINDOWS =
      Pattern.compile("(?m)^ *0\\.0\\.0\\.0 +0\\.0\\.0\\.0 +(\\S+) +([\\d.]+) +(\\d{1,10})\\b");

  /** Destination, gateway, flags, on older systems two counts, and interface. */
  private static final Pattern MACOS =
      Pattern.compile("(?m)^default +([\\d.]+|link#\\d+) +\\S+ +(?:\\d+ +\\d+ +)?(\\S+)");

  /** A routing table of thousands of lines fits. */
  private static final int MAX_BYTES = 1 << 20;

  /** Best first. It is empty if the table cannot be read. */
  public static List<DefaultRoute> list() {
    try (InputStream table =
        Files.exists(LINUX_TABLE)
            ? Files.newInputStream(LINUX_TABLE)
            : new ProcessBuilder("netstat", "-rn")
                .redirectErrorStream(true)
                .start()
                .getInputStream()) {
      return parse(new String(table.readNBytes(MAX_BYTES), US_ASCII));
    } catch (IOException e) {
      return List.of();
    }
  }

  /** Reads Linux's table, or what {@code netstat -rn} prints on Windows or macOS. */
  public static List<DefaultRoute> parse(String table) {
    return Stream.of(
            LINUX
                .matcher(table)
                .results()
                .map(
                    row ->
                        new DefaultRoute(
                            fromHex(row.group(2)), row.group(1), Long.parseLong(row.group(3)))),
            WINDOWS
                .matcher(table)
                .results()
                .map(
                    row ->
                        new DefaultRoute(
                            address(row.group(1)), row.group(2), Long.parseLong(row.group(3)))),
            MACOS
                .matcher(table)
                .results()
                .map(row -> new DefaultRoute(address(row.group(1)), row.group(2), 0)))
        .flatMap(rows -> rows)
        .sorted(Comparator.comparingLong(DefaultRoute::metric))
        .toList();
  }

  public boolean leavesBy(String interfaceName, InetAddress address) {
    return exit.equals(interfaceName) || exit.equals(address.getHostAddress());
  }

  /** The kernel prints the address as a number in the machine's byte order. */
  private static Optional<InetAddress> fromHex(String hex) {
    return address(
        NetUtil.bytesToIpAddress(
            ByteBuffer.allocate(4)
                .order(ByteOrder.nativeOrder())
                .putInt(HexFormat.fromHexDigits(hex))
                .array()));
  }

  private static Optional<InetAddress> address(String text) {
    return Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(text))
        .filter(ip -> ip instanceof Inet4Address && !ip.isAnyLocalAddress());
  }
}
