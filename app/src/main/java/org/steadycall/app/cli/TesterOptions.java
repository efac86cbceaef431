package org.steadycall.app.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.tuning.Emulation;
import org.steadycall.app.tuning.Script;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.text.UserException;
import picocli.CommandLine.Option;

/** The options that tune a call, and try it. */
final class TesterOptions {
  @Option(
      scope = INHERIT,
      names = "--max-rate",
      paramLabel = "KBPS",
      description = "The highest rate on the wire (4000 in a call).")
  @Nullable DataRate maxRate;

  @Option(
      scope = INHERIT,
      names = "--threshold",
      paramLabel = "MS|auto",
      description = "The one-way delay to hold, from 5 to 250 (auto).")
  @Nullable Threshold threshold;

  @Option(
      scope = INHERIT,
      names = "--profile",
      paramLabel = "tuned|paper",
      description = "DCCC in our controller, or as published (tuned).")
  Profile profile = Profile.TUNED;

  @Option(
      scope = INHERIT,
      names = "--link",
      paramLabel = "LINK",
      description =
          "Send through an emulated link: home, poor-wifi, mobile, slow or satellite, and any of capacity=KBPS delay=MS jitter=MS loss=PERCENT queue=PACKETS|TIME trace=FILE burst=PACKETS stall=\"MS every MS\" reroute=\"MS at SECONDS\" direction=both upload=on download=on.")
  Values.Emulated link = new Values.Emulated(Optional.empty());

  @Option(
      scope = INHERIT,
      names = "--script",
      paramLabel = "FILE",
      description = "Make timed changes, and exit with 3 if a limit is missed.")
  @Nullable Path script;

  @Option(
      scope = INHERIT,
      names = "--junit",
      paramLabel = "FILE",
      description = "Write how the call and its script's limits went, as JUnit XML.")
  @Nullable Path junit;

  Tuning tuning(Settings saved) {
    return Tuning.USUAL
        .withThreshold(threshold != null ? threshold : saved.threshold())
        .with(
            usual ->
                usual
                    .withProfile(profile)
                    .withRateLimits(usual.minRate(), maxRate != null ? maxRate : usual.maxRate()))
        .withLink(link.link());
  }

  Optional<JUnitFile> junit() {
    return Optional.ofNullable(junit)
        .map(file -> new JUnitFile(file, script == null ? "steadycall" : Report.stem(script)));
  }

  Script script(Tuning start) {
    try {
      return script == null ? Script.NONE : Script.read(script, start);
    } catch (UserException e) {
      throw new Mistake(e);
    }
  }

  Optional<String> trace() {
    return link.link().map(emulation -> emulation.parts().get(Emulation.Part.TRACE));
  }
}
