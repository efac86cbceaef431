package org.steadycall.lab.window;

import org.steadycall.congestion.units.DataSize;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.lab.sim.Traffic;

/** The kinds of flow that send by a window. */
public final class WindowTraffic {
  private WindowTraffic() {}

  public static Traffic download(Tcp tcp, DataSize packet) {
    return Traffic.described(
        tcp + " download",
        wire -> new Transfer(wire, tcp.newWindow(), packet, Transfer.ENDLESS, () -> {}));
  }

  /** Files of 30 to 50 KB, about ten seconds apart. */
  public static Traffic browsing(Tcp tcp) {
    return Traffic.described(
        tcp + " browsing", wire -> new ShortTransfers(wire, tcp, Tcp.FULL_PACKET));
  }

  /** LEDBAT, which always has data to send. Its target is for the queue alone. */
  public static Traffic ledbat(TimeDelta target, DataSize packet) {
    return Traffic.described(
        "LEDBAT, target " + target,
        wire -> new Transfer(wire, new Ledbat(target), packet, Transfer.ENDLESS, () -> {}));
  }
}
