package org.steadycall.media.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.steadycall.congestion.units.Timestamp;

/**
 * Holds the latest picture of each tile of a layout, and draws them as one. Any thread may feed it.
 */
public final class Mosaic<K> {
  private final Map<K, Picture> latest = new HashMap<>();
  private Layout<K> layout = new Layout<>(Layout.Style.GRID, List.of());
  private Set<K> blank = Set.of();

  /** The {@code blank} tiles stay black. With no tiles, it holds no memory. */
  public synchronized void arrange(Layout<K> layout, Set<K> blank) {
    this.layout = layout;
    this.blank = blank;
    for (K tile : List.copyOf(latest.keySet())) {
      if (!shows(tile)) {
        Optional.ofNullable(latest.remove(tile)).ifPresent(Picture::close);
      }
    }
  }

  public void clear() {
    arrange(new Layout<>(Layout.Style.GRID, List.of()), Set.of());
  }

  /** The picture is lent. It stays until the next. */
  public synchronized void show(K tile, Picture picture) {
    if (shows(tile)) {
      Optional.ofNullable(latest.put(tile, picture.share())).ifPresent(Picture::close);
    }
  }

  public synchronized int tiles() {
    return layout.tiles().size();
  }

  private boolean shows(K tile) {
    return layout.tiles().contains(tile) && !blank.contains(tile);
  }

  /** Each picture keeps its shape, in the middle of its tile. The caller closes them. */
  private synchronized Map<Layout.Place, Picture> placed(PictureSize room) {
    var placed = new LinkedHashMap<Layout.Place, Picture>();
    layout
        .placesIn(room)
        .forEach(
            (tile, place) -> {
              Picture picture = latest.get(tile);
              if (picture != null) {
                PictureSize size =
                    picture
                        .size()
                        .scaled(picture.size().scaleToFit(place.size()))
                        .fittedWithin(room);
                placed.put(
                    new Layout.Place(
                        place.left() + Math.max(0, place.size().width() - size.width()) / 2,
                        place.top() + Math.max(0, place.size().height() - size.height()) / 2,
                        size),
                    picture.share());
              }
            });
    return placed;
  }

  private synchronized boolean overlaps() {
    return layout.style() == Layout.Style.CORNER;
  }

  /**
   * Draws a mosaic again and again, on one thread. A tile that has not changed is left as it is.
   */
  public static final class Painter implements AutoCloseable {
    private final Mosaic<?> mosaic;
    private final PictureSize size;
    private final Canvas canvas;
    private final List<Scaler> scalers = new ArrayList<>();
    private final Map<Layout.Place, Timestamp> drawn = new HashMap<>();

    /** The sides must be even. */
    public Painter(Mosaic<?> mosaic, PictureSize size) {
      this.mosaic = mosaic;
      this.size = size;
      canvas = new Canvas(size);
    }

    /** The canvas is valid until the next time. */
    public Canvas paint() {
      Map<Layout.Place, Picture> pictures = mosaic.placed(size);
      try {
        if (mosaic.overlaps() || !pictures.keySet().equals(drawn.keySet())) {
          canvas.clear();
          drawn.clear();
        }
        int index = 0;
        for (Map.Entry<Layout.Place, Picture> tile : pictures.entrySet()) {
          draw(tile.getValue(), tile.getKey(), scaler(index++));
        }
        return canvas;
      } finally {
        pictures.values().forEach(Picture::close);
      }
    }

    private void draw(Picture picture, Layout.Place place, Scaler scaler) {
      if (!picture.takenAt().equals(drawn.put(place, picture.takenAt()))) {
        try (Picture scaled = scaler.toYuv420(picture, place.size())) {
          canvas.paste(
              scaled,
              Math.min(place.left(), size.width() - place.size().width()),
              Math.min(place.top(), size.height() - place.size().height()));
        }
      }
    }

    private Scaler scaler(int index) {
      if (index == scalers.size()) {
        scalers.add(new Scaler());
      }
      return scalers.get(index);
    }

    @Override
    public void close() {
      scalers.forEach(Scaler::close);
    }
  }
}
