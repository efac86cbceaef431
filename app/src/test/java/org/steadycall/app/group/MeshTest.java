package org.steadycall.app.group;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steadycall.app.group.Seat.Stage.LINKED;
import static org.steadycall.app.group.Seat.Stage.REFUSED;
import static org.steadycall.app.group.Seat.Stage.UNREACHABLE;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steadycall.app.group.VirtualGroup.End;

@Execution(ExecutionMode.CONCURRENT)
class MeshTest {
  private static final List<String> NAMES = List.of("A", "B", "C", "D", "E", "F");

  private final VirtualGroup group = new VirtualGroup(1);
  private final End host = group.start("A", Member.MAX_PEOPLE, false);

  private End join(String name, End by) {
    End newcomer = group.join(name, by);
    group.run(seconds(3));
    return newcomer;
  }

  @Test
  void eachNewcomerIsLinkedWithAllWhoeverAdmitsThemAndTheFirstHostMayLeave() {
    End second = join("B", host);
    End third = join("C", second);
    End guest = group.admit(group.start("D", Member.MAX_PEOPLE, true), third);
    group.run(seconds(3));
    assertThat(guest.others()).isEqualTo(Map.of("A", LINKED, "B", LINKED, "C", LINKED));
    assertThat(group.present()).noneMatch(end -> end.mesh.hasRoom());

    host.leave();
    group.run(seconds(1));
    assertThat(second.others()).isEqualTo(Map.of("C", LINKED, "D", LINKED));
    assertThat(second.mesh.hasRoom()).isTrue();
  }

  @Test
  void aPairThatCannotConnectIsToldAndTriesAgain() {
    group.cut.add(Set.of("B", "C"));
    End second = join("B", host);
    End third = join("C", host);
    group.run(seconds(20));
    assertThat(second.others()).isEqualTo(Map.of("A", LINKED, "C", UNREACHABLE));
    assertThat(third.others()).isEqualTo(Map.of("A", LINKED, "B", UNREACHABLE));
    assertThat(host.others()).isEqualTo(Map.of("B", LINKED, "C", LINKED));

    group.cut.clear();
    group.run(seconds(30));
    assertThat(second.others()).isEqualTo(Map.of("A", LINKED, "C", LINKED));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void someoneWhoIsBlockedGetsNoLinkWhicheverOfTheTwoWouldOffer(boolean newcomerBlocks) {
    End second = join("B", host);
    End third = group.join("C", host);
    End blocker = newcomerBlocks ? third : second;
    End other = newcomerBlocks ? second : third;
    blocker.blocked.add(other.name());
    for (int seconds = 0; seconds < 100; seconds += 5) {
      group.run(seconds(5));
      assertThat(blocker.others()).containsEntry(other.name(), REFUSED);
      assertThat(other.others()).containsEntry(blocker.name(), UNREACHABLE);
    }
  }

  @Test
  void ofTwoWhoAreAddedAtOnceToTheLastPlaceTheLaterLeaves() {
    End second = join("B", host);
    join("C", host);
    End fourth = group.join("D", host);
    End fifth = group.join("E", second);
    group.run(seconds(30));
    assertThat(fifth.hadNoRoom).isTrue();
    assertThat(fourth.others()).isEqualTo(Map.of("A", LINKED, "B", LINKED, "C", LINKED));
  }

  @Test
  void someoneWhoAllowsOnlyTwoIsNeverLinkedWithAThird() {
    End second = join("B", host);
    End kiosk = group.admit(group.start("K", 2, false), host);
    group.run(seconds(5));
    assertThat(kiosk.hadNoRoom).isTrue();
    assertThat(second.others()).isEqualTo(Map.of("A", LINKED));
  }

  @Test
  void someoneWhoIsBackAfterACrashTakesTheirOldPlaceAtOnce() {
    End second = join("B", host);
    join("C", host).crash();
    group.run(seconds(5));
    End again = join("C", host);
    assertThat(again.others()).isEqualTo(Map.of("A", LINKED, "B", LINKED));
    assertThat(second.others()).isEqualTo(Map.of("A", LINKED, "C", LINKED));
  }

  /**
   * An outage may split a group for good, so the survivors are judged by the part that they are in.
   */
  @Test
  void afterAnyHistoryEverySurvivorHasTheSameListAndALinkToEachOnIt() {
    int groupsLeft = 0;
    for (int seed = 0; seed < Integer.getInteger("histories", 200); seed++) {
      VirtualGroup random = afterHistory(seed);
      for (End end : random.present()) {
        assertThat(end.others().values())
            .as("seed %d", seed)
            .containsOnly(LINKED)
            .hasSizeLessThan(Member.MAX_PEOPLE);
        for (String name : end.others().keySet()) {
          assertThat(random.present())
              .as("seed %d", seed)
              .filteredOn(other -> other.name().equals(name))
              .singleElement()
              .extracting(MeshTest::listOf)
              .isEqualTo(listOf(end));
        }
      }
      groupsLeft += random.present().size() > 2 ? 1 : 0;
    }
    assertThat(groupsLeft).as("histories that end with a group").isGreaterThan(70);
  }

  private static Set<String> listOf(End end) {
    return Stream.concat(Stream.of(end.name()), end.others().keySet().stream())
        .collect(Collectors.toSet());
  }

  private static VirtualGroup afterHistory(int seed) {
    var random = new SplittableRandom(seed);
    var group = new VirtualGroup(seed);
    group.join("B", group.start("A", Member.MAX_PEOPLE, false));
    for (int step = 0; step < 25 && !group.present().isEmpty(); step++) {
      group.run(seconds(List.of(0.0, 0.1, 0.3, 1.0, 4.0, 25.0).get(random.nextInt(6))));
      List<End> present = group.present();
      if (present.isEmpty()) {
        break;
      }
      End someone = present.get(random.nextInt(present.size()));
      String name = NAMES.get(random.nextInt(NAMES.size()));
      int action = random.nextInt(10);
      if (action < 6
          && someone.mesh.hasRoom()
          && present.stream().noneMatch(end -> end.name().equals(name))) {
        group.admit(group.start(name, Member.MAX_PEOPLE, random.nextInt(4) == 0), someone);
      } else if (action == 6 && present.size() > 2) {
        someone.leave();
      } else if (action == 7 && present.size() > 2) {
        someone.crash();
      } else if (action == 8 && !name.equals(someone.name())) {
        group.cut.add(Set.of(someone.name(), name));
      } else if (action == 9) {
        group.cut.clear();
      }
    }
    group.cut.clear();
    group.run(seconds(130));
    return group;
  }
}
