package org.steadycall.transport.rtp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.MediaListener;

class CallBackExchangeTest {
  private static CallBackExchange end(List<String> heard) {
    return new CallBackExchange(
        new MediaListener() {
          @Override
          public void onCallBackLink(String link) {
            heard.add(link);
          }
        });
  }

  @Property(tries = 200)
  void eachLinkArrivesOnceWhicheverMessagesAreLostAndThenBothFallSilent(
      @ForAll @Size(16) List<Boolean> lost, @ForAll @IntRange(min = 1, max = 900) int length)
      throws Exception {
    var heard = new ArrayList<String>();
    List<CallBackExchange> ends = List.of(end(heard), end(heard));
    ends.get(0).offer("a".repeat(length), Timestamp.ZERO);
    ends.get(1).offer("b", Timestamp.ZERO);
    for (int turn = 0; turn < 24; turn++) {
      Optional<byte[]> message =
          ends.get(turn % 2).poll(Timestamp.ZERO.plus(millis(500).times(turn)));
      if (message.isPresent() && (turn >= lost.size() || !lost.get(turn))) {
        ends.get(1 - turn % 2).onMessage(message.get());
      }
    }
    assertThat(heard).containsExactlyInAnyOrder("a".repeat(length), "b");
    assertThat(ends).allMatch(end -> end.nextSendAt().equals(Timestamp.NEVER));
  }

  @Test
  void aPeerThatNeverAnswersIsToldTwentyTimes() {
    CallBackExchange end = end(new ArrayList<>());
    end.offer("link", Timestamp.ZERO);
    List<byte[]> sent =
        IntStream.range(0, 100)
            .boxed()
            .flatMap(second -> end.poll(Timestamp.ZERO.plus(seconds(second))).stream())
            .toList();
    assertThat(sent)
        .hasSize(20)
        .allMatch(message -> HexFormat.of().formatHex(message).equals("000000046c696e6b"));
  }
}
