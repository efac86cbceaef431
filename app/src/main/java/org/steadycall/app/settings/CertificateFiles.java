package org.steadycall.app.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.steadycall.text.TextFile;
import org.steadycall.text.UserException;
import org.steadycall.transport.identity.SiteCertificate;

/** Reads the certificate that a user supplies for the link. */
public final class CertificateFiles {
  private CertificateFiles() {}

  /** The files hold a chain and its key between them, as PEM. */
  public static SiteCertificate read(List<Path> files) {
    try {
      return SiteCertificate.fromPem(
          files.stream().map(CertificateFiles::text).collect(Collectors.joining("\n")));
    } catch (IllegalArgumentException e) {
      throw new UserException(
          "The certificate " + files.get(0) + " cannot be used: " + e.getMessage() + ".", e);
    }
  }

  private static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    return TextFile.whole(file).replaceAll("[^\\n -~]", "");
  }
}
