package org.steadycall.app.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.steadycall.app.files.FolderLock;
import org.steadycall.app.files.OutputFile;
import org.steadycall.transport.identity.Peer;

/** A file of settings. It is read at each use. */
public final class SettingsFile {
  private static final Pattern HIDES_ADDRESS = Pattern.compile("(?i)relay_only\\W*(true|on)");

  private final Path file;

  public SettingsFile(Path file) {
    this.file = file;
  }

  public Settings read() {
    return content().settings();
  }

  /**
   * What stands in for a file that cannot be read. The user may have turned things off in it, so
   * the camera and the microphone are off, and an address that was hidden stays so.
   */
  public Settings cautiousDefaults() {
    boolean hidesAddress;
    try {
      hidesAddress = HIDES_ADDRESS.matcher(OutputFile.headOf(file).replace("\0", "")).find();
    } catch (IOException unreadable) {
      hidesAddress = true;
    }
    return Settings.DEFAULTS
        .withPreferences(WindowPreferences.USUAL.withMuted(true).withCameraOff(true))
        .withInternet(Internet.NONE.withRelayOnly(hidesAddress));
  }

  /** Names the settings that this version does not know, if there are any. */
  public Optional<String> remark() {
    Set<String> unknown = content().unknown().keySet();
    return Optional.of(unknown)
        .filter(any -> !unknown.isEmpty())
        .map(
            names ->
                file
                    + " has "
                    + names.stream()
                        .limit(5)
                        .map(name -> '"' + Peer.cleanName(name).orElse("") + '"')
                        .collect(Collectors.joining(", "))
                    + (names.size() > 5 ? " and more" : "")
                    + ", which this version of Steadycall does not know. That is kept, and has no effect.");
  }

  /** Changes the settings as they now stand in the file. */
  public void update(UnaryOperator<Settings> change) {
    FolderLock.change(
        file,
        () -> {
          SettingsFormat.Content before = content();
          JsonFile.write(
              file, SettingsFormat.fieldsOf(change.apply(before.settings()), before.unknown()));
        });
  }

  private SettingsFormat.Content content() {
    return JsonFile.read(
        file,
        new SettingsFormat.Content(Settings.DEFAULTS, new LinkedHashMap<>()),
        SettingsFormat::with);
  }
}
