package org.steadycall.media.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Rectangle;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LayoutTest {
  private static List<Layout.Place> places(Layout.Style style, int tiles, int width, int height) {
    return List.copyOf(
        new Layout<>(style, IntStream.range(0, tiles).boxed().toList())
            .placesIn(new PictureSize(width, height))
            .values());
  }

  private static Rectangle areaOf(Layout.Place place) {
    return new Rectangle(place.left(), place.top(), place.size().width(), place.size().height());
  }

  @Test
  void aGridHasTheLargestTilesThatFitAndCentresEachRow() {
    var half = new PictureSize(640, 360);
    assertThat(places(Layout.Style.GRID, 2, 1280, 720))
        .containsExactly(new Layout.Place(0, 180, half), new Layout.Place(640, 180, half));
    assertThat(places(Layout.Style.GRID, 3, 1280, 720))
        .last()
        .isEqualTo(new Layout.Place(320, 360, half));
    assertThat(places(Layout.Style.GRID, 3, 360, 800))
        .extracting(Layout.Place::left)
        .containsOnly(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GRID", "STRIP"})
  void noTileLeavesTheRoomOrCoversAnother(Layout.Style style) {
    var random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      var room = new Rectangle(random.nextInt(100, 3000), random.nextInt(100, 3000));
      List<Rectangle> areas =
          places(style, random.nextInt(1, 9), room.width, room.height).stream()
              .map(LayoutTest::areaOf)
              .toList();
      for (Rectangle area : areas) {
        assertThat(room.contains(area)).as("%s in %s", area, room).isTrue();
        assertThat(areas).filteredOn(area::intersects).hasSize(1);
      }
    }
  }
}
