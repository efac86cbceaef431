package org.steadycall.transport.rtp.clock;

import static org.steadycall.congestion.units.TimeDelta.millis;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Optional;
import org.apache.commons.net.ntp.NTPUDPClient;
import org.apache.commons.net.ntp.NtpV3Packet;
import org.apache.commons.net.ntp.TimeInfo;
import org.steadycall.transport.wire.HostPort;

/** An NTP server that the user named. */
public record NtpServer(String host, int port) {
  private static final int NTP_PORT = 123;
  private static final Duration RESPONSE_TIMEOUT = Duration.ofMillis(700);

  /** The first answer is slowed by our own start-up, so the quickest of a few is taken. */
  private static final int QUERIES = 3;

  private static final int LEAP_UNSYNCHRONISED = 3;

  /** Reads {@code HOST} or {@code HOST:PORT}. */
  public static NtpServer parse(String text) {
    String name = text.strip();
    HostPort address =
        HostPort.parse(
                NetUtil.isValidIpV6Address(name) && !name.startsWith("[") ? "[" + name + "]" : name,
                NTP_PORT)
            .orElseThrow(
                () -> new IllegalArgumentException("Write the NTP server as HOST or HOST:PORT."));
    return new NtpServer(address.host(), address.port());
  }

  /** Asks the server, and blocks until it has answered. Empty if it did not, or has no time. */
  public Optional<NtpClock> setClock(Optional<InetAddress> local) {
    var answers = new ArrayList<TimeInfo>();
    try (var client = new NTPUDPClient()) {
      client.setDefaultTimeout(RESPONSE_TIMEOUT);
      client.open(0, local.orElse(null));
      InetAddress address = InetAddress.getByName(host);
      while (answers.size() < QUERIES) {
        TimeInfo answer = client.getTime(address, port);
        answer.computeDetails();
        answers.add(answer);
      }
    } catch (IOException expected) {
      // Servers ration their answers, and those so far are still good.
    }
    return answers.stream()
        .filter(NtpServer::isUsable)
        .min(Comparator.comparing(TimeInfo::getDelay))
        .map(
            best ->
                new NtpClock(
                    NtpClock.start().origin().plus(millis(best.getOffset().doubleValue())), true));
  }

  private static boolean isUsable(TimeInfo answer) {
    NtpV3Packet message = answer.getMessage();
    return message.getStratum() != 0
        && message.getLeapIndicator() != LEAP_UNSYNCHRONISED
        && answer.getOffset() != null
        && answer.getDelay() != null;
  }

  @Override
  public String toString() {
    return new HostPort(host, port).toString();
  }
}
