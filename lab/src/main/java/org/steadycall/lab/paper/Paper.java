package org.steadycall.lab.paper;

import java.util.List;
import org.steadycall.lab.study.Bench.Experiment;
import org.steadycall.lab.study.Study;

/** Every experiment in the paper and its appendices. */
public final class Paper {
  private Paper() {}

  public static Study study() {
    return new Study(
        "The DCCC paper, reproduced",
        """
        The experiments of "Improved Utility-based Congestion Control for Delay-Constrained \
        Communication" by D'Aronco, Toni, Mena, Zhu and Frossard, run on the controller that \
        Steadycall's calls use, in its paper profile. Sources are ideal, packets are 1094 bytes, and \
        the threshold is 100 ms unless a section says otherwise.""",
        List.of(
            new Experiment("dumbbell", Dumbbell::deepBuffer),
            new Experiment("dumbbell-shallow", Dumbbell::shallowBuffer),
            new Experiment("mixed-delays", MixedDelays::run),
            new Experiment("parking-lot", ParkingLot::deepBuffers),
            new Experiment("parking-lot-shallow", ParkingLot::shallowBuffers),
            new Experiment("beside-tcp", BesideTcp::run),
            new Experiment("delay-against-capacity", Rivals::againstCapacity),
            new Experiment("delay-over-time", Rivals::overTime),
            new Experiment("staircase", Staircase::run),
            new Experiment("jitter", Jitter::run),
            new Experiment("stability", Settling::run),
            new Experiment("parameters", Sensitivity::run)));
  }
}
