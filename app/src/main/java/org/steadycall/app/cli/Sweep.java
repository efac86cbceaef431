package org.steadycall.app.cli;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Files;
import java.nio.file.LinkOption;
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
import org.steadycall.app.stats.Stretch;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.app.stats.report.SweepReport;
import org.steadycall.app.stats.report.Trial;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Knob;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Threads;
import org.steadycall.text.UserException;
import org.steadycall.text.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Makes a test call for each threshold on each link, and one page of them all. */
@Command(
    name = "sweep",
    description = "Make test calls over thresholds and links, and recommend a threshold for each.")
final class Sweep implements Callable<Integer> {
  /** The options of a call that it takes. */
  static final Set<String> SHARED =
      Set.of(
          "--duration", "--camera", "--mic", "--size", "--max-rate", "--profile", "--config-dir");

  private static final TimeDelta USUAL_LENGTH = seconds(20);

  /** Half of a shorter call would be too little to measure. */
  private static final TimeDelta MIN_LENGTH = seconds(3);

  private static final int MAX_REPEATS = 100;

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
      names = "--repeat",
      paramLabel = "N",
      description = "How many calls to make of each, to show their spread (1).")
  int repeats = 1;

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
            .filter(known -> known == Export.HTML || known == Export.CSV)
            .orElseThrow(
                () ->
                    new CommandLine.ParameterException(
                        spec.commandLine(), "--out names a file that ends in .html or .csv"));
    if (repeats < 1 || repeats > MAX_REPEATS) {
      throw new Mistake("--repeat: Give a whole number from 1 to " + MAX_REPEATS + ".");
    }
    options.headless = true;
    options.duration =
        Objects.requireNonNullElse(options.duration, USUAL_LENGTH).atLeast(MIN_LENGTH);
    options.camera = Objects.requireNonNullElse(options.camera, "pattern");
    options.mic = Objects.requireNonNullElse(options.mic, "none");
    options.speaker = "none";
    Stream.of(options.camera, options.mic)
        .forEach(input -> OutputFiles.refuseIfSame(out.toString(), input, "camera or microphone"));
    ConfigFolder folder = options.folder();
    OutputFile.requireWritable(out, "the results");
    var file = new OutputFile(out, terminal::tellOf);
    Path kept = freeFolder();
    var trials = new ArrayList<Trial>();
    int calls = repeats * links.size() * thresholds.size();
    Timestamp began = Threads.now();
    try (Log log = options.openLog(folder)) {
      // Each round has every pair once, so that a machine that slows down does so for them all.
      while (trials.size() < calls) {
        int pair = trials.size() % (links.size() * thresholds.size());
        options.tester.threshold = thresholds.get(pair % thresholds.size());
        options.tester.link =
            new Values.Emulated(
                links
                    .get(pair / thresholds.size())
                    .link()
                    .or(() -> Emulation.parse("delay=0", Path.of(""))));
        TimeDelta each =
            trials.isEmpty()
                ? options.duration.plus(seconds(1))
                : Threads.now().since(began).times(1.0 / trials.size());
        trials.add(trial(trials.size() + 1, calls, each, folder, kept));
        // So that a sweep that is stopped has still given what it measured.
        file.write(
            form == Export.CSV ? new SweepReport(trials).csv() : new SweepReport(trials).page());
      }
    }
    new SweepReport(trials).asText().forEach(terminal::say);
    terminal.complain("The page is " + out + ", and each call's files are in " + kept);
    return 0;
  }

  /** Beside the page. An earlier sweep's calls cannot be made again, so they keep their folder. */
  private Path freeFolder() {
    return Stream.iterate(1, number -> number + 1)
        .map(
            number ->
                out.resolveSibling(Report.stem(out) + "-calls" + (number == 1 ? "" : "-" + number)))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }

  /** Makes one call, and keeps its statistics, its page and any voice that was heard. */
  private Trial trial(int number, int calls, TimeDelta each, ConfigFolder folder, Path kept) {
    Tuning tuning = options.tester.tuning(Settings.DEFAULTS);
    String link = Knob.LINK.valueIn(tuning);
    String threshold = Knob.THRESHOLD.valueIn(tuning);
    long left = Math.round(each.times(calls - number + 1).toSeconds());
    terminal.complain(
        Words.format(
            "Call %d of %d: threshold %s on %s. About %s are left.",
            number, calls, threshold, link, left < 120 ? left + " s" : (left + 30) / 60 + " min"));
    String name = Words.format("%02d-%.40s-%s", number, Words.slug(link), Words.slug(threshold));
    Path place = ReportFolder.at(kept).path();
    options.stats = place.resolve(name + ".jsonl");
    options.speaker = "none".equals(options.mic) ? "none" : place.resolve(name + ".wav").toString();
    Stretch call = measure(new Planner(options).plan(new Plan.Demo(), folder, Settings.DEFAULTS));
    var named =
        new CallReport.Named("call " + number + ", threshold " + threshold + " on " + link, call);
    Export.HTML.save(
        List.of(named), new OutputFile(place.resolve(name + ".html"), terminal::tellOf));
    return new Trial(link, threshold, call, kept.getFileName() + "/" + name + ".html");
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
