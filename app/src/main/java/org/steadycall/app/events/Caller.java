package org.steadycall.app.events;

/**
 * Who is ringing, as the user is told.
 *
 * @param name a contact's, or else the caller's own claim in quotes
 * @param isContact whether they have proved that they hold a contact's key
 */
public record Caller(String name, boolean isContact) {
  public static final String STRANGER =
      "Not one of your contacts, as far as Steadycall can tell. Anyone can give any name.";

  /** For where there is room for only a few words. */
  public String described() {
    return isContact ? name : name + " (not a known contact)";
  }
}
