package org.steadycall.transport.signalling.guest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steadycall.transport.signalling.invite.BrokerLink;

/** The static files with which a browser calls. They hold no secret, and load nothing else. */
public final class GuestPage {
  public static final String INDEX = "index.html";

  private static final String STYLES = "guest.css";
  private static final String MAIN_SCRIPT = "guest.js";

  private static final List<String> SCRIPTS =
      List.of(
          MAIN_SCRIPT,
          "call.js",
          "chat.js",
          "conversation.js",
          "devices.js",
          "exchange.js",
          "keys.js",
          "link.js",
          "meeting.js",
          "mesh.js",
          "mqtt.js",
          "playout.js",
          "refusals.js",
          "relayed.js",
          "sending.js",
          "storage.js",
          "tiles.js",
          "whip.js");

  private GuestPage() {}

  public static List<String> fileNames() {
    return Stream.concat(Stream.of(INDEX, STYLES), SCRIPTS.stream()).toList();
  }

  /** Where the packagers of this build host the page, if they do. */
  public static Optional<String> published() {
    return Optional.of(file("published.txt").strip()).filter(url -> url.startsWith("https://"));
  }

  /** {@code name} is one of {@link #fileNames}. */
  public static String file(String name) {
    try (InputStream file = requireNonNull(GuestPage.class.getResourceAsStream(name))) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first file, as the one who is called serves it. */
  public static String indexOf(Optional<String> host) {
    return filledIn(file(INDEX), "host", host.orElse(""));
  }

  /** A page with one sentence of ours, for a link that leads to no call. */
  public static String noticeOf(String sentence) {
    return file("notice.html").replace("SENTENCE", sentence);
  }

  /** Whether that is the start of the first file, of any version. */
  public static boolean isIndex(String text) {
    return text.contains("<meta name=\"steadycall-host\"");
  }

  /** One file that holds the whole page and a link, and so is as secret as that link. */
  public static String invitation(BrokerLink link, Optional<String> host) {
    String imports =
        SCRIPTS.stream()
            .map(name -> '"' + name + "\": \"" + asDataUrl(name) + '"')
            .collect(Collectors.joining(",\n"));
    String whole =
        file(INDEX)
            .replace(
                "<link rel=\"stylesheet\" href=\"" + STYLES + "\">",
                "<style>\n" + file(STYLES) + "</style>")
            .replace(
                "<script type=\"module\" src=\"" + MAIN_SCRIPT + "\"></script>",
                "<script type=\"importmap\">{\"imports\": {\n"
                    + imports
                    + "}}</script>\n<script type=\"module\">import '"
                    + MAIN_SCRIPT
                    + "';</script>");
    return filledIn(filledIn(whole, "link", link.link()), "host", host.orElse(""));
  }

  /** A module at such a URL has no folder, so it imports the others by their bare names. */
  private static String asDataUrl(String script) {
    return "data:text/javascript;base64,"
        + Base64.getEncoder()
            .encodeToString(file(script).replace("from './", "from '").getBytes(UTF_8));
  }

  private static String filledIn(String page, String field, String value) {
    String start = "<meta name=\"steadycall-" + field + "\" content=\"";
    return page.replace(
        start, start + value.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;"));
  }
}
