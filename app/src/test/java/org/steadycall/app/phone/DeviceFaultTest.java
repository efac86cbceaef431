package org.steadycall.app.phone;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.steadycall.app.events.Feed;
import org.steadycall.app.events.Notice;
import org.steadycall.app.events.PhoneEvent;
import org.steadycall.app.events.Switches;
import org.steadycall.app.phone.FaultyHardware.Device;
import org.steadycall.app.phone.FaultyHardware.Fault;
import org.steadycall.media.camera.Source;
import org.steadycall.media.sound.Place;
import org.steadycall.transport.events.MediaState;

/** What the user is told of a device that fails in a call, and that it comes back. */
@Execution(ExecutionMode.CONCURRENT)
class DeviceFaultTest {
  private FaultyPhone near;
  private FaultyPhone far;

  @BeforeEach
  void call(@TempDir Path folder) throws Exception {
    near = new FaultyPhone(folder.resolve("near"));
    far = new FaultyPhone(folder.resolve("far"));
    near.call(far);
    far.awaitPictureAndVoice();
  }

  @AfterEach
  void close() {
    near.close();
    far.close();
  }

  @ParameterizedTest
  @EnumSource(
      value = Fault.class,
      names = {"HANGS", "UNPLUGGED", "GOES_SILENT", "THROWS"})
  void bothSidesAreToldOfACameraThatFailsAndItComesBack(Fault fault) {
    near.events.clear();
    far.events.clear();
    near.hardware.set(Device.CAMERA, fault);
    assertThat(
            near.take(PhoneEvent.Impaired.class, event -> event.part() == PhoneEvent.Part.CAMERA)
                .endsRun())
        .isFalse();
    far.takePerson(event -> event.state().picture() == MediaState.Picture.OFF);
    near.hardware.mendAll();
    near.take(
        PhoneEvent.Restored.class,
        event -> event.equals(new PhoneEvent.Restored(PhoneEvent.Part.CAMERA, true)));
    far.takePerson(event -> event.state().picture() == MediaState.Picture.CAMERA);
    far.awaitPictureAndVoice();
  }

  @ParameterizedTest
  @EnumSource(
      value = Fault.class,
      names = {"HANGS", "UNPLUGGED", "GOES_SILENT", "THROWS"})
  void theOtherSideSeesUsMutedWhileTheMicrophoneFails(Fault fault) {
    near.events.clear();
    far.events.clear();
    near.hardware.set(Device.MICROPHONE, fault);
    near.take(
        PhoneEvent.class,
        event -> event.toString().toLowerCase(Locale.ROOT).contains("microphone"));
    far.takePerson(event -> event.state().muted());
    far.events.clear();
    near.hardware.mendAll();
    far.takePerson(event -> !event.state().muted());
    far.hardware.loudestPlayed.set(0);
    far.awaitPictureAndVoice();
  }

  @Test
  void withNoCameraTheEndOfSharingLeavesNoPicture() {
    near.hardware.set(Device.CAMERA, Fault.UNPLUGGED);
    near.phone.devices().useCamera(Optional.empty(), Optional.empty());
    near.take(PhoneEvent.Remark.class, remark -> remark.notice() == Notice.Plain.NO_CAMERA);
    near.phone
        .devices()
        .flip(now -> now.withShare(Optional.of(new Switches.Share(new Source.Screen(), false))));
    far.takePerson(event -> event.state().picture() == MediaState.Picture.SCREEN);
    far.events.clear();
    near.phone.devices().flip(now -> now.withShare(Optional.empty()));
    far.takePerson(event -> event.state().picture() == MediaState.Picture.OFF);
  }

  @Test
  void soundFollowsANewDefaultDevice() {
    near.hardware.opened.clear();
    near.hardware.defaultKey = "another";
    near.await("both streams to be opened anew", () -> near.hardware.opened.size() >= 2);
    assertThat(near.hardware.opened).containsOnly(new Place.SystemDefault());
  }

  @Test
  void withNoEchoCancellerTheVoiceStillGoesAndTheUserIsTold() {
    near.hardware.set(Device.ECHO_CANCELLER, Fault.THROWS);
    near.phone.devices().setVoiceProcessing(false);
    near.phone.devices().setVoiceProcessing(true);
    assertTheVoiceGoesBothWaysWithAWarning();
  }

  @Test
  void soItDoesWhenTheCancellerHangsInsideAFrame() {
    near.hardware.set(Device.ECHO_CANCELLER, Fault.HANGS);
    assertTheVoiceGoesBothWaysWithAWarning();
  }

  private void assertTheVoiceGoesBothWaysWithAWarning() {
    assertThat(near.take(PhoneEvent.Remark.class).notice().sentence()).contains("Use headphones");
    // More than any buffer holds, so that what is heard was sent since the fault.
    for (int i = 0; i < 50; i++) {
      for (FaultyPhone end : List.of(near, far)) {
        end.hardware.loudestPlayed.set(0);
        end.awaitPictureAndVoice();
      }
    }
  }

  @Test
  void theCameraGoesOnBesideAShareUntilItIsTurnedOff() {
    var presenter = new Feed(1, true);
    near.phone
        .devices()
        .flip(now -> now.withShare(Optional.of(new Switches.Share(new Source.Screen(), false))));
    far.takePerson(other -> other.state().presenter());
    far.await("the camera beside the share", () -> far.sizesShown.containsKey(presenter));

    near.phone.devices().flip(now -> now.withCameraOff(true));
    far.takePerson(
        other ->
            other.state().picture() == MediaState.Picture.SCREEN && !other.state().presenter());
    far.sizesShown.clear();
    far.await("the share alone", () -> far.sizesShown.containsKey(new Feed(1, false)));
  }
}
