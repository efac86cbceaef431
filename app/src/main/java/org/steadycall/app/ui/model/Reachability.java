package org.steadycall.app.ui.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.Settings;
import org.steadycall.text.Words;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;

/** The name and the servers in force. Nothing that uses an outside server gets past it unasked. */
public final class Reachability {
  /** Puts a question to the user, and runs {@code onYes} if that is the answer. */
  public interface Questions {
    void ask(String title, String detail, String yes, Runnable onYes);
  }

  public static final String QUESTION = "Let people call you from outside this network?";

  private final Controls controls;
  private final Questions questions;
  private final List<Consumer<Internet>> views = new ArrayList<>();
  private final StringProperty name;
  private Internet internet;

  public Reachability(Settings initial, Controls controls, Questions questions) {
    this.controls = controls;
    this.questions = questions;
    name = new SimpleStringProperty(initial.name().orElse(""));
    internet = initial.internet();
  }

  /** The view is given what is in force: now, and after each try at a change. */
  public void watch(Consumer<Internet> view) {
    views.add(view);
    view.accept(internet);
  }

  public ObservableValue<Optional<String>> name() {
    return name.map(Peer::cleanName);
  }

  public void setName(Optional<String> next) {
    name.set(next.orElse(""));
    controls.setPresence(next, internet, saved -> saved.withName(next));
  }

  /** What a yes to the {@link #QUESTION} means. */
  public String consequences() {
    return "Steadycall then stays in touch with "
        + Words.list(internet.reachable().hosts())
        + ", which help callers find you, and asks your router to let each call in. Those who run them learn your internet address, and when you are online or called. They cannot see or hear a call.";
  }

  /** Takes the user's answer to the {@link #QUESTION}. */
  public void setReachable(boolean yes) {
    // The servers that were named in the question are saved, even if they came from the command
    // line.
    Internet named = internet.reachable();
    apply(
        before ->
            yes
                ? before.withBrokers(named.brokers()).withServers(named.servers()).reachable()
                : before.unreachable());
  }

  public void askToBeReachable() {
    showAll();
    questions.ask(QUESTION, consequences(), "Yes", () -> setReachable(true));
  }

  public void change(UnaryOperator<Internet> change) {
    Internet next = change.apply(internet);
    if (next.usesOutsideServers() && !internet.agreed()) {
      showAll();
      withConsent(next.hosts(), () -> apply(change));
    } else {
      apply(change);
    }
  }

  /** Calls the link if it needs no outside server, or the user allows those. */
  public void call(CallLink link) {
    dial(link, controls::call);
  }

  /** The same, into the call that is on. */
  public void add(CallLink link) {
    dial(link, controls::add);
  }

  private void dial(CallLink link, Consumer<CallLink> how) {
    if (link instanceof BrokerLink brokerLink && !internet.agreed()) {
      withConsent(
          Internet.NONE.withWanted(true).withBrokers(brokerLink.brokers()).hosts(),
          () -> how.accept(link));
    } else {
      how.accept(link);
    }
  }

  private void withConsent(List<String> hosts, Runnable action) {
    questions.ask(
        "Use outside servers?",
        "A call across the internet is set up through servers such as "
            + Words.list(hosts)
            + ". Those who run them learn your internet address, and when you call. They cannot see or hear the call. You are asked only once.",
        "Allow",
        () -> {
          apply(before -> before.withAgreed(true));
          action.run();
        });
  }

  private void apply(UnaryOperator<Internet> change) {
    internet = change.apply(internet);
    controls.setPresence(
        name().getValue(), internet, saved -> saved.withInternet(change.apply(saved.internet())));
    showAll();
  }

  private void showAll() {
    views.forEach(view -> view.accept(internet));
  }
}
