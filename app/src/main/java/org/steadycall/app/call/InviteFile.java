package org.steadycall.app.call;

import java.io.IOException;
import java.nio.file.Path;
import org.steadycall.app.settings.PrivateFile;
import org.steadycall.app.settings.UserException;
import org.steadycall.transport.signalling.invite.CallLink;

/** Hands the link to a script. The link is a secret, so only the file's owner can read it. */
final class InviteFile {
  private InviteFile() {}

  static void write(Path file, CallLink invite) {
    try {
      PrivateFile.replace(file, invite.link() + "\n");
    } catch (IOException e) {
      throw UserException.couldNot("write the link to " + file, e);
    }
  }
}
