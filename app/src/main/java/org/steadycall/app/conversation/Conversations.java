package org.steadycall.app.conversation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;

/**
 * The messages and files of a call, which go to each person over their own connection. Use it on
 * the phone's thread only.
 */
public final class Conversations {
  private final Map<Integer, Conversation> byPerson = new LinkedHashMap<>();
  private final AtomicBoolean begun = new AtomicBoolean();
  private final Errands errands;
  private final Consumer<PhoneEvent> user;

  /** {@code user} is told of everything, on any thread. */
  public Conversations(Errands errands, Consumer<PhoneEvent> user) {
    this.errands = errands;
    this.user = user;
  }

  /**
   * It takes the place of any earlier one with that person. Only someone who was {@code expected}
   * is offered the errands' files.
   */
  public Conversation with(int person, Line line, boolean expected) {
    var conversation =
        new Conversation(
            person,
            line,
            expected
                ? errands
                : new Errands(errands.messages(), List.of(), errands.receiveFolder()),
            this::tell);
    byPerson.put(person, conversation);
    return conversation;
  }

  public void close(Conversation conversation) {
    byPerson.values().remove(conversation);
    conversation.close();
  }

  /** {@code text} is as {@link Texts#parseMessage} gives it. */
  public void say(String text) {
    user.accept(new PhoneEvent.Wrote(Person.SELF, text));
    byPerson.values().forEach(conversation -> conversation.say(text));
  }

  /** Each person accepts it or not for themselves. */
  public void offer(Path file) {
    byPerson.values().forEach(conversation -> conversation.offer(file));
  }

  public void accept(Transfer.Id id, Path folder) {
    Optional.ofNullable(byPerson.get(id.person()))
        .ifPresent(conversation -> conversation.accept(id, folder));
  }

  /** Declines, withdraws or stops a file. */
  public void cancel(Transfer.Id id) {
    Optional.ofNullable(byPerson.get(id.person()))
        .ifPresent(conversation -> conversation.cancel(id));
  }

  /** The errands' messages go to each person who comes, and are shown here once. */
  private void tell(PhoneEvent event) {
    user.accept(event);
    if (event instanceof PhoneEvent.ConversationOpened && !begun.getAndSet(true)) {
      errands.messages().forEach(text -> user.accept(new PhoneEvent.Wrote(Person.SELF, text)));
    }
  }
}
