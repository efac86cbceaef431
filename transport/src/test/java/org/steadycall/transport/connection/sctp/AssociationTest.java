package org.steadycall.transport.connection.sctp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.DataMessage;
import org.steadycall.transport.events.DataMessage.Channel;
import org.steadycall.transport.wire.MalformedException;

class AssociationTest {
  private record Flight(int arrivesAt, byte[] packet, End to) {}

  private final PriorityQueue<Flight> flights =
      new PriorityQueue<>(Comparator.comparingInt(Flight::arrivesAt));
  private final Random random = new Random(1);
  private final End caller = new End(true);
  private final End callee = new End(false);
  private double loss;
  private int jitter = 1;
  private int millisecond;

  private final class End {
    final List<DataMessage> taken = new ArrayList<>();
    final Association association;
    int bulkPackets;

    End(boolean opens) {
      association = new Association(new Association.Role(opens, 64), taken::add, random);
    }

    /** Bulk data goes at a packet each millisecond. */
    void poll(End peer, Timestamp now) {
      var due = new ArrayList<>(association.poll(now));
      assertThat(association.nextDeadline().since(now).nanos()).isPositive();
      if (association.hasBulk()) {
        due.addAll(association.takeBulk(now));
        bulkPackets++;
      }
      due.stream()
          .filter(any -> random.nextDouble() >= loss)
          .forEach(
              packet ->
                  flights.add(new Flight(millisecond + 25 + random.nextInt(jitter), packet, peer)));
    }

    List<String> textsOn(Channel channel) {
      return taken.stream()
          .filter(message -> message.channel() == channel)
          .map(DataMessage::text)
          .toList();
    }
  }

  private void run(int milliseconds) throws MalformedException {
    for (int end = millisecond + milliseconds; millisecond < end; millisecond++) {
      Timestamp now = Timestamp.ZERO.plus(millis(millisecond));
      while (!flights.isEmpty() && flights.peek().arrivesAt() <= millisecond) {
        Flight flight = flights.remove();
        flight.to().association.receive(flight.packet(), now);
      }
      caller.poll(callee, now);
      callee.poll(caller, now);
    }
  }

  private List<String> send(End from, Channel channel, int count, int longest) {
    List<String> texts =
        IntStream.range(0, count).mapToObj(i -> i + "x".repeat(random.nextInt(longest))).toList();
    assertThat(texts).allMatch(text -> from.association.send(DataMessage.of(channel, text)));
    return texts;
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "0.03, 1", "0.03, 20", "0.3, 5"})
  void messagesArriveOnceAndInOrderThroughLossReorderingAndAnOutage(double share, int mostJitter)
      throws Exception {
    loss = share;
    jitter = mostJitter;
    List<String> bulk = send(caller, Channel.BULK, 1500, 1100);
    List<String> said = send(caller, Channel.CONVERSATION, 20, 16_000);
    List<String> answered = send(callee, Channel.CONVERSATION, 200, 100);
    run(700);
    loss = 1;
    run(10_000);
    loss = share;
    run(30_000);
    assertThat(callee.textsOn(Channel.BULK)).isEqualTo(bulk);
    assertThat(callee.textsOn(Channel.CONVERSATION)).isEqualTo(said);
    assertThat(caller.textsOn(Channel.CONVERSATION)).isEqualTo(answered);
    assertThat(List.of(caller, callee))
        .allMatch(end -> end.association.nextDeadline().equals(Timestamp.NEVER));
  }

  @Test
  void onlyWhatWasLostIsSentAgainAndWithoutATimeout() throws Exception {
    run(200);
    loss = 0.03;
    send(caller, Channel.BULK, 2000, 1000);
    run(2600);
    assertThat(callee.taken).hasSize(2000);
    assertThat(caller.bulkPackets).isBetween(2030, 2090);
  }

  @Test
  void aMessageOvertakesBulkDataAndWhatIsDiscardedNeverLeaves() throws Exception {
    send(caller, Channel.BULK, 2000, 1000);
    run(300);
    List<String> said = send(caller, Channel.CONVERSATION, 1, 10);
    run(30);
    assertThat(callee.textsOn(Channel.CONVERSATION)).isEqualTo(said);
    caller.association.discardBulk();
    run(3000);
    assertThat(callee.textsOn(Channel.BULK).size())
        .isEqualTo(caller.bulkPackets)
        .isBetween(200, 250);
  }

  @Test
  void aPeerThatAcknowledgesNothingIsSentNoMoreThanItsWindowAndTheQueuesHaveAnEnd()
      throws Exception {
    run(200);
    loss = 1;
    var block = new DataMessage(Channel.BULK, true, new byte[1024]);
    assertThat(
            Stream.generate(() -> caller.association.send(block))
                .limit(5000)
                .filter(taken -> taken))
        .hasSize(DataSender.MAX_WAITING_BYTES / 1024);
    run(5000);
    assertThat(caller.bulkPackets).isBetween(800, DataReceiver.WINDOW_BYTES / 1024);
    assertThat(
            caller.association.send(
                new DataMessage(Channel.CONVERSATION, true, new byte[DataMessage.MAX_BYTES + 1])))
        .isFalse();
  }

  @Test
  void aPeerCanMakeUsHoldNeitherAnEndlessMessageNorMoreThanTheWindow() throws Exception {
    var taken = new ArrayList<DataMessage>();
    var association = new Association(new Association.Role(false, 2), taken::add, new Random(1));
    var packets = new ArrayList<>(Browser.opening());
    IntStream.range(0, 100)
        .forEach(
            i ->
                packets.add(
                    Browser.fragment(
                        i, i == 0 ? DataChunk.BEGINS : i == 99 ? DataChunk.ENDS : 0, 1024)));
    IntStream.iterate(3000, i -> i >= 100, i -> i - 1)
        .forEach(i -> packets.add(Browser.fragment(i, DataChunk.BEGINS | DataChunk.ENDS, 1024)));
    for (byte[] packet : packets) {
      association.receive(packet, Timestamp.ZERO);
    }
    assertThat(taken).hasSize(1);
    List<byte[]> replies = association.poll(Timestamp.ZERO);
    assertThat(Sack.parse(SctpPacket.parse(replies.get(replies.size() - 1)).chunks().get(0)))
        .isEqualTo(new Sack(99, 0, List.of(new Sack.Block(1877, 2900))));
  }
}
