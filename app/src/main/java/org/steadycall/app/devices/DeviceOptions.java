package org.steadycall.app.devices;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.media.picture.PictureSize;

/**
 * How the devices are at the start of a run.
 *
 * @param patternSize of the test pattern
 * @param largest the largest picture to send
 * @param unasked the devices that stay closed outside a call, until the user is told of the preview
 * @param recordFile where the first call is recorded
 */
public record DeviceOptions(
    PictureSize patternSize,
    PictureSize largest,
    Switches switches,
    Set<PhoneEvent.Part> unasked,
    Optional<Path> recordFile) {}
