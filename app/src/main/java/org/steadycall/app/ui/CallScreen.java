package org.steadycall.app.ui;

import atlantafx.base.theme.Styles;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.javafx.FontIcon;
import org.kordamp.ikonli.material2.Material2AL;
import org.kordamp.ikonli.material2.Material2MZ;
import org.steadycall.app.call.Notices;
import org.steadycall.app.call.PhoneEvent;
import org.steadycall.app.call.Switches;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.events.EndState;

/** In a call: the other side's video and state, our own in a corner, and the switches. */
final class CallScreen extends StackPane {
  /** The self view's share of the width. */
  private static final double SELF_VIEW = 0.24;

  private final VideoView remote;
  private final StackPane corner = new StackPane();

  /** Opaque, since frames that were on their way come after the news that the camera is off. */
  private final Label cover = Widgets.text("", "cover");

  private final Label peerMuted =
      badge("peer-muted", "The other side is muted", Material2MZ.MIC_OFF);
  private final Label peerSharing =
      badge("peer-sharing", "The other side's screen", Material2MZ.SCREEN_SHARE);
  private final Label paused =
      badge("paused", "Your video is paused: the connection is slow", Material2MZ.PAUSE);
  private final Label safetyCode = badge("safety-code", "", Material2AL.LOCK);
  private final Label relayed = badge("relayed", "Through a relay", Material2AL.CLOUD_QUEUE);
  private final Label reconnecting = badge("reconnecting", "Reconnecting…", Material2MZ.SYNC);
  private final Label keyWarning = Widgets.text("", Styles.WARNING);
  private final VBox doubt = new VBox(8);
  private final Button mute;
  private final Button camera;
  private final Button share;

  CallScreen(VideoView remote, Controls controls) {
    this.remote = remote;
    corner.getStyleClass().add("self-view");
    corner.maxWidthProperty().bind(widthProperty().multiply(SELF_VIEW));
    corner.maxHeightProperty().bind(widthProperty().multiply(SELF_VIEW * 9 / 16));
    cover.setId("cover");
    cover.setMaxSize(Double.MAX_VALUE, Double.MAX_VALUE);

    mute = toggle("mute", () -> controls.flip(now -> now.withMuted(!now.muted())));
    camera = toggle("camera-off", () -> controls.flip(now -> now.withCameraOff(!now.cameraOff())));
    share = toggle("share", () -> controls.flip(now -> now.withSharing(!now.sharing())));
    var buttons =
        new HBox(
            10,
            mute,
            camera,
            share,
            Widgets.button(
                "hang-up",
                "Hang up",
                Material2AL.CALL_END,
                controls::hangUp,
                Styles.DANGER,
                Styles.ROUNDED,
                Styles.LARGE));
    buttons.setAlignment(Pos.CENTER);
    buttons.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
    safetyCode.setTooltip(
        new Tooltip("If the other side reads out the same digits, nobody is listening in."));
    Runnable confirm =
        () -> {
          controls.confirmKey();
          doubt.setVisible(false);
        };
    doubt.setId("doubt");
    doubt.getStyleClass().addAll("badge", "doubt");
    doubt.managedProperty().bind(doubt.visibleProperty());
    doubt
        .getChildren()
        .addAll(
            keyWarning,
            Widgets.button("confirm-key", "The codes match", Material2AL.CHECK, confirm));
    reconnecting.getStyleClass().add(Styles.TITLE_3);
    var badges = new VBox(6, safetyCode, doubt, relayed, peerMuted, peerSharing, paused);
    badges.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);

    setAlignment(badges, Pos.TOP_LEFT);
    setAlignment(corner, Pos.TOP_RIGHT);
    setAlignment(buttons, Pos.BOTTOM_CENTER);
    setMargin(badges, new Insets(16));
    setMargin(corner, new Insets(16));
    setMargin(buttons, new Insets(24));
    getChildren().addAll(remote, cover, corner, badges, reconnecting, buttons);
    show(Switches.USUAL);
  }

  void begin(VideoView preview) {
    corner.getChildren().setAll(preview);
    remote.reset("Waiting for the other side's video…");
    showPeer(EndState.USUAL);
    showOwn(EndState.USUAL);
    show(CallListener.Reach.DIRECT);
    safetyCode.setVisible(false);
    doubt.setVisible(false);
  }

  void show(PhoneEvent.Met met) {
    safetyCode.setText(
        met.name().map(name -> name + "\n").orElse("") + "Safety code " + met.safetyCode());
    safetyCode.setVisible(true);
    keyWarning.setText(met.warning().orElse(""));
    doubt.setVisible(met.warning().isPresent());
  }

  void show(CallListener.Reach reach) {
    relayed.setVisible(reach == CallListener.Reach.RELAYED);
    reconnecting.setVisible(reach == CallListener.Reach.RECONNECTING);
  }

  void show(Switches switches) {
    dress(
        mute,
        switches.muted(),
        switches.muted() ? Material2MZ.MIC_OFF : Material2MZ.MIC,
        switches.muted() ? "Unmute" : "Mute");
    dress(
        camera,
        switches.cameraOff(),
        switches.cameraOff() ? Material2MZ.VIDEOCAM_OFF : Material2MZ.VIDEOCAM,
        switches.cameraOff() ? "Turn the camera on" : "Turn the camera off");
    dress(
        share,
        switches.sharing(),
        switches.sharing() ? Material2MZ.STOP_SCREEN_SHARE : Material2MZ.SCREEN_SHARE,
        switches.sharing() ? "Stop sharing" : "Share the screen");
  }

  void showOwn(EndState own) {
    paused.setVisible(own.picture() == EndState.Picture.PAUSED);
  }

  void showPeer(EndState peer) {
    peerMuted.setVisible(peer.muted());
    peerSharing.setVisible(peer.picture() == EndState.Picture.SCREEN);
    cover.setText(Notices.ofPicture(peer).orElse(""));
    cover.setVisible(!peer.hasPicture());
  }

  private static Button toggle(String id, Runnable action) {
    return Widgets.button(id, "", Material2MZ.MIC, action, Styles.BUTTON_CIRCLE, Styles.LARGE);
  }

  private static void dress(Button button, boolean lit, Ikon icon, String name) {
    button.setGraphic(new FontIcon(icon));
    button.setAccessibleText(name);
    button.setTooltip(new Tooltip(name));
    button.getStyleClass().remove(Styles.ACCENT);
    if (lit) {
      button.getStyleClass().add(Styles.ACCENT);
    }
  }

  private static Label badge(String id, String text, Ikon icon) {
    var badge = new Label(text, new FontIcon(icon));
    badge.setId(id);
    badge.getStyleClass().add("badge");
    badge.managedProperty().bind(badge.visibleProperty());
    return badge;
  }
}
