package org.steadycall.app.phone;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.app.conversation.Errands;
import org.steadycall.app.devices.DeviceOptions;
import org.steadycall.app.group.Member;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.app.tuning.Script;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;

/** What a phone is fixed to for its whole life. */
public record PhoneOptions(
    LocalUser user,
    Optional<InetAddress> bind,
    DeviceOptions devices,
    Outputs outputs,
    Trial trial,
    Errands errands,
    Company company) {
  /**
   * How many may be in a call.
   *
   * @param most this end included
   * @param ringsInCall whether a call rings during another
   */
  public record Company(int most, boolean ringsInCall) {
    public static final Company USUAL = new Company(Member.MAX_PEOPLE, true);
  }

  /** The files that are written of each call. {@code videoSize} is that of the video's. */
  public record Outputs(Optional<Path> video, PictureSize videoSize, Optional<Path> stats) {}

  /** What a tester has set for the run. {@code clockError} makes the wall clock wrong. */
  public record Trial(Optional<TimeDelta> duration, Script script, TimeDelta clockError) {}

  public boolean writesFiles() {
    return devices.recordFile().isPresent()
        || outputs.video().isPresent()
        || outputs.stats().isPresent()
        || errands.receiveFolder().isPresent();
  }

  /** Whether the run is for one call, whose summary ends it. */
  public boolean isForOneCall() {
    return trial.duration().isPresent() || !trial.script().equals(Script.NONE);
  }
}
