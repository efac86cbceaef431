package org.steadycall.app.phone;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.steadycall.app.call.Call;
import org.steadycall.app.contacts.AddressBook;
import org.steadycall.app.devices.DeviceControls;
import org.steadycall.app.devices.Devices;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.PhoneThread;
import org.steadycall.app.link.OwnLink;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.MediaException;
import org.steadycall.media.Urgency;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.text.UserException;
import org.steadycall.transport.Endpoint;
import org.steadycall.transport.IncomingCall;
import org.steadycall.transport.LinkServer;
import org.steadycall.transport.RtcConfiguration;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.identity.Peer;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.invite.CallLink;

/**
 * Places and takes one call at a time. Its state lives on a thread of its own, so each method but
 * {@link #close} returns at once, and what comes of it is a {@link PhoneEvent}.
 */
public final class Phone implements AutoCloseable {
  /** Time for a hang-up to go out and for the camera to be let go. */
  private static final TimeDelta CLOSE_TIMEOUT = seconds(5);

  /** How soon a new address is noticed. */
  private static final TimeDelta LINK_CHECK_INTERVAL = seconds(2);

  private final PhoneThread thread;
  private final CallOutputs outputs;
  private final Endpoint endpoint;
  private final Devices devices;
  private final Tuner tuner;
  private final OwnLink link;
  private final AddressBook book;
  private final CallControl calls;
  private final ConfigFolder folder;
  private final WarmUp warmUp = new WarmUp();

  /** Loads FFmpeg and opens the files, which takes a moment and may throw. */
  public Phone(Hardware hardware, PhoneOptions options, Tuning tuning, PhoneListener ui) {
    var listener = new LoggingListener(ui);
    folder = options.user().folder();
    thread = new PhoneThread(listener::onEvent);

    endpoint = new Endpoint(options.user().identity(), options.bind());
    endpoint.onFault(thread::reportTrouble);
    warmUp.begin(endpoint);
    endpoint.execute(Urgency::raise);
    try {
      outputs =
          new CallOutputs(
              options.outputs(),
              earlier -> thread.notice(new Notice.SetAside(earlier)),
              thread::reportTrouble);
    } catch (MediaException | UserException e) {
      endpoint.close();
      throw e;
    }
    devices = new Devices(hardware, options.devices(), thread, listener);
    var journal = new ChangeJournal();
    devices.watchSwitches(journal::note);
    tuner = new Tuner(tuning, journal, listener);
    link = new OwnLink(new LinkServer(endpoint, this::onRing), options.user(), thread);
    book = new AddressBook(options.user().folder(), this::onBookEvent);
    calls =
        new CallControl(
            new CallControl.Parts(
                options, thread, listener, endpoint, devices, tuner, book, link, outputs),
            this::release);
    thread.every(hardware.checkInterval(), devices::check);
    thread.every(LINK_CHECK_INTERVAL, link::check);
    thread.every(LINK_CHECK_INTERVAL, book::check);
  }

  public DeviceControls devices() {
    return devices;
  }

  /** Acts in mid-call. */
  public void tune(UnaryOperator<Tuning> change) {
    thread.execute(() -> tuner.change(change));
  }

  /** It is asked at the start of each call. */
  public void setNtpServer(Optional<NtpServer> server) {
    thread.execute(() -> calls.setNtpServer(server));
  }

  /** Holds from the next call on. It may change the link. */
  public void setPresence(Optional<String> name, Internet internet) {
    thread.execute(
        () -> {
          endpoint.setConfiguration(
              new RtcConfiguration(
                  name, internet.servers(), internet.relayOnly(), internet.mapsPort()));
          link.setInternet(internet);
        });
  }

  /** {@code port} is zero for the usual one. The link is also written to any {@code inviteFile}. */
  public void listen(int port, Optional<Path> inviteFile) {
    thread.execute(
        () -> {
          book.publish();
          link.open(port, inviteFile);
        });
  }

  /** Callers are told, and are listed as missed. */
  public void setDoNotDisturb(boolean on) {
    thread.execute(() -> calls.incoming().setDoNotDisturb(on));
  }

  /** The same, and saves the choice. */
  public void keepDoNotDisturb(boolean on) {
    setDoNotDisturb(on);
    thread.execute(
        () ->
            folder
                .settings()
                .update(saved -> saved.withPreferences(saved.preferences().withDoNotDisturb(on))));
  }

  /** Revokes the link, and makes another. Contacts can still call. */
  public void renewLink() {
    thread.execute(
        () -> {
          link.renew();
          book.onLinkRenewed();
        });
  }

  public void changeContact(Fingerprint key, UnaryOperator<Contact> change) {
    thread.execute(() -> book.change(key, change));
  }

  /** No link that they hold rings any more. */
  public void removeContact(Fingerprint key) {
    thread.execute(() -> book.remove(key));
  }

  public void dismissMissedCall(Fingerprint caller) {
    thread.execute(() -> book.dismissMissed(caller));
  }

  /** Blocks someone whose call was missed, and who is no contact. */
  public void block(Peer caller) {
    thread.execute(() -> book.block(caller));
  }

  /** Whether someone who misses a call of the user's is left the link to return it by. */
  public void setAllowsCallBack(boolean on) {
    thread.execute(() -> calls.setAllowsCallBack(on));
  }

  /** Acts on the phone's thread, and does nothing between calls. */
  public void inCall(Consumer<Call> action) {
    thread.execute(() -> calls.call().ifPresent(action));
  }

  /** The size at which the window shows each person. */
  public void setTiles(Map<Integer, PictureSize> tiles) {
    thread.execute(() -> calls.setWindowTiles(tiles));
  }

  /** Calls someone into the call that is on. */
  public void add(CallLink invite) {
    thread.execute(() -> calls.add(invite));
  }

  public void call(CallLink invite) {
    place(() -> calls.dial(invite));
  }

  /**
   * Calls this machine, through an emulated link.
   *
   * @param standIn whether to send the test pattern if there is no camera
   */
  public void callDemo(boolean standIn) {
    place(() -> calls.dialDemo(standIn));
  }

  /** In a call, it adds the caller to that. */
  public void accept() {
    thread.execute(calls::accept);
  }

  public void endAndAccept() {
    thread.execute(calls::endAndAccept);
  }

  public void decline() {
    thread.execute(calls.incoming()::decline);
  }

  public void hangUp(Ending why) {
    thread.execute(() -> calls.hangUp(why));
  }

  /** Hangs up, and waits until the camera, the files and the sockets are let go. */
  @Override
  public void close() {
    thread.execute(calls::close);
    thread.awaitEnd(CLOSE_TIMEOUT);
  }

  private void place(Runnable call) {
    warmUp.hurry();
    thread.execute(
        () -> {
          warmUp.await();
          call.run();
        });
  }

  private void onRing(IncomingCall ring) {
    warmUp.hurry();
    thread.execute(() -> calls.onRing(ring, link.isPublic(ring.secret())));
  }

  private void onBookEvent(PhoneEvent event) {
    if (event instanceof PhoneEvent.Listed listed) {
      link.setContacts(listed.contacts());
    }
    thread.report(event);
  }

  private void release() {
    thread.runEach(thread::shutDown, devices::close, link::close, endpoint::close, outputs::close);
  }
}
