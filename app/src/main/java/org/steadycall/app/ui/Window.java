package org.steadycall.app.ui;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.StackPane;
import javafx.scene.paint.Color;
import javafx.stage.Stage;
import org.steadycall.app.desktop.Launch;
import org.steadycall.app.desktop.Shell;
import org.steadycall.app.events.CallSummary;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.PhoneListener;
import org.steadycall.app.events.Switches;
import org.steadycall.app.launch.Plan;
import org.steadycall.app.phone.Phone;
import org.steadycall.app.settings.Settings;
import org.steadycall.app.settings.WindowPreferences;
import org.steadycall.app.stats.CallLog;
import org.steadycall.app.ui.kit.Banner;
import org.steadycall.app.ui.kit.VideoView;
import org.steadycall.app.ui.model.Controls;
import org.steadycall.app.ui.model.PhoneState;
import org.steadycall.app.ui.model.Reachability;
import org.steadycall.app.ui.model.Session;
import org.steadycall.app.ui.model.View;
import org.steadycall.app.ui.screens.CallScreen;
import org.steadycall.app.ui.screens.FloatingWindow;
import org.steadycall.app.ui.screens.HomeScreen;
import org.steadycall.app.ui.screens.Prompt;
import org.steadycall.app.ui.screens.Tiles;
import org.steadycall.media.camera.Source;
import org.steadycall.media.desktop.StayAwake;
import org.steadycall.media.picture.Picture;

/** Puts the screens together, and moves between them as the phone reports. */
final class Window implements PhoneListener, AutoCloseable {
  // In pixels. The first size has room for the tester's pane and its charts.
  private static final double WIDTH = 1240;
  private static final double HEIGHT = 760;

  private final Stage stage;
  private final Plan plan;
  private final Plan.Listen listen;
  private final Controls controls;
  private final Session session;
  private final VideoView preview = new VideoView("preview", "Your own picture");
  private final Tiles tiles;
  private final BannerMessages messages;
  private final Prompt prompt = new Prompt();
  private final StackPane screen = new StackPane();
  private final HomeScreen home;
  private final CallScreen call;
  private final FloatingWindow floating;
  private final TrayMode tray;

  private final WaitingCallers waiting;

  private Optional<StayAwake> awake = Optional.empty();

  private volatile Optional<Restart> restartWith = Optional.empty();
  private volatile Optional<CallSummary> summary = Optional.empty();

  Window(Stage stage, Plan plan, Plan.Listen listen, Shell shell) {
    this.stage = stage;
    this.plan = plan;
    this.listen = listen;
    Settings settings = plan.settings();
    controls = new Controls(settings, plan.options().user().folder(), this);
    var view = new View(settings.preferences(), controls);
    session =
        new Session(
            new PhoneState(plan.tuning()),
            controls,
            view,
            new Reachability(settings, controls, prompt::ask));
    view.preferences().map(WindowPreferences::light).subscribe(Look::setLight);
    home = new HomeScreen(session, prompt);
    waiting = new WaitingCallers(session, prompt, home.ringingToggles());
    tiles = new Tiles(session, preview);
    call = new CallScreen(tiles, session, prompt);
    floating = new FloatingWindow(stage, session);

    home.drawMeterWith(preview);
    var banner = new Banner();
    messages = new BannerMessages(banner, session);
    tray = new TrayMode(stage, session, prompt, shell, messages::warn, this::restartIfItSuits);
    screen.setMinSize(0, 0);
    var workspace = new Workspace(screen, settings, session);
    workspace.disableProperty().bind(prompt.visibleProperty());
    workspace.place(banner);
    var main = new StackPane(workspace, prompt, banner);
    main.setMinSize(0, 0);
    Scene scene = Look.dress(stage, main, WIDTH, HEIGHT);
    // A call has no background but this, which JavaFX fills far faster than a node's.
    scene.setFill(Color.web("#16181c"));
    main.getStyleClass().add("bare");

    Shortcuts.install(scene, session, tray::quit);
    PushToTalk.install(scene, session, prompt);
    Attention.watch(stage, controls::setAttended);
    // The title shows in the task bar while the window is behind what is shared.
    stage
        .titleProperty()
        .bind(
            session
                .state()
                .switches
                .map(own -> own.sharing() ? "Steadycall is sharing" : "Steadycall"));
    preview.reset("Looking for a camera…");
    session
        .state()
        .switches
        .map(Switches::cameraOff)
        .subscribe((before, off) -> explainNoPicture());
    view.preferences()
        .map(WindowPreferences::welcomed)
        .subscribe(
            welcomed -> {
              if (welcomed) {
                controls.setInformed();
              }
            });
    view.preferences()
        .map(WindowPreferences::welcomed)
        .subscribe((before, now) -> explainNoPicture());
    showHome();

    session.state().call.subscribe(connected -> stayAwake(connected.isPresent()));
    view.fullScreen.subscribe((before, full) -> stage.setFullScreen(full));
    stage.fullScreenProperty().subscribe(view.fullScreen::set);
    stage.iconifiedProperty().subscribe(hidden -> controls.setMetering(!hidden));
    stage.setFullScreenExitHint("");

    tray.start(plan.startsInTray());
  }

  /**
   * Starts the plan, unless that was done before there was a window. It may be called from any
   * thread.
   */
  void connect(Phone phone) {
    controls.connect(phone);
    if (plan.task() instanceof Plan.Dial dial) {
      listen.start(phone);
      Platform.runLater(() -> session.reachability().call(dial.invite()));
    } else if (!plan.startsInTray()) {
      plan.start(phone);
    }
  }

  /** It may be called from any thread. */
  void onLaunch(Launch launch) {
    Platform.runLater(() -> tray.onLaunch(launch));
  }

  /** It may be called from any thread. */
  void restore(CallLog lastCall) {
    Platform.runLater(() -> session.state().restore(lastCall));
  }

  /** It may be called from any thread, and asks first in a call. */
  void quit() {
    Platform.runLater(
        () -> {
          restartWith = Optional.empty();
          tray.quit();
        });
  }

  /** Present if the window has closed only for a {@link Restart}. */
  Optional<Restart> restartWith() {
    return restartWith;
  }

  /** The running call, or else the last. It is for the JavaFX thread. */
  CallLog lastCall() {
    return session.state().log();
  }

  CompletableFuture<Void> closed() {
    return session.view().quit;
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
  public void onRemote(Feed feed, Picture picture, Runnable onDrawn) {
    tiles.show(feed, picture, onDrawn);
    floating.show(feed, picture);
  }

  @Override
  public void onLevel(double peak) {
    home.showLevel(peak);
  }

  @Override
  public void onEvent(PhoneEvent event) {
    if (event instanceof PhoneEvent.Ended ended && plan.isForOneCall()) {
      summary = Optional.of(ended.summary());
      closed().complete(null);
    } else {
      Platform.runLater(() -> handle(event));
    }
  }

  private void restartIfItSuits() {
    PhoneState state = session.state();
    Settings settings = controls.inForce();
    var restart =
        new Restart(
            settings.withPreferences(
                settings.preferences().withDoNotDisturb(state.doNotDisturb.get())),
            state.tuning.get(),
            state.switches.get(),
            lastCall());
    if (Restart.suits(plan)
        && !closed().isDone()
        && restart.save(plan.options().user().folder().path())) {
      restartWith = Optional.of(restart);
      closed().complete(null);
    }
  }

  private void handle(PhoneEvent event) {
    session.state().apply(event);
    messages.apply(event);
    if (event instanceof PhoneEvent.CameraReady camera) {
      showCamera(camera.source());
    } else if (event instanceof PhoneEvent.Impaired impaired
        && impaired.part() == PhoneEvent.Part.CAMERA) {
      showCamera(Optional.empty());
    } else if (event instanceof PhoneEvent.Ringing ring) {
      onRinging(ring);
    } else if (event instanceof PhoneEvent.RingingStopped) {
      waiting.setRinging(Optional.empty());
      tray.onRingingStopped();
    } else if (event instanceof PhoneEvent.Connecting connecting) {
      waiting.setRinging(Optional.empty());
      tray.onCallBegun();
      prepareCallScreen();
      prompt.showProgress(connecting.status(), controls::hangUp);
    } else if (event instanceof PhoneEvent.Connected) {
      showCall();
    } else if (event instanceof PhoneEvent.Ended) {
      session.view().fullScreen.set(false);
      tray.onCallEnded();
      // A call may end while another rings.
      waiting.show();
      showHome();
    }
  }

  private void showCamera(Optional<Source> source) {
    preview.reset(source.isPresent() ? "Waiting for the camera…" : whyNoPicture());
    // People expect a mirror of themselves, and not of a film.
    preview.setMirrored(source.filter(Source.Device.class::isInstance).isPresent());
    preview.setWhole(source.filter(Source::isShared).isPresent());
  }

  /** The camera may report that it has stopped before the reason for that is known here. */
  private void explainNoPicture() {
    if (session.state().camera.get().isEmpty()) {
      preview.reset(whyNoPicture());
    }
  }

  private String whyNoPicture() {
    if (session.state().switches.get().cameraOff() || session.view().inTray.get()) {
      return "Camera off";
    }
    boolean unasked =
        plan.options().devices().unasked().contains(PhoneEvent.Part.CAMERA)
            && !session.view().preferences().getValue().welcomed();
    return unasked
        ? "Your camera stays off until you have answered the questions here"
        : "No camera";
  }

  private void stayAwake(boolean wanted) {
    awake.ifPresent(StayAwake::close);
    awake = wanted ? Optional.of(new StayAwake()) : Optional.empty();
  }

  private void onRinging(PhoneEvent.Ringing ring) {
    prepareCallScreen();
    if (listen.autoAccept()) {
      controls.accept();
    } else {
      waiting.setRinging(Optional.of(ring));
      tray.raise();
    }
  }

  private void showHome() {
    prompt.hide();
    screen.getChildren().setAll(home);
    home.begin(preview);
    home.requestFocus();
  }

  /**
   * Styling a screen takes long enough to hold the first picture up, so it is done out of sight
   * while the call rings.
   */
  private void prepareCallScreen() {
    if (!screen.getChildren().contains(call)) {
      call.setVisible(false);
      screen.getChildren().add(call);
    }
  }

  private void showCall() {
    prompt.hide();

    prepareCallScreen();
    screen.getChildren().remove(home);
    call.setVisible(true);
    call.begin(preview);
  }

  @Override
  public void close() {
    Platform.runLater(
        () -> {
          stayAwake(false);
          stage.close();
        });

    preview.close();
    tiles.close();
    floating.close();
    controls.close();
  }
}
