package org.steadycall.app.cli;

import static picocli.CommandLine.ScopeType.INHERIT;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.diagnosis.Log;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.text.UserException;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.CallLink;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options, which may stand before or after the command. */
final class Options {

  @Option(
      scope = INHERIT,
      names = "--headless",
      description = "Open no window. End with a summary.")
  boolean headless;

  @Option(
      scope = INHERIT,
      names = "--duration",
      paramLabel = "SECONDS",
      converter = Values.Seconds.class,
      description = "Hang up this long after connecting, and exit.")
  @Nullable TimeDelta duration;

  @Option(
      scope = INHERIT,
      names = "--camera",
      paramLabel = "CAMERA",
      description = "A camera's name, a video file, a named pipe of Y4M, pattern, screen or none.")
  @Nullable String camera;

  @Option(
      scope = INHERIT,
      names = "--mic",
      paramLabel = "MIC",
      description = "A microphone's name, a sound file, default or none.")
  @Nullable String mic;

  @Option(
      scope = INHERIT,
      names = "--speaker",
      paramLabel = "SPEAKER",
      description = "A speaker's name, a WAV file to write, default or none.")
  @Nullable String speaker;

  @Option(
      scope = INHERIT,
      names = "--voice-processing",
      paramLabel = "on|off",
      description = "Echo cancellation, noise suppression and gain control (on).")
  Values.@Nullable OnOrOff voiceProcessing;

  @Option(
      scope = INHERIT,
      names = "--video-out",
      paramLabel = "FILE",
      description =
          "Write each remote frame, or a group's grid, as Y4M, scaled to --size or 1280x720.")
  @Nullable Path videoOut;

  @Option(
      scope = INHERIT,
      names = "--size",
      paramLabel = "WxH",
      description = "The largest picture to send (1920x1080).")
  @Nullable PictureSize size;

  @Mixin final CallOptions call = new CallOptions();

  @Mixin final TesterOptions tester = new TesterOptions();

  @Option(
      scope = INHERIT,
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The only local address to use.")
  @Nullable InetAddress bind;

  @Option(
      scope = INHERIT,
      names = "--port",
      paramLabel = "PORT",
      converter = Values.Port.class,
      description = "The TCP port of the link (any that is free).")
  int port;

  @Option(
      scope = INHERIT,
      names = "--certificate",
      paramLabel = "FILE",
      description =
          "A PEM chain for the link, so that browsers do not warn. Give it again for a key in another file.")
  List<Path> certificate = new ArrayList<>();

  @Mixin final InternetOptions internet = new InternetOptions();

  @Option(
      scope = INHERIT,
      names = "--name",
      paramLabel = "NAME",
      converter = Values.Name.class,
      description = "What the other side is shown as your name.")
  @Nullable String name;

  @Option(scope = INHERIT, names = "--auto-accept", description = "Accept a call without asking.")
  boolean autoAccept;

  @Option(
      scope = INHERIT,
      names = "--keep-link",
      description =
          "Use this install's lasting link, and swap call-back links. The window always does.")
  boolean keepLink;

  @Option(
      scope = INHERIT,
      names = "--tray",
      description = "Start in the tray, with no window showing.")
  boolean tray;

  @Option(
      scope = INHERIT,
      names = "--invite-file",
      paramLabel = "FILE",
      description = "Write the link here, once calls are taken.")
  @Nullable Path inviteFile;

  @Option(
      scope = INHERIT,
      names = "--config-dir",
      paramLabel = "DIR",
      description = "The folder of settings and identity.")
  @Nullable Path configDir;

  @Option(
      scope = INHERIT,
      names = "--ntp-server",
      paramLabel = "HOST[:PORT]",
      description = "Set the call's clock by this server.")
  @Nullable NtpServer ntpServer;

  @Option(
      scope = INHERIT,
      names = "--clock-offset",
      paramLabel = "MS",
      converter = Values.ClockError.class,
      description = "Make this end's wall clock wrong, for testing.")
  TimeDelta clockOffset = TimeDelta.ZERO;

  @Option(
      scope = INHERIT,
      names = "--stats",
      paramLabel = "FILE",
      description = "Write JSON Lines about the outgoing stream.")
  @Nullable Path stats;

  @Option(
      scope = INHERIT,
      names = "--log",
      paramLabel = "FILE",
      description = "Write the diagnostic log here, and not in the settings folder.")
  @Nullable Path log;

  /** Starts the log, which is told of every name that this run was given. */
  Log openLog(ConfigFolder folder) {
    refuseToOverwriteInput();
    Optional.ofNullable(call.record)
        .ifPresent(file -> OutputFile.requireWritable(file, "the recording"));
    Optional.ofNullable(tester.junit)
        .ifPresent(file -> OutputFile.requireWritable(file, "the results"));
    Optional.ofNullable(stats).ifPresent(file -> OutputFile.requireWritable(file, "statistics"));
    Optional.ofNullable(videoOut).ifPresent(file -> OutputFile.requireWritable(file, "the video"));
    var opened = new Log(folder.log());
    Stream.of(
            name,
            camera,
            mic,
            speaker,
            videoOut,
            stats,
            inviteFile,
            tester.script,
            call.share,
            call.record,
            call.background,
            call.receiveDir)
        .filter(Objects::nonNull)
        .map(String::valueOf)
        .filter(given -> !Set.of("none", "default", "pattern", "screen").contains(given))
        .forEach(opened::hide);
    call.send.stream().map(Path::toString).forEach(opened::hide);
    try {
      if (log != null) {
        opened.requireWritable();
      }
    } catch (UserException e) {
      opened.close();
      throw e;
    }
    System.getLogger(Options.class.getName())
        .log(System.Logger.Level.INFO, ProblemReport.version() + " has started.");
    return opened;
  }

  Plan.Listen listen() {
    return new Plan.Listen(port, autoAccept, Optional.ofNullable(inviteFile), tray && !headless);
  }

  /**
   * A run that ends by itself, writes a file or hides its address is not handed to a window that is
   * already open.
   */
  boolean hasOwnJob() {
    return autoAccept
        || call.hasErrands()
        || internet.relayOnly
        || Stream.of(
                duration,
                tester.script,
                tester.junit,
                call.record,
                call.share,
                call.background,
                call.people,
                stats,
                videoOut,
                inviteFile)
            .anyMatch(Objects::nonNull);
  }

  /** A window that is handed this run's call must not send what the run was told not to. */
  Launch launchToCall(CallLink link) {
    return new Launch(Launch.Action.CALL, link.link(), "none".equals(mic), "none".equals(camera));
  }

  ConfigFolder folder() {
    return new ConfigFolder(
        configDir != null ? configDir : ConfigFolder.usualPlace(), Optional.ofNullable(log));
  }

  private void refuseToOverwriteInput() {
    for (Object output :
        Stream.of(videoOut, stats, inviteFile, speaker, log, call.record, tester.junit)
            .filter(Objects::nonNull)
            .toList()) {
      OutputFiles.refuseIfSame(output.toString(), camera, "camera");
      OutputFiles.refuseIfSame(output.toString(), mic, "microphone");
      OutputFiles.refuseIfSame(output.toString(), Objects.toString(tester.script, null), "script");
      OutputFiles.refuseIfSame(output.toString(), tester.trace().orElse(null), "trace");
    }
  }
}
