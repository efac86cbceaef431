package org.steadycall.app.settings;

import java.util.Optional;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;

/**
 * Who a run is to others, and where it keeps what it knows of them.
 *
 * @param certificate for the link, in place of the identity's
 * @param acceptedKey a changed key that the user has said to go on with
 */
public record LocalUser(
    Identity identity,
    ConfigFolder folder,
    Mode mode,
    Optional<SiteCertificate> certificate,
    Optional<Fingerprint> acceptedKey) {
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

    public boolean keepsLink() {
      return this != ONE_OFF;
    }
  }

  public Fingerprint key() {
    return identity.fingerprint();
  }
}
