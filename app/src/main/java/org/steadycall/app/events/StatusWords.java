package org.steadycall.app.events;

import java.util.Locale;
import java.util.Optional;
import org.steadycall.transport.events.MediaState;

/** What a user is told of how a call stands, in the same words in a window and a terminal. */
public final class StatusWords {
  public static final String VIDEO_PAUSED =
      "Your connection has room only for your voice, so your video is paused. It will come back by itself.";

  /** A browser shows its warning before our page, so only the one who invites can explain it. */
  public static final String BROWSER_WARNING =
      "The link also opens in a browser, which first warns that the connection is not private, because this computer signs its own certificate. Tell your guest to choose Advanced, and then to go on.";

  public static final String PEER_RECORDS = "The other side is recording this call";

  private StatusWords() {}

  public static String ofRestored(PhoneEvent.Part part) {
    return switch (part) {
      case LINK -> "Your link works again.";
      case CONTACTS -> "Your contacts can be read again.";
      case CAMERA, MICROPHONE, SPEAKER ->
          "The " + part.name().toLowerCase(Locale.ROOT) + " works again.";
    };
  }

  /** Empty if there is nothing to say of it. */
  public static Optional<String> ofPicture(MediaState peer) {
    return Optional.ofNullable(
        switch (peer.picture()) {
          case CAMERA -> null;
          case SCREEN -> "The other side is sharing a screen.";
          case OFF -> "The other side's camera is off.";
          case PAUSED -> "The other side's connection is too slow for video. Voice goes on.";
        });
  }
}
