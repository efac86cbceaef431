package org.steadycall.app.ui;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import org.steadycall.app.call.CallSummary;
import org.steadycall.app.call.Phone;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.call.PhoneListener;
import org.steadycall.app.call.Plan;
import org.steadycall.app.call.Switches;
import org.steadycall.app.settings.ConfigFolder;
import org.steadycall.media.camera.Source;
import org.steadycall.media.picture.Picture;
import org.steadycall.transport.events.Ending;

/** Puts the screens together, and moves between them as the phone reports. */
final class Window implements PhoneListener, AutoCloseable {
  private final Stage stage;
  private final Plan plan;
  private final Plan.Listen listen;
  private final Controls controls;
  private final VideoView preview = new VideoView("preview");
  private final VideoView remote = new VideoView("remote");
  private final Banner banner = new Banner();
  private final HomeScreen home;
  private final CallScreen call;
  private final Prompt prompt = new Prompt();
  private final Reachability reachability;
  private final SettingsPane settings;
  private final StackPane screen = new StackPane();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private Switches switches = Switches.USUAL;
  private Optional<String> cameraFailure = Optional.empty();
  private volatile Optional<CallSummary> summary = Optional.empty();

  Window(Stage stage, Plan plan, Plan.Listen listen, ConfigFolder folder) {
    this.stage = stage;
    this.plan = plan;
    this.listen = listen;
    controls = new Controls(folder, this);
    reachability = new Reachability(plan.settings(), controls, prompt);
    home = new HomeScreen(controls, reachability);
    call = new CallScreen(remote, controls);
    settings = new SettingsPane(plan.settings(), controls, reachability);
    screen.disableProperty().bind(prompt.visibleProperty());
    showHome();

    var root = new BorderPane(new StackPane(screen, prompt, banner));
    root.setRight(settings);
    var scene = new Scene(root, 1180, 680);
    scene
        .getStylesheets()
        .add(requireNonNull(Window.class.getResource("window.css")).toExternalForm());
    stage.setScene(scene);
    stage.setTitle("Steadycall");
    stage.setMinWidth(820);
    stage.setMinHeight(560);
    stage.setOnHidden(event -> closed.complete(null));
    stage.show();
  }

  /** Starts the plan. It may be called from any thread. */
  void connect(Phone phone) {
    controls.connect(phone);
    if (plan.task() instanceof Plan.Dial dial) {
      Platform.runLater(() -> reachability.beforeCalling(dial.invite(), () -> plan.start(phone)));
      phone.listen(listen);
    } else {
      plan.start(phone);
    }
  }

  CompletableFuture<Void> closed() {
    return closed;
  }

  /** Present if the run was for one call, and that has ended. */
  Optional<CallSummary> summary() {
    return summary;
  }

  @Override
  public void onPreview(Picture picture) {
    preview.show(picture);
  }

  @Override
  public void onRemote(Picture picture) {
    remote.show(picture);
  }

  @Override
  public void onEvent(PhoneEvent event) {
    boolean onlyCall = plan.task() instanceof Plan.Demo || plan.options().duration().isPresent();
    if (event instanceof PhoneEvent.Ended ended && onlyCall) {
      summary = Optional.of(ended.summary());
      closed.complete(null);
    } else {
      Platform.runLater(() -> handle(event));
    }
  }

  private void handle(PhoneEvent event) {
    if (event instanceof PhoneEvent.Listening listening) {
      home.showLink(listening.invite().link(), listening.selfSigned());
    } else if (event instanceof PhoneEvent.LinkRevoked) {
      home.showLink("", false);
    } else if (event instanceof PhoneEvent.Met met) {
      call.show(met);
    } else if (event instanceof PhoneEvent.Reached reached) {
      call.show(reached.reach());
    } else if (event instanceof PhoneEvent.SoundChosen sound) {
      settings.devices().show(sound.role(), sound.place());
    } else if (event instanceof PhoneEvent.Switched switched) {
      switches = switched.switches();
      call.show(switches);
    } else if (event instanceof PhoneEvent.OwnState own) {
      call.showOwn(own.state());
    } else if (event instanceof PhoneEvent.PeerState peer) {
      call.showPeer(peer.state());
    } else if (event instanceof PhoneEvent.CameraReady camera) {
      showCamera(camera.source());
    } else if (event instanceof PhoneEvent.CameraFailed failed) {
      showCamera(Optional.empty());
      cameraFailure = Optional.of(failed.sentence());
      banner.warn(failed.sentence());
    } else if (event instanceof PhoneEvent.Ringing ring) {
      onRinging(ring);
    } else if (event instanceof PhoneEvent.RingingStopped) {
      prompt.hide();
    } else if (event instanceof PhoneEvent.Connecting connecting) {

      prompt.showProgress(connecting.status(), controls::hangUp);
    } else if (event instanceof PhoneEvent.Connected) {
      showCall();
    } else if (event instanceof PhoneEvent.Measured measured) {
      settings.figures().show(measured.stats());
    } else if (event instanceof PhoneEvent.Ended ended) {
      onEnded(ended.summary().ending());
    } else if (event instanceof PhoneEvent.Notice notice) {
      banner.tell(notice.sentence());
    } else if (event instanceof PhoneEvent.Trouble trouble) {
      banner.warn(trouble.sentence());
    }
  }

  private void showCamera(Optional<Source> source) {
    preview.reset(
        source.isEmpty()
            ? (switches.cameraOff() ? "Camera off" : "No camera")
            : "Waiting for the camera…");
    // People expect a mirror of themselves, and not of a film.
    preview.setMirrored(source.filter(Source.Device.class::isInstance).isPresent());
    if (!switches.cameraOff() && !switches.sharing()) {
      settings.devices().showCamera(source);
    }
    cameraFailure.ifPresent(mended -> banner.hide());
    cameraFailure = Optional.empty();
  }

  private void onRinging(PhoneEvent.Ringing ring) {
    if (listen.autoAccept()) {
      controls.accept();
    } else {
      prompt.showRinging(ring, controls::accept, controls::decline);
      stage.setIconified(false);
      stage.toFront();
    }
  }

  private void onEnded(Ending ending) {
    showHome();
    if (ending.failed()) {
      banner.warn(ending.sentence());
    } else {
      banner.tell(ending.sentence());
    }
  }

  private void showHome() {
    prompt.hide();
    settings.figures().clear();

    home.hold(preview);
    screen.getChildren().setAll(home);
  }

  private void showCall() {
    prompt.hide();
    banner.hide();
    cameraFailure.ifPresent(banner::warn);
    call.begin(preview);
    screen.getChildren().setAll(call);
  }

  @Override
  public void close() {
    Platform.runLater(stage::close);
    preview.close();
    remote.close();
    controls.close();
  }
}
