package org.steadycall.app.call;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.UserException;
import org.steadycall.media.OperatingSystem;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.LinkListener;
import org.steadycall.transport.identity.SiteCertificate;
import org.steadycall.transport.signalling.invite.CallLink;
import org.steadycall.transport.signalling.invite.Invite;
import org.steadycall.transport.signalling.invite.Meeting;

/** The link by which others call, and the call that is ringing. It lives on the phone's thread. */
final class IncomingCalls {
  /** A broker that fails this often before its first answer is taken to be wrongly named. */
  private static final int FIRST_TRIES = 3;

  /** The phone, as incoming calls see it. */
  interface Owner extends Executor {
    boolean isBusy();

    void report(PhoneEvent event);
  }

  private final Endpoint endpoint;
  private final PhoneOptions options;
  private final Trust trust;
  private final Owner owner;
  private final Impairment impairment;
  private Optional<Firewall> firewall = Optional.empty();
  private Internet internet = Internet.NONE;
  private Plan.@Nullable Listen listen;
  private @Nullable IncomingCall ringing;

  IncomingCalls(Endpoint endpoint, PhoneOptions options, Trust trust, Owner owner) {
    this.endpoint = endpoint;
    this.options = options;
    this.trust = trust;
    this.owner = owner;
    impairment = new Impairment(PhoneEvent.Part.LINK, owner::report);
  }

  void open(Plan.Listen how) {
    listen = how;
    renewLink();
  }

  /** Makes a new link only if the last would now be wrong. */
  void setInternet(Internet next) {
    Internet before = internet;
    internet = next;
    if (!next.linkBroker().equals(before.linkBroker())
        || (next.linkBroker().isPresent()
            ? !next.guestPage().equals(before.guestPage())
            : next.relayOnly() != before.relayOnly())) {
      renewLink();
    }
  }

  /** The last link stops working. */
  void renewLink() {
    Plan.Listen how = listen;
    if (how == null) {
      return;
    }
    endpoint.revoke();
    close();
    owner.report(new PhoneEvent.LinkRevoked());
    if (internet.linkBroker().isPresent()) {
      endpoint.listen(internet.linkBroker().get(), internet.guestPage(), new BrokerNews(how));
    } else if (internet.relayOnly()) {
      throw new UserException(
          "A direct link would give your address away, so relay-only needs an internet link and its broker.");
    } else {
      announce(how, listenDirectly(how.port()), options.certificate().isEmpty());
      if (OperatingSystem.current() == OperatingSystem.WINDOWS) {
        firewall =
            Optional.of(new Firewall(blocked -> owner.execute(() -> onFirewallChecked(blocked))));
      }
    }
  }

  /** Stops watching over the link. */
  void close() {
    firewall.ifPresent(Firewall::close);
    firewall = Optional.empty();
    impairment.end(false);
  }

  private void onFirewallChecked(boolean blocked) {
    if (blocked && firewall.isPresent()) {
      impairment.tell(Firewall.BLOCKED, false);
    } else {
      impairment.end(true);
    }
  }

  Optional<IncomingCall> takeRinging() {
    Optional<IncomingCall> ring = Optional.ofNullable(ringing);
    ringing = null;
    return ring;
  }

  void decline() {
    takeRinging()
        .ifPresent(
            ring -> {
              ring.decline();
              owner.report(new PhoneEvent.RingingStopped());
            });
  }

  private Invite listenDirectly(int port) {
    try {
      return endpoint.listen(
          port,
          options.certificate().orElseGet(() -> SiteCertificate.of(options.identity())),
          ring -> owner.execute(() -> onRing(ring)));
    } catch (IOException e) {
      throw UserException.couldNot("take calls on port " + port, e);
    }
  }

  private void announce(Plan.Listen how, CallLink link, boolean selfSigned) {
    how.inviteFile().ifPresent(file -> InviteFile.write(file, link));
    owner.report(new PhoneEvent.Listening(link, selfSigned));
  }

  private void onRing(IncomingCall ring) {
    if (ringing != null || owner.isBusy()) {
      ring.declineAsBusy();
      return;
    }
    ringing = ring;
    owner.report(new PhoneEvent.Ringing(callerOf(ring), trust.warningOf(ring.caller())));
    ring.whenMissed(() -> owner.execute(() -> onMissed(ring)));
  }

  private void onMissed(IncomingCall ring) {
    if (ring.equals(ringing)) {
      ringing = null;
      owner.report(new PhoneEvent.RingingStopped());
      owner.report(new PhoneEvent.Notice("You missed a call from " + callerOf(ring) + "."));
    }
  }

  /** A name is only the caller's claim, so it stands in quotes. */
  private static String callerOf(IncomingCall ring) {
    Optional<String> name = ring.caller().name().map(given -> '"' + given + '"');
    return name.map(given -> given + ring.address().map(at -> " at " + at).orElse(""))
        .or(ring::address)
        .orElse("a guest");
  }

  /** Tells of each spell of trouble once. */
  private final class BrokerNews implements LinkListener {
    private final Plan.Listen how;
    private boolean announced;
    private int failures;

    BrokerNews(Plan.Listen how) {
      this.how = how;
    }

    @Override
    public void onReady(Meeting link) {
      if (!announced) {
        owner.execute(() -> announce(how, link, false));
      } else if (failures > 1) {
        tell(new PhoneEvent.Notice("Your link works again."));
      }
      announced = true;
      failures = 0;
    }

    @Override
    public void onTrouble(String sentence) {
      failures++;
      if (announced && failures == 2) {
        tell(new PhoneEvent.Notice(sentence + " New calls cannot ring until it is back."));
      } else if (!announced && failures == FIRST_TRIES) {
        tell(new PhoneEvent.Trouble(sentence));
      }
    }

    @Override
    public void onRing(IncomingCall ring) {
      owner.execute(() -> IncomingCalls.this.onRing(ring));
    }

    private void tell(PhoneEvent event) {
      owner.execute(() -> owner.report(event));
    }
  }
}
