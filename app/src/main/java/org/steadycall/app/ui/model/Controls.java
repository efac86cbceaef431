package org.steadycall.app.ui.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.steadycall.app.conversation.Conversations;
import org.steadycall.app.conversation.Texts;
import org.steadycall.app.desktop.LoginItem;
import org.steadycall.app.devices.Hardware;
import org.steadycall.app.diagnosis.ProblemReport;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.Switches;
import org.steadycall.app.events.Transfer;
import org.steadycall.app.files.OutputFile;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.settings.Background;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.app.settings.Contact;
import org.steadycall.app.settings.Internet;
import org.steadycall.app.settings.MissedCalls;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.stats.report.CallReport;
import org.steadycall.app.stats.report.Export;
import org.steadycall.app.tuning.Tuning;
import org.steadycall.congestion.Threshold;
import org.steadycall.media.MediaException;
import org.steadycall.media.Threads;
import org.steadycall.media.picture.PictureSize;
import org.steadycall.media.sound.Role;
import org.steadycall.text.UserException;
import org.steadycall.transport.rtp.clock.NtpServer;
import org.steadycall.transport.signalling.guest.GuestPage;
import org.steadycall.transport.signalling.invite.BrokerLink;
import org.steadycall.transport.signalling.invite.CallLink;

/** What the window can do, none of it on the JavaFX thread. It waits for the phone, in order. */
public final class Controls implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(Controls.class.getName());

  private final ConfigFolder folder;
  private final PhoneListener window;
  private final ExecutorService disk =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "settings"));
  private final List<Consumer<Phone>> early = new ArrayList<>();
  private @Nullable Phone phone;
  private Settings inForce;

  public Controls(Settings initial, ConfigFolder folder, PhoneListener window) {
    inForce = initial;
    this.folder = folder;
    this.window = window;
  }

  public synchronized void connect(Phone phone) {
    this.phone = phone;
    early.forEach(action -> action.accept(phone));
    early.clear();
  }

  /** What was saved, under the command line, under what the user has changed since. */
  public synchronized Settings inForce() {
    return inForce;
  }

  public void setDoNotDisturb(boolean on) {
    tell(phone -> phone.keepDoNotDisturb(on));
  }

  public void renewLink() {
    tell(Phone::renewLink);
  }

  public void changeContact(Contact contact, UnaryOperator<Contact> change) {
    tell(phone -> phone.changeContact(contact.key(), change));
  }

  public void removeContact(Contact contact) {
    tell(phone -> phone.removeContact(contact.key()));
  }

  public void dismiss(MissedCalls.Missed call) {
    tell(phone -> phone.dismissMissedCall(call.caller().key()));
  }

  public void block(MissedCalls.Missed call) {
    tell(phone -> phone.block(call.caller()));
  }

  public void setAllowsCallBack(boolean on) {
    tell(phone -> phone.setAllowsCallBack(on));
  }

  public void resume(Person held) {
    tell(phone -> phone.inCall(call -> call.resume(held.number())));
  }

  public void drop(Person person) {
    tell(phone -> phone.inCall(call -> call.drop(person.number())));
  }

  public void setTiles(Map<Integer, PictureSize> tiles) {
    tell(phone -> phone.setTiles(tiles));
  }

  public void setInformed() {
    tell(phone -> phone.devices().setInformed());
  }

  public void setResting(boolean on) {
    tell(phone -> phone.devices().setResting(on));
  }

  /** The file holds the link, so it is for its owner alone until it is sent. */
  public void saveInvitation(BrokerLink link, Optional<String> name, Path file) {
    inBackground(
        () -> {
          output(file).writeSecret(GuestPage.invitation(link, name));
          window.onEvent(new PhoneEvent.Saved(file));
        });
  }

  public Optional<LoginItem> loginItem() {
    return LoginItem.ofThisProgram(folder.path());
  }

  public void confirmKey(Person person) {
    tell(phone -> phone.inCall(call -> call.confirmKey(person.number())));
  }

  /** Only {@code change} is saved, since the rest may be from the command line. */
  public void setPresence(
      Optional<String> name, Internet internet, UnaryOperator<Settings> change) {
    tell(phone -> phone.setPresence(name, internet));
    save(change);
  }

  public void call(CallLink invite) {
    tell(phone -> phone.call(invite));
  }

  public void accept() {
    tell(Phone::accept);
  }

  public void endAndAccept() {
    tell(Phone::endAndAccept);
  }

  public void add(CallLink invite) {
    tell(phone -> phone.add(invite));
  }

  public void decline() {
    tell(Phone::decline);
  }

  public void hangUp() {
    tell(phone -> phone.hangUp(Ending.hungUp()));
  }

  /** Throws {@link IllegalArgumentException} with a sentence. */
  public void say(String typed) {
    String text = Texts.parseMessage(typed);
    converse(conversation -> conversation.say(text));
  }

  public void offer(List<Path> files) {
    converse(conversation -> files.forEach(conversation::offer));
  }

  public void accept(Transfer transfer, Path folder) {
    converse(conversation -> conversation.accept(transfer.id(), folder));
  }

  public void cancel(Transfer transfer) {
    converse(conversation -> conversation.cancel(transfer.id()));
  }

  public void saveMessages(String text, Path file) {
    inBackground(
        () -> {
          output(file).write(text);
          window.onEvent(new PhoneEvent.Saved(file));
        });
  }

  public void testCall() {
    tell(phone -> phone.callDemo(true));
  }

  public void setAttended(boolean on) {
    tell(phone -> phone.devices().setAttended(on));
  }

  public void setMetering(boolean on) {
    tell(phone -> phone.devices().setMetering(on));
  }

  public void setRinging(boolean on) {
    tell(phone -> phone.devices().setRinging(on));
  }

  /** Acts at once, and is not saved. */
  public void tune(UnaryOperator<Tuning> change) {
    tell(phone -> phone.tune(change));
  }

  public void keepThreshold(Threshold threshold) {
    tune(tuning -> tuning.withThreshold(threshold));
    save(settings -> settings.withThreshold(threshold));
  }

  public void useCamera(String name) {
    tell(phone -> phone.devices().useCamera(Optional.of(name), Optional.empty()));
    save(settings -> settings.withCamera(Optional.of(name)));
  }

  public void use(Role role, String name) {
    tell(phone -> phone.devices().use(role, Optional.of(name)));
    // Saved as no choice, the default is not taken on a machine that has no real microphone.
    Optional<String> saved = Optional.of(name).filter(chosen -> !chosen.equals("default"));
    save(
        settings ->
            role == Role.MICROPHONE ? settings.withMicrophone(saved) : settings.withSpeaker(saved));
  }

  public void setBackground(Optional<Background> background) {
    tell(phone -> phone.devices().setBackground(background));
    save(settings -> settings.withBackground(background));
  }

  public void setVoiceProcessing(boolean on) {
    tell(phone -> phone.devices().setVoiceProcessing(on));
    save(settings -> settings.withVoiceProcessing(on));
  }

  public void toggleMute() {
    flip(
        now -> {
          save(saved -> saved.withPreferences(saved.preferences().withMuted(!now.muted())));
          return now.withMuted(!now.muted());
        });
  }

  public void toggleCamera() {
    flip(
        now -> {
          save(saved -> saved.withPreferences(saved.preferences().withCameraOff(!now.cameraOff())));
          return now.withCameraOff(!now.cameraOff());
        });
  }

  /** For a call that the command line has asked for with less. It is not saved. */
  public void turnOff(boolean microphone, boolean camera) {
    flip(now -> now.withMuted(now.muted() || microphone).withCameraOff(now.cameraOff() || camera));
  }

  /** For push to talk. It is not saved. */
  public void setMuted(boolean muted) {
    flip(now -> now.withMuted(muted));
  }

  public void share(Optional<Switches.Share> share) {
    flip(now -> now.withShare(share));
  }

  public void setMusic(boolean on) {
    flip(now -> now.withMusic(on));
    if (on) {
      window.onEvent(new PhoneEvent.Remark(Notice.Plain.MUSIC_KEEPS_ECHO));
    }
  }

  public void record(Optional<Path> file) {
    tell(phone -> phone.devices().record(file));
  }

  public void export(Export form, CallReport.Named call, Path file) {
    inBackground(
        () -> {
          form.save(List.of(call), output(file));
          window.onEvent(new PhoneEvent.Saved(file));
        });
  }

  private void converse(Consumer<Conversations> action) {
    tell(phone -> phone.inCall(call -> action.accept(call.conversations())));
  }

  private void flip(UnaryOperator<Switches> flip) {
    tell(phone -> phone.devices().flip(flip));
  }

  public void useNtpServer(Optional<NtpServer> server) {
    tell(phone -> phone.setNtpServer(server));
    save(settings -> settings.withNtpServer(server));
  }

  private synchronized void tell(Consumer<Phone> action) {
    if (phone == null) {
      early.add(action);
    } else {
      action.accept(phone);
    }
  }

  synchronized void save(UnaryOperator<Settings> change) {
    Settings before = inForce;
    inForce = change.apply(before);
    inForce
        .changesFrom(before)
        .forEach(
            field ->
                LOG.log(System.Logger.Level.INFO, "A saved setting has changed: " + field + "."));
    inBackground(() -> folder.settings().update(change));
  }

  private OutputFile output(Path file) {
    return new OutputFile(
        file, earlier -> window.onEvent(new PhoneEvent.Remark(new Notice.SetAside(earlier))));
  }

  public synchronized void inBackground(Runnable task) {
    if (disk.isShutdown()) {
      return;
    }
    disk.execute(() -> runAndTell(task));
  }

  /** A device may never answer, so the task has a thread of its own. */
  public void askDevices(Runnable task) {
    Threads.start("devices", () -> runAndTell(task));
  }

  public void saveProblemReport(Path file) {
    askDevices(
        () -> {
          new ProblemReport(Hardware.ofThisMachine(), folder.log()).save(output(file));
          window.onEvent(new PhoneEvent.Saved(file));
        });
  }

  private void runAndTell(Runnable task) {
    try {
      task.run();
    } catch (UserException | MediaException e) {
      window.onEvent(new PhoneEvent.Trouble(Notice.quoting(e)));
    }
  }

  /** Waits for the last change to be saved. */
  @Override
  public void close() {
    synchronized (this) {
      disk.shutdown();
    }
    try {
      disk.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
