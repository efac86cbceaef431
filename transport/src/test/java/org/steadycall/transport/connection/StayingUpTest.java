package org.steadycall.transport.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.DataRate.kbps;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.congestion.units.DataRate;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.CloseReason;
import org.steadycall.transport.wire.Overhead;

class StayingUpTest {
  private static double secondsToConnectOnABadLink(long seed) throws Exception {
    try (var call = new VirtualConnection(seed)) {
      call.loss = 0.2;
      call.jitter = millis(40);
      return call.secondsToVideo();
    }
  }

  /** DTLS also waits out each retry in real time, so the calls share the wait. */
  @Test
  void fiftyCallsOfFiftyConnectWithAFifthLostAndTheRestReordered() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(10);
    var seconds = new ArrayList<Double>();
    try {
      for (Future<Double> call :
          pool.invokeAll(
              LongStream.range(0, 50)
                  .<Callable<Double>>mapToObj(seed -> () -> secondsToConnectOnABadLink(seed))
                  .toList())) {
        seconds.add(call.get());
      }
    } finally {
      pool.shutdown();
    }
    Collections.sort(seconds);
    System.out.printf(
        "With 20%% loss, video after %.1f s, and at worst %.1f s%n",
        seconds.get(seconds.size() / 2), Collections.max(seconds));
    assertThat(seconds).allMatch(Double::isFinite);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 55})
  void videoIsBackSoonAfterAnOutage(int seconds) throws Exception {
    try (var call = new VirtualConnection(1)) {
      call.run(5);
      call.loss = 1;
      call.run(seconds);
      assertThat(List.of(call.caller.reach, call.callee.reach))
          .containsOnly(CallListener.ConnectionState.RECONNECTING);
      call.loss = 0;
      assertThat(call.secondsToVideo()).isLessThan(1);
      call.run(30);
      assertThat(List.of(call.caller.reach, call.callee.reach))
          .containsOnly(CallListener.ConnectionState.DIRECT);
      assertThat(Stream.of(call.caller.closeReason, call.callee.closeReason)).containsOnlyNulls();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void videoIsBackSoonAfterEitherEndMoves(boolean callerMoves) throws Exception {
    try (var call = new VirtualConnection(1)) {
      call.run(5);
      (callerMoves ? call.caller : call.callee).address =
          new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);
      call.run(0.1);
      assertThat(call.secondsToVideo()).isLessThan(3);
    }
  }

  @Test
  void theOverheadFollowsTheRoute() throws Exception {
    try (var call = new VirtualConnection(1)) {
      call.run(5);
      DataRate before = call.caller.sent;
      call.caller.overhead = new Overhead.OfRoute(28, 528);
      call.callee.address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);
      call.run(8);
      assertThat(call.caller.sent.minus(before))
          .as("500 bytes more on ten packets a second")
          .isGreaterThan(kbps(40));
    }
  }

  @Test
  void mediaStopsWithoutConsentAndAfterAMinuteTheCallEndsWithAReason() throws Exception {
    try (var call = new VirtualConnection(1)) {
      call.run(5);
      call.loss = 1;
      call.run(9);
      int sent = call.caller.mediaSent;
      call.run(50);
      assertThat(call.caller.mediaSent).isPositive().isEqualTo(sent);
      assertThat(call.caller.closeReason).isNull();
      call.run(4);
      assertThat(call.caller.closeReason).isEqualTo(CloseReason.Failure.RECONNECTING_TIMED_OUT);
    }
  }
}
