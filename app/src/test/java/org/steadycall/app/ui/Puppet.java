package org.steadycall.app.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextField;
import javafx.scene.image.ImageView;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.steadycall.app.phone.ColdStart;
import org.steadycall.media.Threads;

/**
 * The program as it ships, whose window another process works. Each line of input is an action and
 * a node's id, and is answered by a line that starts with "=".
 */
public final class Puppet {
  private static volatile Optional<Stage> known = Optional.empty();

  private Puppet() {}

  public static void main(String[] arguments) {
    Threads.start(
        "puppet",
        () ->
            new BufferedReader(new InputStreamReader(System.in, UTF_8))
                .lines()
                .forEach(line -> System.out.println("=" + onWindow(line.split(" ", 3)))));
    ColdStart.main(arguments);
  }

  private static String onWindow(String[] words) {
    try {
      return CompletableFuture.supplyAsync(() -> act(words), Platform::runLater).join();
    } catch (IllegalStateException toolkitNotStarted) {
      return "";
    }
  }

  /** The answer is empty if there is no such node to be seen. */
  private static String act(String[] words) {
    known =
        known.or(
            () ->
                Stage.getWindows().stream()
                    .filter(Stage.class::isInstance)
                    .map(Stage.class::cast)
                    .findFirst());
    return known
        .filter(Stage::isShowing)
        .flatMap(
            stage ->
                stage.getScene().getRoot().lookupAll("#" + words[1]).stream()
                    .filter(Puppet::isSeen)
                    .findFirst()
                    .map(
                        node -> {
                          switch (words[0]) {
                            case "press" -> ((ButtonBase) node).fire();
                            case "type" -> ((TextField) node).setText(words[2]);
                            case "choose" ->
                                ((MenuButton) node)
                                    .getItems().stream()
                                        .filter(item -> words[2].equals(item.getText()))
                                        .forEach(MenuItem::fire);
                            case "close" ->
                                stage.fireEvent(
                                    new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST));
                            case "picture" -> {
                              return ((ImageView) node.lookup(".image-view")).getImage() == null
                                  ? ""
                                  : "yes";
                            }
                            default -> {}
                          }
                          return node instanceof Labeled label
                              ? "[" + label.getText() + "]"
                              : "yes";
                        }))
        .orElse("");
  }

  private static boolean isSeen(Node node) {
    return node == null || (node.isVisible() && !node.isDisabled() && isSeen(node.getParent()));
  }
}
