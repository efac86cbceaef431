package org.steadycall.app.ui.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.Settings;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.Meeting;

/** The name and the servers in force. Nothing that uses an outside server gets past it unasked. */
public final class Reachability {
  private final Controls controls;
  private final Consumer<Runnable> ask;
  private final List<Consumer<Internet>> views = new ArrayList<>();
  private Optional<String> name;
  private Internet internet;

  /** {@code ask} puts the question, and runs what it is given if the answer is yes. */
  public Reachability(Settings initial, Controls controls, Consumer<Runnable> ask) {
    this.controls = controls;
    this.ask = ask;
    name = initial.name();
    internet = initial.internet();
  }

  /** The view is given what is in force: now, and after each try at a change. */
  public void watch(Consumer<Internet> view) {
    views.add(view);
    view.accept(internet);
  }

  public void setName(Optional<String> next) {
    name = next;
    controls.setPresence(name, internet, saved -> saved.withName(next));
  }

  public void change(UnaryOperator<Internet> change) {
    if (change.apply(internet).usesOutsideServers() && !internet.agreed()) {
      showAll();
      withConsent(() -> apply(change));
    } else {
      apply(change);
    }
  }

  public void call(CallLink link) {
    beforeCalling(link, () -> controls.call(link));
  }

  /** Runs {@code call} if the link needs no outside server, or the user allows those. */
  public void beforeCalling(CallLink link, Runnable call) {
    if (link instanceof Meeting && !internet.agreed()) {
      withConsent(call);
    } else {
      call.run();
    }
  }

  private void withConsent(Runnable action) {
    ask.accept(
        () -> {
          apply(before -> before.withAgreed(true));
          action.run();
        });
  }

  private void apply(UnaryOperator<Internet> change) {
    internet = change.apply(internet);
    controls.setPresence(
        name, internet, saved -> saved.withInternet(change.apply(saved.internet())));
    showAll();
  }

  private void showAll() {
    views.forEach(view -> view.accept(internet));
  }
}
