package org.steadycall.app.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The test is the owner's thread, and makes each check itself. */
class SupervisorTest implements Supervisor.Listener {
  private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();
  private final BlockingQueue<Lease> leases = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> freed = new CompletableFuture<>();
  private final List<String> told = new ArrayList<>();
  private final Supervisor supervisor = new Supervisor("device", inbox::add, millis(1), this);
  private final Optional<Supervisor.Job> stuck =
      Optional.of(
          lease -> {
            leases.add(lease);
            freed.join();
          });

  @Override
  public void onFlowing() {
    told.add("flowing");
  }

  @Override
  public void onSilent() {
    told.add("silent");
  }

  @Override
  public void onFailed(Throwable failure) {
    told.add("failed");
  }

  private void check(int times) {
    for (int i = 0; i < times; i++) {
      Stream.generate(inbox::poll).takeWhile(Objects::nonNull).forEach(Runnable::run);
      supervisor.check();
    }
  }

  @AfterEach
  void free() {
    freed.complete(null);
  }

  @Test
  void aDeviceThatStopsDeliveringIsReportedAfterTwoSecondsAndOpenedAgain() throws Exception {
    supervisor.want(stuck);
    Lease first = leases.take();
    first.deliver(() -> {});
    check(7);
    assertThat(told).containsExactly("flowing");
    check(2);
    assertThat(told).containsExactly("flowing", "silent");
    assertThat(leases.take()).isNotSameAs(first);
  }

  @Test
  void aDeviceThatWakesAfterItWasGivenUpIsNotHeard() throws Exception {
    supervisor.want(stuck);
    Lease lease = leases.take();
    supervisor.want(Optional.empty());
    lease.deliver(() -> told.add("a frame"));
    lease.tell(() -> told.add("news"));
    check(100);
    assertThat(told).isEmpty();
  }

  @Test
  void aDeviceThatHangsForHoursHoldsTwoThreads() {
    var before = Thread.getAllStackTraces().keySet();
    supervisor.want(Optional.of(lease -> freed.join()));
    // Each attempt gets the time to begin, and so to get stuck.
    for (int round = 0; round < 20; round++) {
      LockSupport.parkNanos(millis(20).nanos());
      check(round < 19 ? 30 : 50_000);
    }
    assertThat(Thread.getAllStackTraces().keySet())
        .filteredOn(thread -> !before.contains(thread) && thread.getName().equals("device"))
        .hasSize(2);
  }

  @Test
  void aPipeThatFallsSilentIsReportedAndKeptOpen() throws Exception {
    supervisor.want(stuck);
    Lease lease = leases.take();
    lease.expectStart(Lease.Silence.REPORT);
    check(100);
    lease.deliver(() -> {});
    check(1);
    assertThat(told).containsExactly("silent", "flowing");
    assertThat(leases).isEmpty();
  }
}
