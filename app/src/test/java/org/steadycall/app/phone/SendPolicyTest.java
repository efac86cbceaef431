package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.steadycall.app.events.Ending;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.settings.Background;
import org.steadycall.transport.signalling.invite.CallLink;

/** Two real phones on loopback, whose devices are counted. */
class SendPolicyTest {
  @TempDir Path folder;

  @Test
  void whatIsTurnedOffInACallIsOffInTheNext() throws Exception {
    try (var desk = new FaultyPhone(folder.resolve("desk"));
        var home = new FaultyPhone(folder.resolve("home"))) {
      CallLink link = desk.listen();
      home.call(link, desk);
      home.awaitPictureAndVoice();
      desk.phone.devices().flip(now -> now.withMuted(true).withCameraOff(true));
      desk.phone.hangUp(Ending.hungUp());
      desk.take(PhoneEvent.Ended.class);
      home.take(PhoneEvent.Ended.class);
      desk.phone.devices().setResting(true);
      home.events.clear();
      home.picturesShown.set(0);

      home.call(link, desk);
      desk.awaitPictureAndVoice();
      home.takePerson(peer -> peer.state().muted() && !peer.state().hasPicture());
      assertThat(home.picturesShown).hasValue(0);
    }
  }

  @Test
  void aRealCallRingsInATestCallAndTakesItsPlace() throws Exception {
    try (var desk = new FaultyPhone(folder.resolve("desk"));
        var home = new FaultyPhone(folder.resolve("home"))) {
      CallLink link = desk.listen();
      desk.phone.callDemo(true);
      desk.take(PhoneEvent.Connected.class, PhoneEvent.Connected::test);

      home.phone.call(link);
      desk.take(PhoneEvent.Connected.class, call -> !call.test());
      home.awaitPictureAndVoice();
      assertThat(desk.events)
          .filteredOn(PhoneEvent.Tuned.class::isInstance)
          .last()
          .matches(
              tuned -> ((PhoneEvent.Tuned) tuned).tuning().link().isEmpty(),
              "has no emulated link");
    }
  }

  @Test
  void theRoomStaysHiddenFromTheFirstFrameAndAcrossEachChangeOfCamera() throws Exception {
    try (var desk = new FaultyPhone(folder.resolve("desk"));
        var home = new FaultyPhone(folder.resolve("home"))) {
      desk.phone
          .devices()
          .setBackground(Background.parse(Files.createFile(folder.resolve("wall.png")).toString()));
      desk.hardware.setSecret(FaultyHardware.Device.CAMERA, true);
      home.call(desk.listen(), desk);
      for (int change = 0; change < 4; change++) {
        home.awaitPictureAndVoice();
        desk.events.clear();
        desk.phone.devices().useCamera(Optional.of("Webcam " + change), Optional.empty());
        desk.take(PhoneEvent.CameraReady.class, camera -> camera.source().isPresent());
      }
      assertThat(home.secretsShown).hasValue(0);

      desk.phone.devices().setBackground(Optional.empty());
      home.await("the room", () -> home.secretsShown.get() > 0);
    }
  }
}
