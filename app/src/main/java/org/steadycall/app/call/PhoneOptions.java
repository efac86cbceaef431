package org.steadycall.app.call;

import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.transport.identity.Identity;

/**
 * What a phone is fixed to for its whole life.
 *
 * @param clockError makes the wall clock wrong, for testing
 */
public record PhoneOptions(
    Identity identity,
    Optional<InetAddress> bind,
    PictureSize size,
    TimeDelta clockError,
    Optional<Path> videoOut,
    Optional<Path> statsFile,
    Optional<TimeDelta> duration) {}
