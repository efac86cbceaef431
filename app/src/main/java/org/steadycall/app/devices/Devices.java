package org.steadycall.app.devices;

import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Person;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.Switches;
import org.steadycall.app.settings.Background;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;
import org.steadycall.media.Playhead;
import org.steadycall.media.Threads;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.media.sound.Channels;
import org.steadycall.media.sound.Mixer;
import org.steadycall.media.sound.Place;
import org.steadycall.media.sound.Role;
import org.steadycall.transport.events.MediaState;

/**
 * The camera, the screen, the microphone, the speaker and the recorder, and the switches on them.
 * The methods of {@link DeviceControls} may be called from any thread; the rest are for the
 * phone's. None waits for a device.
 */
public final class Devices implements DeviceControls {
  /** Time for a camera's light to go out and a file to be closed, as the program ends. */
  private static final TimeDelta RELEASE_TIMEOUT = seconds(1);

  private final Executor thread;
  private final PhoneListener listener;
  private final PicturePath pictures;
  private final CameraSlot camera;
  private final SoundSlot microphone;
  private final SoundSlot speaker;
  private final VoiceProcessorSlot voiceProcessing;
  private final SharedSoundSlot sharedSound;
  private final RecorderSlot recording;
  private final SoundPath sound;
  private final List<Supervisor> supervisors;
  private volatile Optional<MediaSink> sink = Optional.empty();
  private volatile SendPolicy policy;
  private boolean musicBetweenCalls;
  private Optional<Path> toRecord;

  private List<Person> people = List.of();

  private Consumer<Switches> onSwitched = switches -> {};
  private boolean metering;
  private boolean attended = true;
  private boolean calling;
  private boolean ringing;
  private boolean cleaning = true;

  public Devices(
      Hardware hardware, DeviceOptions options, Executor thread, PhoneListener listener) {
    this.thread = thread;
    this.listener = listener;
    Switches switches = options.switches();
    policy = new SendPolicy(switches, options.unasked(), false, false);
    musicBetweenCalls = switches.music();
    toRecord = options.recordFile();
    var mixer = new Mixer();
    Channels ofFiles = switches.music() ? Channels.STEREO : Channels.MONO;

    voiceProcessing = new VoiceProcessorSlot(hardware, thread, listener::onEvent);
    sharedSound = new SharedSoundSlot(hardware, mixer, thread, listener::onEvent);
    recording = new RecorderSlot(thread, listener::onEvent, this::settle);
    pictures = new PicturePath(hardware, options, recording, thread, listener, new PictureOwner());
    camera = pictures.camera;
    sound = new SoundPath(policy, voiceProcessing, mixer, listener);
    microphone =
        new SoundSlot(Role.MICROPHONE, hardware, ofFiles, new SoundOwner(sound::onRecorded));
    speaker = new SoundSlot(Role.SPEAKER, hardware, ofFiles, new SoundOwner(sound::play));
    supervisors =
        List.of(
            camera.supervisor(),
            pictures.share.supervisor(),
            microphone.supervisor(),
            speaker.supervisor(),
            voiceProcessing.supervisor(),
            sharedSound.supervisor());
    if (!switches.equals(Switches.USUAL)) {
      listener.onEvent(new PhoneEvent.Switched(switches));
    }
  }

  @Override
  public void useCamera(Optional<String> name, Optional<Source> fallback) {
    change(() -> camera.choose(name, fallback));
  }

  @Override
  public void use(Role role, Optional<String> name) {
    change(() -> (role == Role.MICROPHONE ? microphone : speaker).choose(name));
  }

  @Override
  public void setVoiceProcessing(boolean on) {
    change(() -> cleaning = on);
  }

  @Override
  public void setBackground(Optional<Background> background) {
    change(() -> camera.setBackground(background));
  }

  @Override
  public void flip(UnaryOperator<Switches> flip) {
    change(
        () -> {
          set(flip.apply(policy.switches()));
          musicBetweenCalls = policy.inCall() ? musicBetweenCalls : policy.switches().music();
        });
  }

  @Override
  public void record(Optional<Path> file) {
    change(
        () -> {
          recording.stop();
          toRecord = file.filter(any -> policy.inCall());
        });
  }

  @Override
  public void setMetering(boolean on) {
    change(() -> metering = on);
  }

  @Override
  public void setAttended(boolean on) {
    change(() -> attended = on);
  }

  @Override
  public void setResting(boolean on) {
    change(() -> policy = policy.withResting(on));
  }

  @Override
  public void setInformed() {
    change(() -> policy = policy.withUnasked(Set.of()));
  }

  @Override
  public void setRinging(boolean on) {
    change(
        () -> {
          ringing = on;
          sound.setRinging(on);
          speaker.setWanted(on);
        });
  }

  /** The watcher is given the switches now, and at each change. */
  public void watchSwitches(Consumer<Switches> watcher) {
    onSwitched = watcher;
    watcher.accept(policy.switches());
  }

  /** Until the call is left. */
  public void setPatternStandsIn(boolean standsIn) {
    camera.setPatternStandsIn(standsIn);
  }

  /** A call is being set up, and must get the camera at its best from the first picture on. */
  public void prepare() {
    calling = true;
    settle();
  }

  public void join(MediaSink connected) {
    sink = Optional.of(connected);
    setInCall(true);
    settle();
  }

  /** Nothing more goes to the call or comes from it, though it may take a moment to end. */
  public void cutOff() {
    sink = Optional.empty();
    settle();
  }

  /** What the user has turned off stays off. Sharing and recording end with the call. */
  public void leave() {
    recording.stop();
    cutOff();
    camera.setPatternStandsIn(false);
    calling = false;
    policy = policy.withInCall(false);
    set(policy.switches().withShare(Optional.empty()).withMusic(musicBetweenCalls));
    setInCall(false);
    settle();
  }

  /** For a decoder's thread. */
  public void onRemote(Feed feed, Picture picture) {
    recording.show(feed, picture);
  }

  public void setPeople(List<Person> people) {
    this.people = people;
    recording.arrange(people, ownState());
  }

  /** To be called at the hardware's check interval. */
  public void check() {
    supervisors.forEach(Supervisor::check);
  }

  public boolean hasMicrophone() {
    return microphone.isThere();
  }

  public void close() {
    supervisors.forEach(supervisor -> supervisor.want(Optional.empty()));
    Timestamp deadline = Threads.now().plus(RELEASE_TIMEOUT);
    recording.close();
    supervisors.forEach(supervisor -> supervisor.awaitRelease(deadline));
  }

  /** Brings the devices, the sound's path and what the peer is told into line with each other. */
  public void settle() {
    Switches switches = policy.switches();
    boolean listens = policy.mayOpen(PhoneEvent.Part.MICROPHONE);
    Optional<Path> file = toRecord.filter(any -> sink.isPresent());
    if (file.isPresent()) {
      toRecord = Optional.empty();
      recording.start(file.get());
    }
    sound.set(new SoundPath.Routing(sink, policy, recording.recorder()));
    pictures.follow(policy);
    camera.setIdle(!attended && !calling);
    microphone.setChannels(switches.music() ? Channels.STEREO : Channels.MONO);
    microphone.setWanted(metering && listens && policy.passesVoice());
    speaker.setChannels(sink.map(MediaSink::channels).orElse(Channels.MONO));
    sharedSound.follow(policy.sharedWithSound().filter(any -> sink.isPresent()));
    // It loads while a call rings, to keep that out of the first second. A file has no room, and so
    // no echo.
    voiceProcessing.setWanted(
        cleaning
            && (listens || ringing || calling)
            && !switches.music()
            && microphone
                .chosen()
                .filter(place -> !(place instanceof Place.SoundFile))
                .isPresent());

    MediaState own = ownState();
    recording.arrange(people, own);
    sink.ifPresent(active -> active.setState(own));
  }

  private MediaState ownState() {
    return new MediaState(
        policy.switches().muted() || !hasMicrophone(),
        pictures.mainPicture(),
        recording.recorder().isPresent(),
        pictures.isFilming());
  }

  private void setInCall(boolean inCall) {
    policy = policy.withInCall(inCall);
    var playhead = new Playhead();
    camera.setInCall(inCall, playhead);
    speaker.setInCall(inCall, playhead);
    microphone.setInCall(inCall, playhead);
  }

  private void change(Runnable change) {
    thread.execute(
        () -> {
          change.run();
          settle();
        });
  }

  /** The switch is in force before anyone is told of it. */
  private void set(Switches next) {
    if (!next.equals(policy.switches())) {
      policy = policy.withSwitches(next);
      settle();
      onSwitched.accept(next);
      listener.onEvent(new PhoneEvent.Switched(next));
    }
  }

  private final class PictureOwner implements PicturePath.Owner {
    @Override
    public SendPolicy policy() {
      return policy;
    }

    @Override
    public Optional<MediaSink> sink() {
      return sink;
    }

    @Override
    public void onChanged() {
      settle();
    }

    @Override
    public void onSharingStopped() {
      set(policy.switches().withShare(Optional.empty()));
    }
  }

  private final class SoundOwner implements SoundSlot.Owner {
    private final BiConsumer<short[], TimeDelta> frames;

    SoundOwner(BiConsumer<short[], TimeDelta> frames) {
      this.frames = frames;
    }

    @Override
    public void execute(Runnable task) {
      thread.execute(task);
    }

    @Override
    public void onFrame(short[] frame, TimeDelta latency) {
      frames.accept(frame, latency);
    }

    @Override
    public void onChanged() {
      settle();
    }

    @Override
    public void report(PhoneEvent event) {
      listener.onEvent(event);
    }
  }
}
