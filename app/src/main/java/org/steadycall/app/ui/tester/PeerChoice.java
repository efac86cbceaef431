package org.steadycall.app.ui.tester;

import java.util.List;
import java.util.Optional;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Person;
import org.steadycall.app.ui.kit.Choice;
import org.steadycall.app.ui.kit.Widgets;
import org.steadycall.app.ui.model.PhoneState;

/**
 * In a group, chooses whose figures the pane shows. The controls act on the streams to everyone.
 */
final class PeerChoice extends VBox {
  private @Nullable Choice<Integer> choice;

  PeerChoice(PhoneState state) {
    Widgets.shownWhile(state.present.map(others -> others.size() > 1), this);
    state
        .present
        .map(PeerChoice::optionsFor)
        .subscribe(
            options -> {
              choice = new Choice<>("Peer", options, state.watched::set);
              choice.show(state.watched.get());
              getChildren().setAll(Widgets.section("Figures of the streams with", choice));
            });
    state.watched.subscribe(
        number -> Optional.ofNullable(choice).ifPresent(shown -> shown.show(number.intValue())));
  }

  private static List<Choice.Option<Integer>> optionsFor(List<Person> others) {
    return others.stream()
        .filter(Person::isConnected)
        .map(
            person ->
                new Choice.Option<>(
                    "watch-" + person.number(), Widgets.drawable(person.label()), person.number()))
        .toList();
  }
}
