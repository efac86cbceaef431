package org.steadycall.app.cli;

import static org.steadycall.congestion.units.DataRate.kbps;
import static picocli.CommandLine.ScopeType.INHERIT;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.call.PhoneOptions;
import org.steadycall.app.call.Plan;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.UserException;
import org.steadycall.congestion.Parameters;
import org.steadycall.congestion.Profile;
import org.steadycall.congestion.Threshold;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.clock.NtpServer;
import org.steadycall.transport.identity.Identity;
import picocli.CommandLine.Option;

/** The options, which may stand before or after the command. */
final class Options {
  private static final DataRate USUAL_MAX_RATE = kbps(4000);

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
      description = "A camera's name, a video file, a named pipe of Y4M, pattern or none.")
  @Nullable String camera;

  @Option(
      scope = INHERIT,
      names = "--mic",
      paramLabel = "none",
      converter = Values.NoSound.class,
      description = "The microphone. Only none exists.")
  String mic = "none";

  @Option(
      scope = INHERIT,
      names = "--speaker",
      paramLabel = "none",
      converter = Values.NoSound.class,
      description = "The speaker. Only none exists.")
  String speaker = "none";

  @Option(
      scope = INHERIT,
      names = "--video-out",
      paramLabel = "FILE",
      description = "Write each remote frame as Y4M, scaled to --size.")
  @Nullable Path videoOut;

  @Option(
      scope = INHERIT,
      names = "--size",
      paramLabel = "WxH",
      converter = Values.Size.class,
      description = "The largest picture to send (1280x720).")
  PictureSize size = new PictureSize(1280, 720);

  @Option(
      scope = INHERIT,
      names = "--max-rate",
      paramLabel = "KBPS",
      converter = Values.Rate.class,
      description = "The highest rate on the wire (4000 in a call).")
  @Nullable DataRate maxRate;

  @Option(
      scope = INHERIT,
      names = "--threshold",
      paramLabel = "MS|auto",
      converter = Values.Delay.class,
      description = "The one-way delay to hold, from 5 to 250 (auto).")
  @Nullable Threshold threshold;

  @Option(
      scope = INHERIT,
      names = "--profile",
      paramLabel = "tuned|paper",
      converter = Values.Rules.class,
      description = "DCCC with our rules, or as published (tuned).")
  Profile profile = Profile.TUNED;

  @Option(
      scope = INHERIT,
      names = "--bind",
      paramLabel = "ADDRESS",
      converter = Values.Address.class,
      description = "The only local address to use.")
  @Nullable InetAddress bind;

  @Option(
      scope = INHERIT,
      names = "--port",
      paramLabel = "PORT",
      converter = Values.Port.class,
      description = "The TCP port of the link (any that is free).")
  int port;

  @Option(scope = INHERIT, names = "--auto-accept", description = "Accept a call without asking.")
  boolean autoAccept;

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
      converter = Values.Server.class,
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

  Plan.Listen listen() {
    return new Plan.Listen(port, autoAccept, Optional.ofNullable(inviteFile));
  }

  ConfigFolder folder() {
    return new ConfigFolder(configDir != null ? configDir : ConfigFolder.usualPlace());
  }

  Plan plan(Plan.Task task, Identity identity, Settings saved) {
    refuseToOverwriteInput();
    Optional<InetAddress> address = Optional.ofNullable(bind);
    Optional<String> savedCamera = saved.camera();
    if (task instanceof Plan.Demo) {
      // The demo is nothing without a picture, and never leaves this machine.
      savedCamera = savedCamera.filter(name -> !name.equals("none"));
      address =
          address
              .filter(given -> !given.isAnyLocalAddress())
              .or(() -> Optional.of(InetAddress.getLoopbackAddress()));
    }
    Parameters defaults = Parameters.defaults();
    return new Plan(
        task,
        new PhoneOptions(
            identity,
            address,
            size,
            clockOffset,
            Optional.ofNullable(videoOut),
            Optional.ofNullable(stats),
            Optional.ofNullable(duration)),
        defaults
            .withProfile(profile)
            .withRateLimits(defaults.minRate(), maxRate != null ? maxRate : USUAL_MAX_RATE),
        new Settings(
            threshold != null ? threshold : saved.threshold(),
            camera != null ? Optional.of(camera) : savedCamera,
            Optional.ofNullable(ntpServer).or(saved::ntpServer)));
  }

  private void refuseToOverwriteInput() {
    for (Path output : Stream.of(videoOut, stats, inviteFile).filter(Objects::nonNull).toList()) {
      try {
        if (camera != null
            && Files.isRegularFile(output)
            && Files.isSameFile(output, Path.of(camera))) {
          throw new UserException(
              output + " is the camera's file, and will not be written over; name another.");
        }
      } catch (IOException | InvalidPathException expected) {
        // The camera is not a file.
      }
    }
  }
}
