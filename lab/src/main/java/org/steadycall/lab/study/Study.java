package org.steadycall.lab.study;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.steadycall.lab.report.LabReport;
import org.steadycall.text.Words;

/** Experiments that are reported together. */
public record Study(String title, String introduction, List<Bench.Experiment> experiments) {
  public LabReport report(Bench bench) {
    return bench.report(title, introduction, experiments);
  }

  /** The experiment of that name alone. Throws {@link IllegalArgumentException} with a sentence. */
  public Study only(String name) {
    List<Bench.Experiment> chosen =
        experiments.stream().filter(it -> it.name().equals(Words.slug(name))).toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "There is no scenario \""
              + name
              + "\". There are: "
              + experiments.stream().map(Bench.Experiment::name).collect(joining(", "))
              + ".");
    }
    return new Study(title, introduction, chosen);
  }
}
