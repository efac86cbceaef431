package org.steadycall.lab.paper;

import static org.steadycall.congestion.units.DataRate.mbps;
import static org.steadycall.congestion.units.DataSize.bytes;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.lab.link.LinkSpec.link;
import static org.steadycall.lab.paper.Setup.CROSS_TRAFFIC;
import static org.steadycall.lab.paper.Setup.LAW;
import static org.steadycall.lab.paper.Setup.LENGTH;
import static org.steadycall.lab.paper.Setup.dccc;
import static org.steadycall.text.Words.format;

import java.util.ArrayList;
import java.util.List;
import org.steadycall.congestion.units.DataSize;
import org.steadycall.lab.rate.Source;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.Block.Claim;
import org.steadycall.lab.report.Chart;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Flow;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.sim.Span;
import org.steadycall.lab.study.Bench;
import org.steadycall.lab.theory.Equilibrium;
import org.steadycall.lab.window.Tcp;
import org.steadycall.lab.window.WindowTraffic;
import org.steadycall.text.Words;

/** One flow beside a download, over a range of buffers. */
final class BesideTcp {
  private static final List<Integer> BUFFERS = List.of(30, 60, 90, 120, 150, 180);

  /** TCP's default segment of 536 bytes, with headers. The paper does not give its size. */
  private static final DataSize SMALL_PACKET = bytes(576);

  private record Trial(int buffer, double dccc, double tcp) {}

  private BesideTcp() {}

  static Section run(Bench bench) {
    var claims = new ArrayList<Block>();
    var charts = new ArrayList<Chart>();
    double floor = Equilibrium.lawOf(LAW).floor().toKbps();
    for (Tcp tcp : List.of(Tcp.HIGHSPEED, Tcp.NEWRENO, Tcp.WESTWOOD, Tcp.CUBIC)) {
      List<Trial> trials =
          BUFFERS.stream().map(buffer -> trial(bench, tcp, buffer, Source.PACKET)).toList();
      charts.add(
          new Chart(
                  tcp == Tcp.CUBIC ? "CUBIC, which the paper does not try" : tcp.toString(),
                  "Buffer, packets",
                  RunViews.RATE,
                  List.of(
                      Chart.Line.of("DCCC", Chart.Style.POINTS, trials, Trial::buffer, Trial::dccc),
                      Chart.Line.of("TCP", Chart.Style.POINTS, trials, Trial::buffer, Trial::tcp)))
              .withLevel("h/β", floor));
      Trial shallow = trials.get(0);
      if (tcp == Tcp.HIGHSPEED) {
        Trial small = trial(bench, tcp, shallow.buffer(), SMALL_PACKET);
        claims.add(
            new Claim(
                "With a small buffer, DCCC gets more than HighSpeed TCP.",
                format(
                    "%.0f against %.0f kbit/s at %d packets. If TCP's packets are %s, it is %.0f against %.0f.",
                    shallow.dccc(),
                    shallow.tcp(),
                    shallow.buffer(),
                    SMALL_PACKET,
                    small.dccc(),
                    small.tcp()),
                shallow.dccc() > shallow.tcp()));
      }
      if (tcp != Tcp.CUBIC) {
        claims.add(
            new Claim(
                "As the buffer grows, "
                    + tcp
                    + " pushes DCCC toward h/β, 200 kbit/s, and never under it.",
                Words.list(trials, Trial::dccc) + " kbit/s.",
                trials.stream().allMatch(trial -> trial.dccc() >= 0.95 * floor)
                    && trials.get(trials.size() - 1).dccc() < 1.5 * floor));
      }
    }
    return new Section(
            "Beside TCP",
            "2.5 Mbit/s and 50 ms, with 500 kbit/s of cross traffic and a buffer of 30 to 180 packets.")
        .with(claims)
        .with(Chart.toOneScale(charts));
  }

  private static Trial trial(Bench bench, Tcp tcp, int buffer, DataSize packet) {
    Result run =
        bench.run(
            Scenario.scenario(
                    "Beside " + tcp + ", " + buffer + " packets, TCP's of " + packet, LENGTH)
                .scoredOn(new Span(LENGTH.times(0.25), LENGTH))
                .over(link(mbps(2.5), millis(50)).withBuffer(buffer))
                .with(
                    dccc("DCCC"),
                    Flow.flow("TCP", WindowTraffic.download(tcp, packet)),
                    CROSS_TRAFFIC));
    return new Trial(buffer, run.flow(0).scored().kbps(), run.flow(1).scored().kbps());
  }
}
