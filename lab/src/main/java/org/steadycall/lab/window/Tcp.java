package org.steadycall.lab.window;

import static org.steadycall.congestion.units.DataSize.bytes;

import org.steadycall.congestion.units.DataSize;

/** The kinds of TCP. */
public enum Tcp {
  NEWRENO("NewReno"),
  HIGHSPEED("HighSpeed"),
  WESTWOOD("Westwood"),
  CUBIC("CUBIC"),
  BBR("BBR");

  /** What TCP sends over Ethernet. */
  public static final DataSize FULL_PACKET = bytes(1500);

  private final String label;

  Tcp(String label) {
    this.label = label;
  }

  Window newWindow() {
    return switch (this) {
      case NEWRENO -> new TcpWindow(new NewReno());
      case HIGHSPEED -> new TcpWindow(new HighSpeed());
      case WESTWOOD -> new TcpWindow(new Westwood());
      case CUBIC -> new TcpWindow(new Cubic());
      case BBR -> new Bbr();
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
