package org.steadycall.transport.connection.router;

import java.io.IOException;
import org.steadycall.transport.wire.MalformedException;

/** One way to ask one router to forward one UDP port. Each method blocks for a moment. */
interface MappingProtocol {
  /** Makes the mapping, or renews it. */
  Mapping map(int seconds) throws IOException, MalformedException;

  void unmap() throws IOException, MalformedException;
}
