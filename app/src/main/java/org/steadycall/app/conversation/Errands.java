package org.steadycall.app.conversation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What the command line has asked of each call's conversation.
 *
 * @param receiveFolder where offered files are taken to, without asking
 */
public record Errands(List<String> messages, List<Path> files, Optional<Path> receiveFolder) {
  public static final Errands NONE = new Errands(List.of(), List.of(), Optional.empty());
}
