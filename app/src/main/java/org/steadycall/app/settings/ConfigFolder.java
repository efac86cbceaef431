package org.steadycall.app.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.steadycall.app.files.AtomicFile;
import org.steadycall.media.OperatingSystem;
import org.steadycall.text.TextFile;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.identity.SiteCertificate;

/**
 * The folder of settings, identity and contacts. A file that cannot be read is never written over.
 */
public final class ConfigFolder {
  private final Path identityFile;

  private final Path certificateFile;
  private final Path linkFile;
  private final Path logFile;
  private final Path folder;

  /** Creates the folder if it is absent. */
  public ConfigFolder(Path folder) {
    this(folder, Optional.empty());
  }

  /** The same, with the log somewhere else if that is given. */
  public ConfigFolder(Path folder, Optional<Path> log) {
    this.folder = folder;
    logFile = log.orElse(folder.resolve("steadycall.log"));
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw UserException.couldNot("create the settings folder " + folder, e);
    }
    AtomicFile.clearDrafts(folder);
    identityFile = folder.resolve("identity.pem");
    linkFile = folder.resolve("link.json");

    certificateFile = folder.resolve("certificate.pem");
  }

  /** Where the platform keeps a program's settings. */
  public static Path usualPlace() {
    if (OperatingSystem.current() == OperatingSystem.WINDOWS) {
      return fromEnvironment("APPDATA")
          .orElse(Path.of(System.getProperty("user.home")))
          .resolve("Steadycall");
    }
    Path home = fromEnvironment("HOME").orElse(Path.of(System.getProperty("user.home")));
    return OperatingSystem.current() == OperatingSystem.MACOS
        ? home.resolve("Library/Application Support/Steadycall")
        : fromEnvironment("XDG_CONFIG_HOME").orElse(home.resolve(".config")).resolve("steadycall");
  }

  private static Optional<Path> fromEnvironment(String name) {
    return Optional.ofNullable(System.getenv(name)).map(Path::of).filter(Path::isAbsolute);
  }

  /** Makes one the first time. */
  public Identity identity() {
    try {
      if (Files.notExists(identityFile)) {
        AtomicFile.createIfAbsent(identityFile, Identity.generate().toPem());
      }
      return Identity.fromPem(TextFile.whole(identityFile))
          .orElseThrow(
              () ->
                  new UserException(
                      identityFile
                          + " is damaged; restore it, or move it away to get a new identity."));
    } catch (IOException e) {
      throw UserException.couldNot("keep an identity in " + identityFile, e);
    }
  }

  /** The one that the user has put here for the link, if any. */
  public Optional<SiteCertificate> certificate() {
    return Optional.of(certificateFile)
        .filter(Files::exists)
        .map(List::of)
        .map(CertificateFiles::read);
  }

  public Path log() {
    return logFile;
  }

  public Path path() {
    return folder;
  }

  public Contacts contacts() {
    return new Contacts(folder.resolve("contacts.json"));
  }

  public RemovedContacts removedContacts() {
    return new RemovedContacts(folder.resolve("removed-contacts.json"));
  }

  public MissedCalls missedCalls() {
    return new MissedCalls(folder.resolve("missed-calls.json"));
  }

  /** Makes one the first time. */
  public KeptLink link() {
    return KeptLink.read(linkFile);
  }

  public void keep(KeptLink link) {
    JsonFile.write(linkFile, link.fields());
  }

  public SettingsFile settings() {
    return new SettingsFile(folder.resolve("settings.json"));
  }
}
