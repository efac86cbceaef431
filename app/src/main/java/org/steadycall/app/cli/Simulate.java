package org.steadycall.app.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.steadycall.lab.input.ScenarioFile;
import org.steadycall.lab.paper.Paper;
import org.steadycall.lab.report.LabReport;
import org.steadycall.lab.report.RunViews;
import org.steadycall.lab.sim.Result;
import org.steadycall.lab.sim.Scenario;
import org.steadycall.lab.study.Bench;
import org.steadycall.lab.study.Rmcat;
import org.steadycall.lab.study.SingleRun;
import org.steadycall.lab.study.Study;
import org.steadycall.text.UserException;
import org.steadycall.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The lab's command. */
@Command(name = "simulate", description = "Run the lab, and write a report.")
final class Simulate implements Callable<Integer> {
  /** The options of a call that also shape the quick case. */
  static final Set<String> SHARED = Set.of("--threshold", "--profile", "--max-rate");

  private static final long USUAL_SEED = 1;

  private final Terminal terminal;
  private final Options call;

  @CommandLine.Spec @Nullable CommandSpec spec;

  @CommandLine.Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "paper|rmcat|FILE",
      description =
          "The paper's experiments, RFC 8867's cases, or a scenario. With none, the options below describe one link.")
  @Nullable String what;

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SCENARIO",
      description = "One of the paper's or RFC 8867's, such as dumbbell, to run alone.")
  @Nullable String only;

  @Mixin final QuickCase quick = new QuickCase();

  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = QuickCase.Seed.class,
      description = "Decides all that is left to chance (1).")
  @Nullable Long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The report's folder (simulations/NAME).")
  @Nullable Path out;

  @Option(names = "--json", description = "Print the figures as JSON.")
  boolean json;

  Simulate(Terminal terminal, Options call) {
    this.terminal = terminal;
    this.call = call;
  }

  @Override
  public Integer call() {
    try {
      if (what == null) {
        if (quick.capacity != null && quick.trace != null) {
          throw misuse("Give --capacity or --trace, not both");
        }
        simulate("quick", quick.scenario(call), USUAL_SEED);
        return 0;
      }
      refuseQuickOptions();
      switch (what) {
        case "paper" -> summarise(what, Paper.study());
        case "rmcat" -> summarise(what, Rmcat.study());
        default -> simulate(Path.of(what));
      }
      return 0;
    } catch (InvalidPathException e) {
      throw new UserException(String.valueOf(e.getMessage()), e);
    }
  }

  private void refuseQuickOptions() {
    CommandSpec own = requireNonNull(spec);
    for (CommandSpec command : List.of(own.root(), own)) {
      for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
        String name = option.longestName();
        if (SHARED.contains(name)
            || name.equals("--duration")
            || requireNonNull(own.mixins().get("quick")).findOption(name) != null) {
          throw misuse(name + " is for the quick case, and would change nothing in " + what);
        }
      }
    }
  }

  private RuntimeException misuse(String message) {
    return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), message);
  }

  private Study chosenOf(Study whole) {
    try {
      return only == null ? whole : whole.only(only);
    } catch (IllegalArgumentException e) {
      throw new Mistake(e);
    }
  }

  private void simulate(Path file) {
    if (only != null) {
      throw misuse("Give one scenario file");
    }
    if (!Files.exists(file)) {
      throw new UserException("There is no file " + file + "; give paper, rmcat or a scenario.");
    }
    ScenarioFile read = ScenarioFile.read(file);
    simulate(Report.stem(file), read.scenario(), read.seed().orElse(USUAL_SEED));
  }

  private void simulate(String name, Scenario scenario, long usualSeed) {
    Result result = run(name, bench -> SingleRun.report(scenario, bench), usualSeed).runs().get(0);
    if (json) {
      terminal.say(LabJson.of(result));
    } else {
      RunViews.flows(result).asText().forEach(terminal::say);
    }
  }

  private void summarise(String name, Study whole) {
    LabReport report =
        run(
            only == null ? name : name + "-" + Words.slug(only),
            chosenOf(whole)::report,
            USUAL_SEED);
    if (json) {
      terminal.say(LabJson.of(report.runs()));
    } else {
      report.asText().forEach(terminal::say);
    }
  }

  private LabReport run(String name, Function<Bench, LabReport> study, long usualSeed) {
    ReportFolder folder = out != null ? ReportFolder.at(out) : ReportFolder.usualFor(name);
    var progress = new ProgressLines(terminal::complain, System::nanoTime);
    LabReport report = study.apply(new Bench(seed != null ? seed : usualSeed, progress));
    folder.write(report.files(), terminal::tellOf);
    terminal.complain("The report is " + folder.path().resolve(LabReport.PAGE));
    return report;
  }
}
