package org.steadycall.lab.paper;

import java.util.List;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.study.Bench;

/** Every experiment in the paper and its appendices. */
public final class Paper {
  private Paper() {}

  public static LabReport report(Bench bench) {
    return bench.report(
        "The DCCC paper, reproduced",
        """
        The experiments of "Improved Utility-based Congestion Control for Delay-Constrained \
        Communication" by D'Aronco, Toni, Mena, Zhu and Frossard, run on the controller that \
        Steadycall's calls use, in its paper profile. Sources are ideal, packets are 1094 bytes, and \
        the threshold is 100 ms unless a section says otherwise.""",
        List.of(
            Dumbbell::deepBuffer,
            Dumbbell::shallowBuffer,
            MixedDelays::run,
            ParkingLot::deepBuffers,
            ParkingLot::shallowBuffers,
            BesideTcp::run,
            Rivals::againstCapacity,
            Rivals::overTime,
            Staircase::run,
            Jitter::run,
            Settling::run,
            Sensitivity::run));
  }
}
