package org.steadycall.transport.signalling.whip;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.steadycall.transport.connection.sockets.Dialer;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.signalling.SignallingChannel;
import org.steadycall.transport.signalling.invite.DirectLink;

/** The signalling channel of a caller to an invite link. */
public final class WhipCaller implements SignallingChannel {
  private final WhipClient client;
  private @Nullable Listener listener;
  private @Nullable CompletableFuture<WhipClient.Response> posted;
  private Optional<String> location = Optional.empty();

  public WhipCaller(Dialer dialer, DirectLink invite, Identity identity) {
    client = new WhipClient(dialer.loop(), invite, dialer.bind(), identity);
  }

  @Override
  public void open(Listener listener) {
    this.listener = listener;
    listener.onOpen(List.of());
  }

  @Override
  public boolean trickles() {
    return false;
  }

  @Override
  public void describe(String offer) {
    Listener call = requireNonNull(listener);
    posted = client.post(offer, call::onRinging);
    var unused =
        posted.whenComplete(
            (response, failure) -> {
              if (failure == null) {
                location = response.location().filter(path -> path.matches("[/\\w-]+"));
                call.onAnswer(response.body());
              } else {
                call.onEnded(
                    failure instanceof WhipClient.Failure known
                        ? known.reason
                        : CloseReason.Failure.CALLEE_WENT_AWAY);
              }
            });
  }

  @Override
  public void sendIce(String fragment) {
    location.ifPresent(path -> client.patch(path, fragment));
  }

  @Override
  public void close(boolean peerKnows) {
    if (posted != null) {
      posted.cancel(false);
    }
    location.filter(path -> !peerKnows).ifPresent(client::delete);
  }
}
