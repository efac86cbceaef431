package org.steadycall.app.ui.screens;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import org.steadycall.app.events.Arrangement;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.model.Session;
import org.steadycall.media.picture.Layout;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.picture.PictureSize;

/**
 * The pictures of a call: one that fills the view, a grid, or a large one with the rest beside it.
 */
public final class Tiles extends Region implements AutoCloseable {
  private final Session session;
  private final StackPane self = new StackPane();

  /** They are kept for the next person, since each has a thread and memory of its own. */
  private final List<PersonTile> pool = new CopyOnWriteArrayList<>();

  private final Map<Feed, PersonTile> inUse = new ConcurrentHashMap<>();
  private Layout<Feed> layout = new Layout<>(Layout.Style.CORNER, List.of());
  private Optional<Feed> chosen = Optional.empty();
  private Map<Integer, PictureSize> told = Map.of();

  public Tiles(Session session, VideoView preview) {
    this.session = session;
    setMinSize(0, 0);
    self.getStyleClass().add("self-view");
    getChildren().add(self);
    preview.drawWith(newTile().view);
    session.state().present.subscribe(this::arrange);
    session.state().camera.subscribe(this::arrange);
  }

  /** Takes the preview for the length of a call. */
  void begin(VideoView preview) {
    self.getChildren().setAll(preview);
    chosen = Optional.empty();
    told = Map.of();
    arrange();
  }

  /** May be called from any thread. */
  public void show(Feed feed, Picture picture, Runnable onDrawn) {
    Optional.ofNullable(inUse.get(feed)).ifPresent(tile -> tile.view.show(picture, onDrawn));
  }

  private void arrange() {
    List<Person> people = session.state().present.get();
    // With no picture of our own, its tile would only take room from theirs.
    layout = Arrangement.ofWindow(people, session.state().camera.get().isPresent(), chosen);
    inUse.keySet().retainAll(layout.tiles());
    for (Feed feed : layout.tiles()) {
      Person.withNumber(feed.person(), people)
          .ifPresent(
              person ->
                  inUse
                      .computeIfAbsent(feed, any -> freeTile())
                      .show(person, feed.presenter(), people));
    }
    pool.forEach(tile -> tile.setVisible(inUse.containsValue(tile)));
    self.setVisible(layout.tiles().contains(Feed.OWN));
    requestLayout();
  }

  private PersonTile freeTile() {
    PersonTile tile =
        pool.stream()
            .filter(spare -> !inUse.containsValue(spare))
            .findFirst()
            .orElseGet(this::newTile);
    tile.view.reset("Waiting for their video…");
    return tile;
  }

  private PersonTile newTile() {
    int index = pool.size();
    var tile =
        new PersonTile(
            index == 0 ? "remote" : "remote-" + (index + 1),
            () -> choose(pool.get(index)),
            session.controls()::drop);
    pool.add(tile);
    getChildren().add(index, tile);
    return tile;
  }

  private void choose(PersonTile tile) {
    if (inUse.size() > 1) {
      Optional<Feed> feed =
          inUse.keySet().stream().filter(each -> tile.equals(inUse.get(each))).findFirst();
      chosen = feed.equals(chosen) ? Optional.empty() : feed;
      arrange();
    }
  }

  @Override
  protected void layoutChildren() {
    double scale =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    var sizes = new HashMap<Integer, PictureSize>();
    layout
        .placesIn(new PictureSize((int) Math.ceil(getWidth()), (int) Math.ceil(getHeight())))
        .forEach(
            (feed, place) -> {
              Node tile = Optional.<Node>ofNullable(inUse.get(feed)).orElse(self);
              tile.resizeRelocate(
                  place.left(), place.top(), place.size().width(), place.size().height());
              if (!feed.presenter() && !feed.equals(Feed.OWN)) {
                sizes.put(feed.person(), place.size().scaled(scale));
              }
            });
    if (!sizes.equals(told)) {
      told = sizes;
      session.controls().setTiles(sizes);
    }
  }

  @Override
  public void close() {
    pool.forEach(tile -> tile.view.close());
  }
}
