package org.steadycall.media.picture;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where several pictures stand together, at any size. Except in a grid, the first is the large one.
 */
public record Layout<K>(Style style, List<K> tiles) {
  /** The small pictures' share of the width. */
  private static final double SMALL = 0.225;

  private static final double MARGIN = 0.0125;
  private static final double SHAPE = 16.0 / 9;

  /** How the tiles share the room. */
  public enum Style {
    /** The second lies over a corner of the first. */
    CORNER,
    /** The others stand in a row beside the first, or under it. */
    STRIP,
    GRID
  }

  /** A tile's place, in pixels. */
  public record Place(int left, int top, PictureSize size) {
    /** Each edge is rounded by itself, so that neighbours meet exactly. */
    private static Place of(double left, double top, double width, double height) {
      return new Place(
          pixel(left),
          pixel(top),
          new PictureSize(pixel(left + width) - pixel(left), pixel(top + height) - pixel(top)));
    }

    /**
     * Two ways of working out one edge may differ in their last bits, which must not fall on either
     * side of a pixel.
     */
    private static int pixel(double edge) {
      return (int) (edge + 1e-6);
    }
  }

  /** In the order of the tiles. */
  public Map<K, Place> placesIn(PictureSize room) {
    var places = new LinkedHashMap<K, Place>();
    for (K tile : tiles) {
      places.put(tile, placeOf(places.size(), room.width(), room.height()));
    }
    return places;
  }

  private Place placeOf(int index, double width, double height) {
    if (tiles.size() == 1 || (style == Style.CORNER && index == 0)) {
      return Place.of(0, 0, width, height);
    }
    return switch (style) {
      case CORNER ->
          Place.of(
              width * (1 - SMALL - MARGIN), width * MARGIN, width * SMALL, width * SMALL / SHAPE);
      case STRIP -> inStrip(index, width, height);
      case GRID -> inGrid(index, width, height);
    };
  }

  private Place inStrip(int index, double width, double height) {
    int small = tiles.size() - 1;
    if (width >= height) {
      double across = Math.min(width * SMALL, height / small * SHAPE);
      return index == 0
          ? Place.of(0, 0, width - across, height)
          : Place.of(width - across, (index - 1) * across / SHAPE, across, across / SHAPE);
    }
    double across = width / Math.max(2, small);
    return index == 0
        ? Place.of(0, across / SHAPE, width, height - across / SHAPE)
        : Place.of(width - index * across, 0, across, across / SHAPE);
  }

  /** With as many columns as make the tiles largest. Each row is centred. */
  private Place inGrid(int index, double width, double height) {
    IntToDoubleFunction widthWith =
        columns -> Math.min(width / columns, height / rowsWith(columns) * SHAPE);
    int columns =
        IntStream.rangeClosed(1, tiles.size())
            .map(fewer -> tiles.size() + 1 - fewer)
            .boxed()
            .max(Comparator.comparingDouble(widthWith::applyAsDouble))
            .orElseThrow();
    double across = widthWith.applyAsDouble(columns);
    double down = across / SHAPE;
    int row = index / columns;
    int inRow = Math.min(columns, tiles.size() - row * columns);
    return Place.of(
        (width - inRow * across) / 2 + index % columns * across,
        (height - rowsWith(columns) * down) / 2 + row * down,
        across,
        down);
  }

  private int rowsWith(int columns) {
    return (tiles.size() + columns - 1) / columns;
  }
}
