package org.steadycall.transport.rtp;

import static org.steadycall.congestion.units.TimeDelta.millis;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;
import org.steadycall.transport.events.MediaState;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** Tells the peer whether this end is muted and what its picture is, and hears the same of it. */
final class StateExchange {
  /** Nothing answers a state, so a new one is repeated soon, and then with each report. */
  private static final TimeDelta REPEAT = millis(100);

  private static final int REPEATS = 3;

  private static final int MUTED = 1;
  private static final int RECORDING = 2;
  private static final int PRESENTER = 4;

  /** As the wire numbers them. */
  private static final List<MediaState.Picture> PICTURES =
      List.of(
          MediaState.Picture.CAMERA,
          MediaState.Picture.SCREEN,
          MediaState.Picture.OFF,
          MediaState.Picture.PAUSED);

  private final MediaListener listener;
  private MediaState chosen = MediaState.USUAL;
  private MediaState own = MediaState.USUAL;
  private int ownNumber;
  private int repeatsLeft;
  private Timestamp dueAt = Timestamp.NEVER;
  private int peerNumber;

  StateExchange(MediaListener listener) {
    this.listener = listener;
  }

  MediaState own() {
    return own;
  }

  void choose(MediaState state) {
    chosen = state;
  }

  void update(boolean videoPaused, Timestamp now) {
    MediaState current =
        videoPaused && chosen.hasPicture()
            ? new MediaState(chosen.muted(), MediaState.Picture.PAUSED, chosen.recording(), false)
            : chosen;
    if (!current.equals(own)) {
      own = current;
      ownNumber++;
      repeatsLeft = REPEATS;
      dueAt = now;
      listener.onOwnState(current);
    }
  }

  Timestamp nextSendAt() {
    return dueAt;
  }

  /** The message, if one is due. There is none while the state has always been the usual one. */
  Optional<byte[]> poll(boolean withReport, Timestamp now) {
    if (now.hasReached(dueAt)) {
      dueAt = --repeatsLeft > 0 ? now.plus(REPEAT) : Timestamp.NEVER;
    } else if (!withReport || ownNumber == 0) {
      return Optional.empty();
    }
    return Optional.of(
        ByteBuffer.allocate(4)
            .putShort((short) ownNumber)
            .put(
                (byte)
                    ((own.muted() ? MUTED : 0)
                        | (own.recording() ? RECORDING : 0)
                        | (own.presenter() ? PRESENTER : 0)))
            .put((byte) PICTURES.indexOf(own.picture()))
            .array());
  }

  void onMessage(byte[] data) throws MalformedException {
    var in = new Reader(data);
    int number = in.u16();
    int flags = in.u8();
    int picture = in.u8();
    if ((short) (number - peerNumber) > 0) {
      peerNumber = number;

      listener.onPeerState(
          new MediaState(
              (flags & MUTED) != 0,
              PICTURES.get(picture < PICTURES.size() ? picture : 0),
              (flags & RECORDING) != 0,
              (flags & PRESENTER) != 0));
    }
  }
}
