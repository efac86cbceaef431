package org.steadycall.lab.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.steadycall.lab.report.Block;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.Section;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;

/** Runs a study's scenarios with one seed, keeps their results, and tells how far it has come. */
public final class Bench {
  /** Called often, so it should be cheap. */
  @FunctionalInterface
  public interface Progress {
    /** The study is in its {@code part} of {@code parts}, and {@code run} is so far along. */
    void at(int part, int parts, String run, double share);
  }

  /** One part of a study, under the name by which it can be run alone. */
  public record Experiment(String name, Function<Bench, Section> run) {}

  private final long seed;
  private final Progress progress;
  private final List<Result> runs = new ArrayList<>();
  private int part;
  private int parts;

  public Bench(long seed, Progress progress) {
    this.seed = seed;
    this.progress = progress;
  }

  public Result run(Scenario scenario) {
    Result result = scenario.run(seed, share -> progress.at(part, parts, scenario.name(), share));
    runs.add(result);
    return result;
  }

  /** Carries out each experiment in turn, for a section each. */
  public LabReport report(String title, String introduction, List<Experiment> experiments) {
    parts = experiments.size();
    var sections = new ArrayList<Section>();
    for (Experiment experiment : experiments) {
      part = sections.size() + 1;
      sections.add(experiment.run().apply(this));
    }
    return new LabReport(
        title,
        List.of(new Block.Text(introduction + " The seed is " + seed + ".")),
        List.copyOf(sections),
        List.copyOf(runs));
  }
}
