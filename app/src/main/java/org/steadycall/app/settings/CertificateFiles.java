package org.steadycall.app.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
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

  /** PEM is ASCII, so dropping every other byte undoes a byte-order mark and UTF-16 alike. */
  private static String text(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new UserException("There is no file " + file + ".");
    }
    try {
      return new String(Files.readAllBytes(file), UTF_8).replaceAll("[^\\r\\n -~]", "");
    } catch (IOException e) {
      throw UserException.couldNot("read " + file, e);
    }
  }
}
