package org.steadycall.app.link;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.steadycall.app.files.OutputFile;
import org.steadycall.transport.signalling.invite.CallLink;

/** Hands the link to a script. The link is a secret, so only the file's owner can read it. */
final class InviteFile {
  private InviteFile() {}

  /** A file that holds only a link is an earlier run's, and is replaced. */
  static void write(Path file, CallLink invite, Consumer<OutputFile.SetAside> notices) {
    new OutputFile(
            file, notices, head -> head.matches("(https?|steadycall)://\\S+#[\\w.-]{43}\\S*\\s*"))
        .writeSecret(invite.link() + "\n");
  }
}
