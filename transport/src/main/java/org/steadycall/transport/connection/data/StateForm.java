package org.steadycall.transport.connection.data;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.steadycall.transport.events.MediaState;

/** A state as a browser writes it: {@code muted=true&picture=camera}. */
final class StateForm {
  private StateForm() {}

  static String format(MediaState state) {
    return "muted="
        + state.muted()
        + "&picture="
        + nameOf(state.picture())
        + (state.recording() ? "&recording=true" : "")
        + (state.presenter() ? "&presenter=true" : "");
  }

  static Optional<MediaState> parse(String form) {
    try {
      Map<String, List<String>> fields = new QueryStringDecoder(form, false).parameters();
      return Stream.of(MediaState.Picture.values())
          .filter(picture -> List.of(nameOf(picture)).equals(fields.get("picture")))
          .findFirst()
          .map(
              picture ->
                  new MediaState(
                      List.of("true").equals(fields.get("muted")),
                      picture,
                      List.of("true").equals(fields.get("recording")),
                      List.of("true").equals(fields.get("presenter"))));
    } catch (IllegalArgumentException badEscape) {
      return Optional.empty();
    }
  }

  private static String nameOf(MediaState.Picture picture) {
    return picture.name().toLowerCase(Locale.ROOT);
  }
}
