package org.steadycall.app.call;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.errors.UserException;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.KeptLink;
import org.steadycall.media.OperatingSystem;
import org.steadycall.transport.LinkServer;
import org.steadycall.transport.events.BrokerStatus;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.signalling.invite.Meeting;

/**
 * The link by which others call, and the call-back links of contacts. It announces the link that
 * reaches furthest and works just now. Use it on the phone's thread only.
 */
final class OwnLink {
  /** One failure may be a connection that the broker has dropped, and the next try finds it. */
  private static final int FAILURES_TO_TELL = 2;

  /** Brokers that fail this often before their first answer are taken to be wrongly named. */
  private static final int FAILURES_TO_GIVE_UP = 3;

  /** The next few ports stand in, always in the same order, if another program has the link's. */
  private static final int PORTS_TO_TRY = 8;

  /** A longer time between two checks means that the machine has slept. */
  private static final Duration SLEEP = Duration.ofSeconds(10);

  private final LinkServer server;
  private final PhoneOptions options;
  private final SiteCertificate site;
  private final PhoneThread phone;
  private final Impairment impairment;
  private Plan.@Nullable Listen listen;
  private KeptLink kept = KeptLink.random();
  private List<String> callBackSecrets = List.of();
  private Internet internet = Internet.NONE;
  private Optional<Integer> port = Optional.empty();
  private String address = "";
  private BrokerWatcher brokers = new BrokerWatcher();
  private Optional<Firewall> firewall = Optional.empty();
  private Optional<CallLink> announced = Optional.empty();
  private Instant checkedAt = Instant.now();

  OwnLink(LinkServer server, PhoneOptions options, PhoneThread phone) {
    this.server = server;
    this.options = options;
    this.phone = phone;
    site = options.certificate().orElseGet(() -> SiteCertificate.of(options.identity()));
    impairment = new Impairment(PhoneEvent.Part.LINK, phone::report);
  }

  void open(Plan.Listen how) {
    listen = how;
    announced = Optional.empty();
    kept = options.mode().keepsLink() ? readKept() : KeptLink.random();
    admit();
    listenAnew();
  }

  void setInternet(Internet next) {
    Internet before = internet;
    internet = next;
    if (!next.linkBrokers().equals(before.linkBrokers())
        || next.relayOnly() != before.relayOnly()) {
      listenAnew();
    } else {
      announce();
    }
  }

  void setContacts(List<Contact> contacts) {
    callBackSecrets =
        contacts.stream()
            .filter(contact -> options.mode().keepsLink() && !contact.blocked())
            .flatMap(contact -> contact.callBackSecret().stream())
            .toList();
    admit();
  }

  /** The last link stops working. Those of contacts go on. */
  void renew() {
    KeptLink next = kept.renewed();
    if (options.mode().keepsLink()) {
      options.folder().keep(next);
    }
    kept = next;
    admit();
    announce();
  }

  /** Whether that is the secret of the link that anyone may call. */
  boolean isPublic(String secret) {
    return kept.secret().equals(secret);
  }

  /** Empty if this run takes no calls, or its links do not last. */
  Optional<CallLink> callBackLink(String secret) {
    return listen == null || !options.mode().keepsLink()
        ? Optional.empty()
        : meeting(secret, Optional.empty()).or(() -> direct(secret));
  }

  /** To be called every few seconds, to notice a new address or a night's sleep. */
  void check() {
    Instant before = checkedAt;
    checkedAt = Instant.now();
    if (listen != null
        && (!server.address().equals(address) || before.plus(SLEEP).isBefore(checkedAt))) {
      address = server.address();
      server.recheck();
      announce();
    }
  }

  /** Stops watching over the link. */
  void close() {
    firewall.ifPresent(Firewall::close);
    firewall = Optional.empty();
    impairment.end(false);
  }

  private KeptLink readKept() {
    try {
      return options.folder().link();
    } catch (UserException e) {
      if (options.mode() != PhoneOptions.Mode.WINDOW) {
        throw e;
      }
      phone.report(
          new PhoneEvent.Trouble(
              e.getMessage()
                  + " Your link now lasts until you quit. Choose New link for one that lasts."));
      return kept;
    }
  }

  private void admit() {
    var secrets = new LinkedHashSet<>(List.of(kept.secret()));
    secrets.addAll(callBackSecrets);
    server.admit(secrets);
  }

  private void listenAnew() {
    Plan.Listen how = listen;
    if (how == null) {
      return;
    }
    close();
    boolean hasBrokers = !internet.linkBrokers().isEmpty();
    brokers = new BrokerWatcher();
    server.meetAt(internet.linkBrokers(), brokers);
    server.refuseDirectCalls();
    port = Optional.empty();
    address = server.address();
    try {
      if (internet.relayOnly() && !hasBrokers) {
        throw new UserException(
            "A direct link would give your address away, so hiding it needs a link for calls from outside this network.");
      }
      // Links that were given out before there were brokers must go on working.
      if (!internet.relayOnly() && (!hasBrokers || options.mode().keepsLink())) {
        port = Optional.of(serve(how.port()));
      }
    } finally {
      announce();
    }
    if (!hasBrokers && OperatingSystem.current() == OperatingSystem.WINDOWS) {
      firewall =
          Optional.of(new Firewall(blocked -> phone.execute(() -> onFirewallChecked(blocked))));
    }
  }

  private int serve(int asked) {
    boolean usesKept = asked == 0 && options.mode().keepsLink();
    for (int tries = 1; ; tries++) {
      int next = usesKept ? Math.min(0xffff, kept.port() + tries - 1) : asked;
      try {
        return server.serve(next, site);
      } catch (IOException e) {
        if (!usesKept || tries == PORTS_TO_TRY) {
          throw UserException.couldNot("take calls on port " + next, e);
        }
      }
    }
  }

  private Optional<CallLink> meeting(String secret, Optional<String> page) {
    return internet.linkBrokers().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Meeting(page, internet.linkBrokers(), secret, options.identity().fingerprint()));
  }

  private Optional<CallLink> direct(String secret) {
    return port.map(
        serving -> new Invite(site.host().orElse(address), serving, secret, site.fingerprint()));
  }

  /**
   * While the brokers are down, a window shows the direct link. A script is given only the link
   * that it asked for.
   */
  private void announce() {
    Plan.Listen how = listen;
    Optional<CallLink> meeting = meeting(kept.secret(), internet.linkPage());
    boolean standsIn =
        meeting.isPresent() && brokers.isDown && options.mode() == PhoneOptions.Mode.WINDOW;
    Optional<CallLink> link =
        meeting.isEmpty() || standsIn
            ? direct(kept.secret())
            : meeting.filter(any -> brokers.hasBeenUp);
    if (how == null || link.equals(announced)) {
      return;
    }
    announced = link;
    if (link.isPresent() && !standsIn) {
      how.inviteFile().ifPresent(file -> InviteFile.write(file, link.get(), phone::notice));
    }
    phone.report(
        link.<PhoneEvent>map(
                working ->
                    new PhoneEvent.Listening(
                        working, working instanceof Invite && options.certificate().isEmpty()))
            .orElseGet(PhoneEvent.LinkRevoked::new));
  }

  private void onFirewallChecked(boolean blocked) {
    if (blocked && firewall.isPresent()) {
      impairment.tell(Firewall.BLOCKED, false);
    } else {
      impairment.end(true);
    }
  }

  /** Follows one set of brokers. */
  private final class BrokerWatcher implements BrokerStatus {
    private boolean isDown;
    private boolean hasBeenUp;

    @Override
    public void onReady() {
      whileCurrent(
          () -> {
            isDown = false;
            hasBeenUp = true;
            impairment.end(true);
          });
    }

    @Override
    public void onTrouble(String sentence, int failures) {
      whileCurrent(
          () -> {
            boolean givesUp = !hasBeenUp && options.mode() != PhoneOptions.Mode.WINDOW;
            if (!isDown && failures >= (givesUp ? FAILURES_TO_GIVE_UP : FAILURES_TO_TELL)) {
              isDown = true;
              impairment.tell(
                  options.mode() == PhoneOptions.Mode.WINDOW
                      ? "You cannot be called from outside this network just now, and Steadycall keeps trying. "
                          + sentence
                      : givesUp ? sentence : sentence + " New calls cannot ring until it is back.",
                  givesUp);
            }
          });
    }

    @Override
    public void onOutdatedCaller() {
      phone.notice(
          "Someone tried to call you with an older Steadycall, or an invitation that one saved. Ask them to update, or send a new invitation.");
    }

    private void whileCurrent(Runnable change) {
      phone.execute(
          () -> {
            if (equals(brokers)) {
              change.run();
              announce();
            }
          });
    }
  }
}
