package org.steadycall.transport;

import java.util.List;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.connection.Connection;
import org.steadycall.transport.connection.LocalCandidates;

/**
 * How far a {@link PeerCall} has come. Each state owns what has been opened so far, and only moves
 * on.
 */
sealed interface CallState {
  /** The steps that release what this state owns, in order. */
  List<Runnable> releases(Timestamp now);

  /** The signalling channel is opening. No UDP socket exists yet. */
  record Opening() implements CallState {
    @Override
    public List<Runnable> releases(Timestamp now) {
      return List.of();
    }
  }

  /** Candidates are gathered, and the offer and answer exchanged. */
  record Negotiating(LocalCandidates local) implements CallState {
    @Override
    public List<Runnable> releases(Timestamp now) {
      return List.of(local.gatherer()::close, local::closeSockets);
    }
  }

  /** ICE and DTLS run, and then the media. */
  record Connected(LocalCandidates local, Connection connection) implements CallState {
    @Override
    public List<Runnable> releases(Timestamp now) {
      return List.of(
          () -> connection.sayGoodbye(now),
          connection::close,
          local.gatherer()::close,
          local::closeSockets);
    }
  }

  record Ended() implements CallState {
    @Override
    public List<Runnable> releases(Timestamp now) {
      return List.of();
    }
  }
}
