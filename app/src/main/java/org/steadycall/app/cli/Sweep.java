package org.steadycall.app.cli;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.stats.Export;
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.SweepReport;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.text.UserException;
import org.steadycall.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Makes a test call for each threshold on each link, and one page of them all. */
@Command(
    name = "sweep",
    description =
        "Make test calls over thresholds and links, and plot delay against picture quality.")
final class Sweep implements Callable<Integer> {
  /** The options of a call that it takes. */
  static final Set<String> SHARED =
      Set.of(
          "--duration", "--camera", "--mic", "--size", "--max-rate", "--profile", "--config-dir");

  private static final TimeDelta USUAL_LENGTH = seconds(20);

  /** Half of a shorter call would be too little to measure. */
  private static final TimeDelta MIN_LENGTH = seconds(3);

  private final Terminal terminal;
  private final Options options;

  @Option(
      names = "--thresholds",
      paramLabel = "MS,MS",
      split = ",",
      defaultValue = "auto,60,100,160",
      description = "The thresholds to try (auto,60,100,160).")
  List<Threshold> thresholds = new ArrayList<>();

  @Option(
      names = "--links",
      paramLabel = "LINK,LINK",
      split = ",\\s*(?![\\w\\s]*=)(?=[A-Za-z])",
      splitSynopsisLabel = ",",
      defaultValue = "home,poor-wifi,mobile",
      description =
          "The emulated links (home,poor-wifi,mobile). Give it again for each one that starts with a part, such as capacity=800.")
  List<Values.Emulated> links = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The page, or a .csv of its table (sweep.html).")
  Path out = Path.of("sweep.html");

  @CommandLine.Spec CommandSpec spec = CommandSpec.create();

  Sweep(Terminal terminal, Options options) {
    this.terminal = terminal;
    this.options = options;
  }

  @Override
  public Integer call() {
    Export form =
        Export.forFile(out)
            .filter(known -> known != Export.JSON_LINES)
            .orElseThrow(
                () ->
                    new CommandLine.ParameterException(
                        spec.commandLine(), "--out names a file that ends in .html or .csv"));
    options.headless = true;
    options.duration =
        Objects.requireNonNullElse(options.duration, USUAL_LENGTH).atLeast(MIN_LENGTH);
    options.camera = Objects.requireNonNullElse(options.camera, "pattern");
    options.mic = Objects.requireNonNullElse(options.mic, "none");
    options.speaker = "none";
    Stream.of(options.camera, options.mic)
        .forEach(input -> OutputFiles.refuseIfSame(out.toString(), input, "camera or microphone"));
    ConfigFolder folder = options.folder();
    Plan plan = options.plan(new Plan.Demo(), folder, Settings.DEFAULTS);
    OutputFile.requireWritable(out, "the results");
    var file = new OutputFile(out, terminal::tellOf);
    var trials = new ArrayList<SweepReport.Trial>();
    int calls = links.size() * thresholds.size();
    try (Log log = options.openLog(folder)) {
      for (Values.Emulated link : links) {
        for (Threshold threshold : thresholds) {
          Tuning tuning =
              plan.tuning()
                  .withThreshold(threshold)
                  .withLink(link.link().or(() -> Emulation.parse("delay=0", Path.of(""))));
          terminal.complain(
              Words.format(
                  "Call %d of %d: threshold %s on %s. About %.0f s are left.",
                  trials.size() + 1,
                  calls,
                  Settings.format(threshold),
                  Knob.LINK.valueIn(tuning),
                  (calls - trials.size()) * (options.duration.toSeconds() + 1)));
          trials.add(
              new SweepReport.Trial(
                  Knob.LINK.valueIn(tuning),
                  Settings.format(threshold),
                  measure(new Plan(plan.task(), plan.options(), tuning, plan.settings()))));
          // So that a sweep that is stopped has still given what it measured.
          file.write(form == Export.CSV ? SweepReport.csv(trials) : SweepReport.page(trials));
        }
      }
    }
    SweepReport.table(trials).asText().forEach(terminal::say);
    terminal.complain("The page is " + out);
    return 0;
  }

  private static Stretch measure(Plan plan) {
    var log = new CallLog();
    var ending = new CompletableFuture<Ending>();
    try (Phone phone =
        plan.newPhone(
            event -> {
              if (event instanceof PhoneEvent.Measured measured) {
                log.add(measured.sample());
              } else if (event instanceof PhoneEvent.Ended ended) {
                ending.complete(ended.summary().ending());
              } else if (event instanceof PhoneEvent.Trouble trouble) {
                ending.complete(new Ending.Stopped(trouble.notice()));
              } else if (event instanceof PhoneEvent.Impaired impaired && impaired.endsRun()) {
                ending.complete(new Ending.Stopped(impaired.notice()));
              }
            })) {
      plan.start(phone);
      if (ending.join().failed()) {
        throw new UserException(ending.join().sentence());
      }
    }
    return log.whole();
  }
}
