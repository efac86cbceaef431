package org.steadycall.app.events;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Optional;
import org.steadycall.media.camera.Source;

/**
 * What the user has turned off or on.
 *
 * @param share what is shown beside the camera, if anything is
 * @param music whether the microphone goes in stereo, as it is
 */
@RecordBuilder
public record Switches(boolean muted, boolean cameraOff, Optional<Share> share, boolean music)
    implements SwitchesBuilder.With {
  public static final Switches USUAL = new Switches(false, false, Optional.empty(), false);

  /**
   * A screen or a window, and whether sound goes with it: the computer's with a screen, and its own
   * program's with a window.
   */
  public record Share(Source source, boolean withSound) {
    /**
     * A desktop's own dialog does not say whose window was chosen, so with sound it offers only
     * screens.
     */
    public Share {
      source = withSound && source instanceof Source.Screen ? new Source.Screen(false) : source;
    }
  }

  public boolean sharing() {
    return share.isPresent();
  }
}
