package org.steadycall.app.conversation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.steadycall.transport.events.DataMessage;

/** The data channels of a call. */
public interface Line {
  /** It completes with whether there was room for them all. */
  CompletableFuture<Boolean> send(List<DataMessage> messages);

  /** Drops the content that has not yet left. */
  void discardBulk();
}
