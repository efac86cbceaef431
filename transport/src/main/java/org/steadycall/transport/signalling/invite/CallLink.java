package org.steadycall.transport.signalling.invite;

/** What one person sends another, to be called by. */
public sealed interface CallLink permits Invite, Meeting {
  /**
   * Finds a link in whatever was pasted with it. Throws {@link IllegalArgumentException} with a
   * sentence for the user.
   */
  static CallLink parse(String text) {
    try {
      return find(text);
    } catch (IllegalArgumentException notInOnePiece) {
      // Mail wraps a long line, and a reply puts a mark before each part.
      return find(text.replaceAll("[\\r\\n][\\s>]*+", ""));
    }
  }

  private static CallLink find(String text) {
    return Meeting.find(text).map(CallLink.class::cast).orElseGet(() -> Invite.parse(text));
  }

  /** The whole link. It is a secret, and so {@code toString} does not give it. */
  String link();
}
