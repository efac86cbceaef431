package org.steadycall.app.conversation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.events.Transfer.Stage;
import org.steadycall.transport.events.DataMessage;

/** Two ends, joined by a line that the test can tamper with. */
class ConversationTest {
  @TempDir Path folder;
  private final End sender = new End();
  private final End receiver = new End();
  private Path inbox;

  private static final class End implements Line {
    final BlockingQueue<PhoneEvent> events = new LinkedBlockingQueue<>();
    final Conversation conversation = new Conversation(1, this, Errands.NONE, events::add);
    final AtomicLong bulkBytes = new AtomicLong();
    volatile Function<DataMessage, Optional<DataMessage>> tamper = Optional::of;
    End peer;

    @Override
    public CompletableFuture<Boolean> send(List<DataMessage> messages) {
      for (DataMessage message : messages) {
        bulkBytes.addAndGet(message.binary() ? message.data().length : 0);
        tamper.apply(message).ifPresent(peer.conversation::onData);
      }
      return CompletableFuture.completedFuture(true);
    }

    @Override
    public void discardBulk() {}

    <T> T next(Class<T> type) throws InterruptedException {
      while (true) {
        PhoneEvent event = events.poll(30, TimeUnit.SECONDS);
        assertThat(event).as("a " + type.getSimpleName()).isNotNull();
        if (type.isInstance(event)) {
          return type.cast(event);
        }
      }
    }

    Transfer await(Predicate<Transfer> wanted) throws InterruptedException {
      while (true) {
        Transfer transfer = next(PhoneEvent.Transferred.class).transfer();
        if (wanted.test(transfer)) {
          return transfer;
        }
      }
    }

    Stage ending() throws InterruptedException {
      return await(Transfer::isOver).stage();
    }
  }

  @BeforeEach
  void join() throws IOException {
    sender.peer = receiver;
    receiver.peer = sender;
    inbox = Files.createDirectory(folder.resolve("inbox"));
  }

  @AfterEach
  void close() {
    sender.conversation.close();
    receiver.conversation.close();
  }

  private void open() throws Exception {
    sender.conversation.open(false);
    receiver.conversation.open(false);
    sender.next(PhoneEvent.ConversationOpened.class);
  }

  private Path file(String name, int size) throws IOException {
    var content = new byte[size];
    new Random(size).nextBytes(content);
    return Files.write(folder.resolve(name), content);
  }

  private Transfer offer(Path file) throws Exception {
    sender.conversation.offer(file);
    return receiver.await(transfer -> transfer.stage() == Stage.OFFERED);
  }

  /** The sender then hears of no progress, and stops a window ahead. */
  private Transfer beginLargeFile() throws Exception {
    open();
    receiver.tamper =
        message -> Optional.of(message).filter(any -> !message.text().startsWith("got"));
    Transfer offer = offer(file("large", 5_000_000));
    receiver.conversation.accept(offer.id(), inbox);
    receiver.await(transfer -> transfer.done() > 900_000);
    return offer;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1128, 3_000_000})
  void aFileArrivesWholeOnlyOnceItIsAcceptedAndReplacesNothing(int size) throws Exception {
    open();
    Files.writeString(inbox.resolve("sheet.pdf"), "");
    Files.createSymbolicLink(inbox.resolve("sheet-1.pdf"), folder.resolve("elsewhere"));
    Path file = file("sheet.pdf", size);
    Transfer offer = offer(file);
    assertThat(sender.bulkBytes).hasValue(0);
    receiver.conversation.accept(offer.id(), inbox);
    assertThat(receiver.await(Transfer::isOver).saved()).contains(inbox.resolve("sheet-2.pdf"));
    assertThat(sender.ending()).isEqualTo(Stage.DONE);
    assertThat(inbox.resolve("sheet-2.pdf")).hasSameBinaryContentAs(file);
    assertThat(inbox.toFile().list()).hasSize(3);
    assertThat(folder.resolve("elsewhere")).doesNotExist();
  }

  @Test
  void aMessageWaitsForTheOtherSidesHello() throws Exception {
    sender.conversation.say("before they are trusted");
    sender.conversation.open(false);
    sender.conversation.say("early");
    receiver.conversation.open(false);

    assertThat(receiver.next(PhoneEvent.Wrote.class).text()).isEqualTo("early");
  }

  @Test
  void aDeclinedFileIsNeverReadAndTheOthersGoOneAfterAnother() throws Exception {
    open();
    List<Transfer> offers =
        List.of(offer(file("a", 2_000_000)), offer(file("b", 5)), offer(file("c", 2_000_001)));
    receiver.conversation.cancel(offers.get(1).id());
    receiver.conversation.accept(offers.get(2).id(), inbox);
    receiver.conversation.accept(offers.get(0).id(), inbox);
    assertThat(List.of(sender.ending(), sender.ending(), sender.ending()))
        .containsExactly(Stage.DECLINED, Stage.DONE, Stage.DONE);
    assertThat(inbox.toFile().list()).containsExactlyInAnyOrder("a", "c");
  }

  @ParameterizedTest
  @CsvSource({"sender, CANCELLED", "receiver, CANCELLED", "hang-up, CUT_OFF"})
  void aFileThatIsStoppedLeavesNothingAndWasReadOnlyAWindowAhead(String by, Stage ending)
      throws Exception {
    Transfer offer = beginLargeFile();
    assertThat(inbox.resolve("large")).doesNotExist();
    switch (by) {
      case "sender" -> sender.conversation.cancel(new Transfer.Id(1, true, offer.id().number()));
      case "receiver" -> receiver.conversation.cancel(offer.id());
      default -> close();
    }
    assertThat(List.of(sender.ending(), receiver.ending())).containsOnly(ending);
    assertThat(inbox).isEmptyDirectory();
    assertThat(sender.bulkBytes.get()).isLessThan(1_100_000);
  }

  @Test
  void aFileThatIsDamagedOrHasChangedIsNotKept() throws Exception {
    open();
    sender.tamper =
        message -> {
          message.data()[message.data().length - 1] ^= (byte) (message.binary() ? 1 : 0);
          return Optional.of(message);
        };
    receiver.conversation.accept(offer(file("a", 5000)).id(), inbox);
    assertThat(List.of(sender.ending(), receiver.ending())).containsOnly(Stage.DAMAGED);
    Transfer offer = offer(file("b", 5000));
    file("b", 6000);
    receiver.conversation.accept(offer.id(), inbox);
    assertThat(List.of(sender.ending(), receiver.ending()))
        .containsExactly(Stage.FAILED_HERE, Stage.FAILED_THERE);
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void aFileThatTheDiskHasNoRoomForIsRefusedAtOnce() throws Exception {
    open();
    receiver.conversation.onData(new Note(Note.OFFER, 1, "999999999999999", "huge").encode());
    receiver.conversation.accept(new Transfer.Id(1, false, 1), inbox);
    assertThat(receiver.next(PhoneEvent.Trouble.class).notice().sentence())
        .contains("the disk has no room");
    assertThat(inbox).isEmptyDirectory();
  }

  @Test
  void nothingIsShownBeforeThePeerIsTrustedNorPastTheLimit() throws Exception {
    sender.conversation.open(false);
    receiver.conversation.onData(new Note(Note.TEXT, 0, "", "early").encode());
    receiver.conversation.open(false);
    sender.next(PhoneEvent.ConversationOpened.class);
    IntStream.range(0, Conversation.MAX_ENTRIES + 5)
        .forEach(i -> sender.conversation.say("Line " + i));
    close();
    assertThat(receiver.events)
        .filteredOn(PhoneEvent.Wrote.class::isInstance)
        .hasSize(Conversation.MAX_ENTRIES)
        .startsWith(new PhoneEvent.Wrote(1, "Line 0"));
    assertThat(receiver.events)
        .containsOnlyOnce(new PhoneEvent.Remark(Notice.Plain.TOO_MANY_MESSAGES));
  }
}
