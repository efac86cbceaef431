package org.steadycall.app.call;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.tuning.Script;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;

/**
 * What a phone is fixed to for its whole life.
 *
 * @param certificate for the link, in place of the identity's
 * @param size of the test pattern and of recorded video
 * @param largest the largest picture to send
 * @param switches as they are at the start
 * @param unasked the devices that stay closed outside a call, until the user is told of the preview
 * @param acceptedKey a changed key that the user has said to go on with
 * @param recordFile where the first call is recorded
 * @param clockError makes the wall clock wrong, for testing
 */
public record PhoneOptions(
    Identity identity,
    ConfigFolder folder,
    Mode mode,
    Optional<SiteCertificate> certificate,
    Optional<InetAddress> bind,
    PictureSize size,
    PictureSize largest,
    TimeDelta clockError,
    Switches switches,
    Set<PhoneEvent.Part> unasked,
    Optional<Fingerprint> acceptedKey,
    Optional<Path> recordFile,
    Optional<Path> videoOut,
    Optional<Path> statsFile,
    Optional<TimeDelta> duration,
    Script script) {
  /** How much of what a person expects of a phone a run has. */
  public enum Mode {
    /** The link lasts for the run, and no call-back links are swapped. */
    ONE_OFF,
    /** It uses the install's lasting link, swaps call-back links, and lists missed calls. */
    KEPT_LINK,
    /**
     * The same, and a person is there to be asked about a changed key, and to see the link change.
     */
    WINDOW;

    boolean keepsLink() {
      return this != ONE_OFF;
    }
  }

  public boolean writesFiles() {
    return recordFile.isPresent() || videoOut.isPresent() || statsFile.isPresent();
  }

  /** Whether the run is for one call, whose summary ends it. */
  public boolean isForOneCall() {
    return duration.isPresent() || !script.equals(Script.NONE);
  }
}
