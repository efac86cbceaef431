package org.steadycall.transport.signalling;

import java.util.List;
import java.util.Optional;
import org.steadycall.transport.connection.servers.IceServer;
import org.steadycall.transport.identity.Identity;

/** The one who is called, as the channels that wait for callers see it. */
public interface CallHost {
  Identity identity();

  /** What a guest's page shows. */
  Optional<String> name();

  /** The servers that a caller may borrow. */
  List<IceServer> servers();

  void onRing(IncomingSignalling ring);
}
