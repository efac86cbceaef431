package org.steadycall.app.cli;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.steadycall.app.diagnosis.LastingLogManager;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.events.Notice;
import org.steadycall.transport.events.Faults;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Where the program starts. */
public final class Main {
  static final int FAILED = 1;
  static final int MISUSED = 2;
  static final int MISSED_A_LIMIT = 3;

  private static final Set<String> CALLING = Set.of("steadycall", "listen", "call", "open", "demo");
  private static final List<String> OF_A_CALL =
      List.of(
          "--stats",
          "--record",
          "--video-out",
          "--invite-file",
          "--script",
          "--junit",
          "--link",
          "--threshold",
          "--share",
          "--say",
          "--send",
          "--receive-dir");

  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.util.logging.manager", LastingLogManager.class.getName());
    // AWT's tray would load GTK 2 where there is one, and JavaFX cannot start beside that.
    System.setProperty("jdk.gtk.version", "3");
    Log.silenceConsole();
    var terminal = new Terminal(System.in, System.out, System.err);
    System.setErr(Exiting.silentFromThenOn(System.err));
    // A thread that died would leave a call that looks alive and is not.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          // JavaFX takes its pipeline down at exit, under a last frame that may still be drawn.
          if (!Exiting.hasBegun()) {
            terminal.complain(Notice.sentenceFor(failure));
            Faults.log(failure);
            Log.flushAll();
            Runtime.getRuntime().halt(FAILED);
          }
        });
    int code = run(terminal, arguments);
    // webrtc-java prints a harmless complaint as the process ends, after every shutdown hook.
    System.out.close();
    System.err.close();
    System.exit(code);
  }

  static int run(Terminal terminal, String... given) {
    boolean startsWithLink = given.length > 0 && given[0].matches("(?is)(steadycall|https)://.*");
    String[] arguments =
        startsWithLink
            ? Stream.concat(Stream.of("open"), Stream.of(given)).toArray(String[]::new)
            : given;
    var commands = new Commands(terminal, arguments.length == 0 || arguments[0].equals("open"));
    var program = new CommandLine(commands);
    add(program, new Simulate(terminal, commands.options), Simulate.SHARED);
    add(program, new Report(terminal, commands.options.tester), Report.SHARED);
    add(program, new Sweep(terminal, commands.options), Sweep.SHARED);
    Values.register(program);
    return program
        .setOut(terminal.writer())
        .setExecutionStrategy(
            parsed -> {
              refuseIdleOptions(parsed);
              return new CommandLine.RunLast().execute(parsed);
            })
        .setExpandAtFiles(false) // A DirectShow camera's id starts with @.
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (failure, words) -> {
              terminal.complain(explain(failure));
              return MISUSED;
            })
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              boolean misused = failure instanceof Mistake;
              terminal.complain(
                  misused ? String.valueOf(failure.getMessage()) : Notice.sentenceFor(failure));
              return misused ? MISUSED : FAILED;
            })
        .execute(arguments);
  }

  /**
   * A command inherits the options of a call, and its help leaves out those that it does not use.
   */
  private static void add(CommandLine program, Callable<Integer> action, Set<String> used) {
    var command = new CommandLine(action);
    program.addSubcommand(command);
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : List.copyOf(spec.options())) {
      if (option.inherited() && !option.usageHelp() && !used.contains(option.longestName())) {
        spec.remove(option).addOption(option.toBuilder().hidden(true).build());
      }
    }
  }

  /** An option that promises a file, a check or a condition is never passed over in silence. */
  private static void refuseIdleOptions(CommandLine.ParseResult parsed) {
    CommandLine.ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    String command = last.commandSpec().name();
    for (String option : OF_A_CALL) {
      boolean isUsed =
          CALLING.contains(command)
              || (command.equals("simulate") && Simulate.SHARED.contains(option))
              || (command.equals("report") && Report.SHARED.contains(option));
      if (!isUsed
          && (parsed.hasMatchedOption(option) || last.hasMatchedOption(option))
          && !last.isUsageHelpRequested()) {
        throw new CommandLine.ParameterException(
            last.commandSpec().commandLine(),
            option + " is for a call, and would do nothing in " + command);
      }
    }
  }

  private static String explain(CommandLine.ParameterException failure) {
    if (failure.getCause() instanceof IllegalArgumentException ours) {
      return (failure.getArgSpec() instanceof CommandLine.Model.OptionSpec option
              ? option.longestName() + ": "
              : "")
          + ours.getMessage();
    }
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    // A link or a relay in the wrong place would be quoted with its secret.
    return String.valueOf(failure.getMessage())
            .replaceAll("(?i)(https?|wss?|mqtts|steadycall|turns?):[^\\s']+", "$1:...")
        + "; see \""
        + command
        + " --help\".";
  }
}
