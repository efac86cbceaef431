package org.steadycall.app.link;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.events.Impairment;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.KeptLink;
import org.steadycall.app.settings.LocalUser;
import org.steadycall.media.OperatingSystem;
import org.steadycall.text.UserException;
import org.steadycall.transport.LinkServer;
import org.steadycall.transport.events.BrokerStatus;
import org.steadycall.transport.events.ServerTrouble;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.DirectLink;

/**
 * The link by which others call, and the call-back links of contacts. It announces the link that
 * reaches furthest and works just now. Use it on the phone's thread only.
 */
public final class OwnLink {
  /** One failure may be a connection that the broker has dropped, and the next try finds it. */
  private static final int FAILURES_TO_TELL = 2;

  /** Brokers that fail this often before their first answer are taken to be wrongly named. */
  private static final int FAILURES_TO_GIVE_UP = 3;

  /** The next few ports stand in, always in the same order, if another program has the link's. */
  private static final int PORTS_TO_TRY = 8;

  /** A longer time between two checks means that the machine has slept. */
  private static final Duration SLEEP = Duration.ofSeconds(10);

  /**
   * {@code port} is zero for the usual one, and {@code inviteFile} is where a script reads the
   * link.
   */
  private record Listen(int port, Optional<Path> inviteFile) {}

  private final LinkServer server;
  private final LocalUser user;
  private final SiteCertificate site;
  private final PhoneThread phone;
  private final Impairment impairment;
  private @Nullable Listen listen;
  private KeptLink kept = KeptLink.random();
  private List<String> callBackSecrets = List.of();
  private Internet internet = Internet.NONE;
  private Optional<Integer> port = Optional.empty();
  private String address = "";
  private BrokerWatcher brokers = new BrokerWatcher();
  private Optional<Firewall> firewall = Optional.empty();
  private Optional<CallLink> announced = Optional.empty();
  private Instant checkedAt = Instant.now();

  public OwnLink(LinkServer server, LocalUser user, PhoneThread phone) {
    this.server = server;
    this.user = user;
    this.phone = phone;
    site = user.certificate().orElseGet(() -> SiteCertificate.of(user.identity()));
    impairment = new Impairment(PhoneEvent.Part.LINK, phone::report);
  }

  public void open(int askedPort, Optional<Path> inviteFile) {
    listen = new Listen(askedPort, inviteFile);
    announced = Optional.empty();
    kept = user.mode().keepsLink() ? readKept() : KeptLink.random();
    admit();
    listenAnew();
  }

  public void setInternet(Internet next) {
    Internet before = internet;
    internet = next;
    if (!next.linkBrokers().equals(before.linkBrokers())
        || next.relayOnly() != before.relayOnly()) {
      listenAnew();
    } else {
      announce();
    }
  }

  public void setContacts(List<Contact> contacts) {
    callBackSecrets =
        contacts.stream()
            .filter(contact -> user.mode().keepsLink() && !contact.blocked())
            .flatMap(contact -> contact.callBackSecret().stream())
            .toList();
    admit();
  }

  /** The last link stops working. Those of contacts go on. */
  public void renew() {
    KeptLink next = kept.renewed();
    if (user.mode().keepsLink()) {
      user.folder().keep(next);
    }
    kept = next;
    admit();
    announce();
  }

  /** Whether that is the secret of the link that anyone may call. */
  public boolean isPublic(String secret) {
    return kept.secret().equals(secret);
  }

  /** The link that anyone may call; empty if this run takes no calls, or its links do not last. */
  public Optional<CallLink> publicLink() {
    return callBackLink(kept.secret());
  }

  /** Empty if this run takes no calls, or its links do not last. */
  public Optional<CallLink> callBackLink(String secret) {
    return listen == null || !user.mode().keepsLink()
        ? Optional.empty()
        : brokerLink(secret, Optional.empty()).or(() -> direct(secret));
  }

  /** To be called every few seconds, to notice a new address or a night's sleep. */
  public void check() {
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
  public void close() {
    firewall.ifPresent(Firewall::close);
    firewall = Optional.empty();
    impairment.end(false);
  }

  private KeptLink readKept() {
    try {
      return user.folder().link();
    } catch (UserException e) {
      if (user.mode() != LocalUser.Mode.WINDOW) {
        throw e;
      }
      phone.report(
          new PhoneEvent.Trouble(
              new Notice.WithEffect(Notice.quoting(e), Notice.Effect.LINK_IS_TEMPORARY)));
      return kept;
    }
  }

  private void admit() {
    var secrets = new LinkedHashSet<>(List.of(kept.secret()));
    secrets.addAll(callBackSecrets);
    server.admit(secrets);
  }

  private void listenAnew() {
    Listen how = listen;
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
      if (!internet.relayOnly() && (!hasBrokers || user.mode().keepsLink())) {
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
    boolean usesKept = asked == 0 && user.mode().keepsLink();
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

  private Optional<CallLink> brokerLink(String secret, Optional<String> page) {
    return internet.linkBrokers().isEmpty()
        ? Optional.empty()
        : Optional.of(new BrokerLink(page, internet.linkBrokers(), secret, user.key()));
  }

  private Optional<CallLink> direct(String secret) {
    return port.map(
        serving ->
            new DirectLink(site.host().orElse(address), serving, secret, site.fingerprint()));
  }

  /**
   * While the brokers are down, a window shows the direct link. A script is given only the link
   * that it asked for.
   */
  private void announce() {
    Listen how = listen;
    Optional<CallLink> brokerLink = brokerLink(kept.secret(), internet.linkPage());
    boolean standsIn =
        brokerLink.isPresent() && brokers.isDown && user.mode() == LocalUser.Mode.WINDOW;
    Optional<CallLink> link =
        brokerLink.isEmpty() || standsIn
            ? direct(kept.secret())
            : brokerLink.filter(any -> brokers.hasBeenUp);
    if (how == null || link.equals(announced)) {
      return;
    }
    announced = link;
    if (link.isPresent() && !standsIn) {
      how.inviteFile()
          .ifPresent(
              file ->
                  InviteFile.write(
                      file, link.get(), earlier -> phone.notice(new Notice.SetAside(earlier))));
    }
    phone.report(
        link.<PhoneEvent>map(
                working ->
                    new PhoneEvent.Listening(
                        working, working instanceof DirectLink && user.certificate().isEmpty()))
            .orElseGet(PhoneEvent.LinkRevoked::new));
  }

  private void onFirewallChecked(boolean blocked) {
    if (blocked && firewall.isPresent()) {
      impairment.tell(Notice.Plain.FIREWALL_BLOCKS, false);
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
    public void onTrouble(ServerTrouble trouble, int failures) {
      whileCurrent(
          () -> {
            boolean givesUp = !hasBeenUp && user.mode() != LocalUser.Mode.WINDOW;
            if (!isDown && failures >= (givesUp ? FAILURES_TO_GIVE_UP : FAILURES_TO_TELL)) {
              isDown = true;
              impairment.tell(noticeOf(trouble, givesUp), givesUp);
            }
          });
    }

    @Override
    public void onOutdatedCaller() {
      phone.notice(Notice.Plain.OUTDATED_CALLER);
    }

    private Notice noticeOf(ServerTrouble trouble, boolean givesUp) {
      if (user.mode() == LocalUser.Mode.WINDOW) {
        return new Notice.UnreachableFromOutside(trouble);
      }
      Notice cause = new Notice.ServerFailed(trouble);
      return givesUp ? cause : new Notice.WithEffect(cause, Notice.Effect.CALLS_CANNOT_RING);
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
