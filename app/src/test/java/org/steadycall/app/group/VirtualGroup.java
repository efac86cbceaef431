package org.steadycall.app.group;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.transport.events.Signal;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;

/** Meshes in virtual time, on links that take their time, lose their peers, and get them back. */
final class VirtualGroup {
  // As a real connection has them.
  private static final TimeDelta CONNECT_TIMEOUT = seconds(15);
  private static final TimeDelta SILENCE = seconds(2);
  private static final TimeDelta RECONNECT_TIMEOUT = seconds(60);

  private static final TimeDelta STEP = millis(50);

  final List<End> ends = new ArrayList<>();

  /** The pairs between whom nothing gets through just now. */
  final Set<Set<String>> cut = new HashSet<>();

  private final RandomGenerator random;
  private final List<Wire> wires = new ArrayList<>();
  private final List<Wire> open = new ArrayList<>();
  private Timestamp now = Timestamp.ZERO;

  VirtualGroup(long seed) {
    random = new SplittableRandom(seed);
  }

  /** One who has been there before under that name has the same key. */
  End start(String name, int most, boolean guest) {
    var end =
        new End(
            new Member(
                ends.size() + 1,
                most,
                new Peer(Optional.of(name), Fingerprint.of(name.getBytes(UTF_8)), guest)));
    ends.add(end);
    return end;
  }

  /** A newcomer calls a member's link, and is accepted. */
  End join(String name, End host) {
    return admit(start(name, Member.MAX_PEOPLE, false), host);
  }

  End admit(End caller, End host) {
    Wire out = caller.mesh.admit(seat -> new Wire(caller, host.self.who()));
    out.pairWith(host.mesh.admit(seat -> new Wire(host, caller.self.who())));
    out.negotiated = out.far.negotiated = true;
    return caller;
  }

  List<End> present() {
    return ends.stream().filter(end -> end.running).toList();
  }

  void run(TimeDelta time) {
    for (Timestamp until = now.plus(time); now.isBefore(until); now = now.plus(STEP)) {
      open.removeIf(wire -> wire.ended || !wire.owner.running);
      List.copyOf(open).forEach(Wire::step);
      present().stream().filter(end -> now.hasReached(end.mesh.nextDeadline())).forEach(End::poll);
    }
  }

  /** One member's program. */
  final class End implements Mesh.Host<Wire> {
    final Member self;
    final Mesh<Wire> mesh;
    final Set<String> blocked = new HashSet<>();
    boolean running = true;
    boolean hadNoRoom;

    End(Member self) {
      this.self = self;
      mesh = new Mesh<>(self, this);
    }

    String name() {
      return self.who().name().orElseThrow();
    }

    /** How it stands with each of the others, by name. */
    Map<String, Seat.Stage> others() {
      return mesh.seats().stream()
          .filter(seat -> seat.who().isPresent())
          .collect(Collectors.toMap(seat -> seat.who().get().name().orElseThrow(), Seat::stage));
    }

    void leave() {
      own().forEach(Wire::close);
      running = false;
    }

    void crash() {
      running = false;
    }

    @Override
    public boolean refuses(Peer who) {
      return blocked.contains(who.name().orElseThrow());
    }

    /** An offer is the number of its wire. */
    @Override
    public Optional<Wire> connect(int seat, Peer who, Optional<String> offer) {
      assertThat(mesh.seats())
          .as("those whom the user is told of")
          .anyMatch(known -> known.number() == seat);
      var wire = new Wire(this, who);
      offer.ifPresent(
          number -> {
            wire.pairWith(wires.get(Integer.parseInt(number)));
            wire.negotiated = true;
          });
      wire.toSignal =
          Optional.of(
              new Signal(
                  offer.isPresent() ? Signal.Kind.ANSWER : Signal.Kind.OFFER,
                  String.valueOf(wires.indexOf(wire))));
      return Optional.of(wire);
    }

    @Override
    public void onNoRoom() {
      hadNoRoom = true;
      leave();
    }

    private List<Wire> own() {
      return open.stream().filter(wire -> wire.owner.equals(this) && !wire.ended).toList();
    }

    /** A call ends with its last connection. */
    private void poll() {
      running &= !own().isEmpty();
      if (running) {
        mesh.poll(now);
      }
    }
  }

  /** One end of a connection, whose messages arrive in order or not at all. */
  final class Wire implements Link {
    private final End owner;
    private final Peer peer;
    private final Deque<String> inbox = new ArrayDeque<>();
    private Wire far;
    private Optional<Signal> toSignal = Optional.empty();
    private Timestamp heardAt = now;
    private boolean negotiated;
    private boolean connected;
    private boolean away;
    private boolean closing;
    private boolean heardGoodbye;
    private boolean ended;

    Wire(End owner, Peer peer) {
      this.owner = owner;
      this.peer = peer;
      wires.add(this);
      open.add(this);
    }

    @Override
    public void send(GroupMessage message) {
      far.inbox.add(GroupFormat.format(message));
    }

    @Override
    public void receive(Signal signal) {
      negotiated |= signal.kind() == Signal.Kind.ANSWER;
    }

    @Override
    public void close() {
      closing = true;
      if (connected && isThrough()) {
        far.heardGoodbye = true;
      }
    }

    private void pairWith(Wire other) {
      far = other;
      other.far = this;
    }

    private boolean isThrough() {
      return far != null
          && far.owner.running
          && !far.ended
          && negotiated
          && far.negotiated
          && (cut.isEmpty() || !cut.contains(Set.of(owner.name(), far.owner.name())));
    }

    private void step() {
      toSignal.ifPresent(signal -> owner.mesh.signal(this, signal));
      toSignal = Optional.empty();
      if (!owner.running || random.nextInt(3) == 0) {
        return;
      }
      boolean wasAway = away;
      boolean hasNews = isThrough() && (!connected || !inbox.isEmpty());
      if (closing
          || heardGoodbye
          || now.since(heardAt)
              .exceeds(
                  connected ? RECONNECT_TIMEOUT : negotiated ? CONNECT_TIMEOUT : seconds(1e6))) {
        ended = true;
        owner.mesh.signal(this, Signal.BYE);
        owner.mesh.onClosed(this, now);
      } else if (isThrough()) {
        hear();
      }
      away = connected && now.since(heardAt).exceeds(SILENCE);
      if (hasNews || ended || away != wasAway) {
        owner.mesh.setReconnecting(this, away);
        owner.poll();
      }
    }

    private void hear() {
      heardAt = now;
      if (!connected) {
        connected = true;
        owner.mesh.onConnected(this, peer, true);
        owner.mesh.onTrusted(this);
      } else if (!inbox.isEmpty()) {
        GroupMessage message = GroupFormat.parse(inbox.remove()).orElseThrow();
        if (message instanceof GroupMessage.Roster roster) {
          owner.mesh.onRoster(this, roster);
        } else {
          owner.mesh.onRelayed(this, (GroupMessage.Relayed) message, now);
        }
      }
    }
  }
}
