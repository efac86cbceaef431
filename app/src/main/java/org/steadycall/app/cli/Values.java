package org.steadycall.app.cli;

import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Knob;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.input.Readings;
import org.steadycall.lab.link.Buffer;
import org.steadycall.lab.link.Steps;
import org.steadycall.lab.rate.Source;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.connection.servers.BrokerAddress;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.BrokerLink;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;

/** Reads option values. Each refuses a bad one with a sentence. */
final class Values {
  private Values() {}

  /**
   * Has every option of these types read in the same way. Other options name a converter of their
   * own.
   */
  static void register(CommandLine program) {
    Readings read = Readings.AFTER_FLAGS;
    program
        .registerConverter(PictureSize.class, PictureSize::parse)
        .registerConverter(Threshold.class, Settings::parseThreshold)
        .registerConverter(Profile.class, Knob::parseProfile)
        .registerConverter(Emulated.class, text -> new Emulated(Emulation.parse(text, Path.of(""))))
        .registerConverter(Fingerprint.class, Values::key)
        .registerConverter(NtpServer.class, NtpServer::parse)
        .registerConverter(BrokerAddress.class, BrokerAddress::parse)
        .registerConverter(IceServer.class, IceServer::parse)
        .registerConverter(InetAddress.class, Values::ownAddress)
        .registerConverter(DataRate.class, Values::rate)
        .registerConverter(
            OnOrOff.class, text -> new OnOrOff(Settings.parseOnOrOff("Voice processing", text)))
        .registerConverter(Steps.class, read::steps)
        .registerConverter(Buffer.class, read::buffer)
        .registerConverter(Source.class, read::source);
  }

  /** Picocli would unwrap an option of type {@link Optional}. */
  record Emulated(Optional<Emulation> link) {}

  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      return Peer.parseName(text).orElse("");
    }
  }

  static final class Page implements ITypeConverter<String> {
    @Override
    public String convert(String text) {
      return BrokerLink.parsePage(text);
    }
  }

  static final class Seconds implements ITypeConverter<TimeDelta> {
    @Override
    public TimeDelta convert(String text) {
      return seconds(number(text, 1, 100_000_000, "a number of seconds"));
    }
  }

  static final class ClockError implements ITypeConverter<TimeDelta> {
    /** About thirty years, which is well inside what NTP's format can tell apart. */
    private static final long MAX_MILLIS = 1_000_000_000_000L;

    @Override
    public TimeDelta convert(String text) {
      return millis(number(text, -MAX_MILLIS, MAX_MILLIS, "a number of milliseconds"));
    }
  }

  static final class Port implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return (int) number(text.contains(".") ? "" : text, 0, 0xffff, "a whole number");
    }
  }

  /** Picocli would take an option of type boolean for a flag with no value. */
  record OnOrOff(boolean on) {}

  private static Fingerprint key(String text) {
    return Fingerprint.fromHex(text)
        .orElseThrow(() -> new IllegalArgumentException("Give a key of 64 hex digits."));
  }

  private static DataRate rate(String text) {
    long least = (long) Parameters.defaults().minRate().toKbps();
    return kbps(number(text, least, 1_000_000, "a number of kbit/s"));
  }

  private static InetAddress ownAddress(String text) {
    InetAddress address =
        text.equals("localhost")
            ? InetAddress.getLoopbackAddress()
            : Endpoint.parseAddress(text)
                .orElseThrow(() -> new IllegalArgumentException("Give an IPv4 or IPv6 address."));
    if (address.isMulticastAddress() || address.isLinkLocalAddress()) {
      throw new IllegalArgumentException("A call cannot use a multicast or link-local address.");
    }
    try (var probe = new DatagramSocket(0, address)) {
      return address;
    } catch (SocketException e) {
      throw new IllegalArgumentException(text + " is not an address of this machine.", e);
    }
  }

  private static double number(String text, long least, long most, String kind) {
    double value = text.matches("[-+]?\\d+(\\.\\d+)?") ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= (double) least && value <= (double) most)) {
      throw new IllegalArgumentException("Give " + kind + " from " + least + " to " + most + ".");
    }
    return value;
  }
}
