package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;
import static org.steadycall.congestion.units.TimeDelta.seconds;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.congestion.units.Timestamp;

/** Where voice and video each say how late they run, so that the earlier can wait. Thread-safe. */
public final class LipSync {
  /**
   * People are used to seeing a thing before they hear it. ITU-R BT.1359 finds that they notice
   * from about 125 ms, and this leaves room for devices that are slower than they say.
   */
  private static final TimeDelta PICTURE_MAY_LEAD = millis(80);

  /** For the moments after a stall, it may lead by what BT.1359 finds acceptable. */
  private static final TimeDelta PICTURE_MAY_BRIEFLY_LEAD = millis(185);

  /** Holding the voice back costs the conversation more, so the picture may trail by this. */
  private static final TimeDelta PICTURE_MAY_TRAIL = millis(40);

  /** Neither waits longer than this for the other. Beyond it, being in step is not worth having. */
  private static final TimeDelta MAX_WAIT = millis(400);

  /** A stream that has said nothing for so long has stopped. */
  private static final TimeDelta STALE = seconds(1);

  private record Reading(TimeDelta lag, Timestamp at) {}

  /** The one whose voice counts, which is this unless it is a {@link #follower}. */
  private LipSync leader = this;

  private volatile @Nullable TimeDelta videoLessVoice;
  private volatile TimeDelta speakerLatency = TimeDelta.ZERO;
  private volatile TimeDelta screenLatency = TimeDelta.ZERO;
  private volatile @Nullable Reading voice;
  private volatile @Nullable Reading video;

  /** The least lag that a picture may have beside that voice. */
  private volatile @Nullable Reading earliestPicture;

  /**
   * For a second picture, which waits for this one's voice, and for which the voice does not wait.
   */
  public LipSync follower() {
    var follower = new LipSync();
    follower.leader = this;
    return follower;
  }

  /** A moment's position in the video, less its position in the voice. */
  public void align(TimeDelta videoLessVoice) {
    this.videoLessVoice = videoLessVoice;
  }

  /** How long after it is pulled a frame is heard. */
  public void setSpeakerLatency(TimeDelta latency) {
    speakerLatency = latency;
  }

  /** How long after it is due a picture is on the screen. */
  public void setScreenLatency(TimeDelta latency) {
    screenLatency = latency;
  }

  /** {@code lasting} is the lag that the voice will come back to. */
  void onVoicePlayed(TimeDelta lag, TimeDelta lasting, Timestamp now) {
    voice = new Reading(lag.plus(speakerLatency), now);
    TimeDelta earliest =
        lag.atMost(lasting).minus(PICTURE_MAY_LEAD).atLeast(lag.minus(PICTURE_MAY_BRIEFLY_LEAD));
    earliestPicture = new Reading(earliest.plus(speakerLatency), now);
  }

  /** The lag at which the voice leaves the speaker; empty if none is played. */
  public Optional<TimeDelta> voiceLag(Timestamp now) {
    return Optional.ofNullable(voice)
        .filter(last -> STALE.exceeds(now.since(last.at())))
        .map(Reading::lag);
  }

  /** The lag to play the voice at, given the one that it needs for itself. */
  TimeDelta forVoice(TimeDelta needed, Timestamp now) {
    TimeDelta shift = videoLessVoice;
    return shift == null
        ? needed
        : waitFor(video, shift.minus(speakerLatency).minus(PICTURE_MAY_TRAIL), needed, now);
  }

  /**
   * The lag to show video at, given the one that it needs for itself. The voice waits only for the
   * part of that which is {@code lasting}, and so is not stretched for each stall.
   */
  TimeDelta forVideo(TimeDelta needed, TimeDelta lasting, Timestamp now) {
    video = new Reading(lasting.plus(screenLatency), now);
    TimeDelta shift = videoLessVoice;
    return shift == null
        ? needed
        : waitFor(leader.earliestPicture, shift.times(-1).minus(screenLatency), needed, now);
  }

  private static TimeDelta waitFor(
      @Nullable Reading other, TimeDelta shift, TimeDelta needed, Timestamp now) {
    if (other == null || now.since(other.at()).exceeds(STALE)) {
      return needed;
    }
    TimeDelta wait = other.lag().plus(shift).minus(needed);
    // A far longer wait comes of a peer whose sender reports are wrong.
    return wait.exceeds(MAX_WAIT.times(3))
        ? needed
        : needed.plus(wait.atLeast(TimeDelta.ZERO).atMost(MAX_WAIT));
  }
}
