package org.steadycall.app.call;

import java.util.Locale;
import java.util.Optional;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.EndState;
import org.steadycall.transport.identity.Peer;

/** What a user is told of how a call stands, in the same words in a window and a terminal. */
public final class Notices {
  public static final String VIDEO_PAUSED =
      "Your connection has room only for your voice, so your video is paused. It will come back by itself.";

  /** A browser shows its warning before our page, so only the one who invites can explain it. */
  public static final String BROWSER_WARNING =
      "The link also opens in a browser, which first warns that the connection is not private, because this computer signs its own certificate. Tell your guest to choose Advanced, and then to go on.";

  public static final String NO_CAMERA = "No camera was found, so the other side will not see you.";

  public static final String PEER_RECORDS = "The other side is recording this call";

  private Notices() {}

  public static String ofRestored(PhoneEvent.Part part) {
    return switch (part) {
      case LINK -> "Your link works again.";
      case CONTACTS -> "Your contacts can be read again.";
      case CAMERA, MICROPHONE, SPEAKER ->
          "The " + part.name().toLowerCase(Locale.ROOT) + " works again.";
    };
  }

  static String ofChangedKey(String name) {
    return "The key of \""
        + name
        + "\" has changed: this is a new computer, or someone else. Compare the safety code by voice.";
  }

  /** With no window to ask in, what a user does about a key that is in doubt. */
  static String howToAccept(Peer peer) {
    return peer.guest()
        ? "Nothing was sent. A browser has a new key for each call, so ask them to join under another name."
        : "Nothing was sent. If you are sure of them, run this again with --accept-key "
            + peer.key().hex();
  }

  /** Empty if there is nothing to say of it. */
  public static Optional<String> ofPicture(EndState peer) {
    return Optional.ofNullable(
        switch (peer.picture()) {
          case CAMERA -> null;
          case SCREEN -> "The other side is sharing a screen.";
          case OFF -> "The other side's camera is off.";
          case PAUSED -> "The other side's connection is too slow for video. Voice goes on.";
        });
  }

  /** What is missing from a call because the peer lacks it, or we do. */
  static Optional<String> ofMedia(CallListener.Media media, boolean hasMicrophone) {
    if (media.video() == CallListener.Video.NONE && media.leftOut().contains("video")) {
      return Optional.of("The other side has no H.264 video, so this call is voice only.");
    }
    if (!media.voice() && (hasMicrophone || media.leftOut().contains("audio"))) {
      return Optional.of("The other side takes no sound from Steadycall, so it will not hear you.");
    }
    return media.leftOut().isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The other side offered more than one picture and one voice; the call goes on without the rest.");
  }
}
