package org.steadycall.app.call;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.playout.LipSync;
import org.steadycall.transport.events.ReceivedFrame;

class VideoInTest {
  private static final ReceivedFrame JUNK =
      new ReceivedFrame(new byte[] {0, 0, 1, 0x65, 1, 2, 3}, true, TimeDelta.ZERO);

  private final CountDownLatch keyframeRequested = new CountDownLatch(1);
  private final VideoIn video =
      new VideoIn(
          new LipSync(), (picture, onDrawn) -> {}, keyframeRequested::countDown, failure -> {});

  @Test
  void videoThatGivesNoPictureHasFailed() throws InterruptedException {
    try (video) {
      video.offer(JUNK);
      keyframeRequested.await();
    }
    assertThat(video.failedAll()).isTrue();
  }

  @Test
  void aFrameThatCameTooLateToBeTriedIsNoFailure() {
    video.close();
    video.offer(JUNK);
    assertThat(video.failedAll()).isFalse();
  }
}
