package org.steadycall.media.playout;

import static org.steadycall.congestion.units.TimeDelta.millis;

import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.media.sound.Pcm;

/**
 * Counts the sound that is played, and how much of it is made up for sound that was lost or late. A
 * silent sender sends little, and the gaps that this leaves are not counted as made up.
 * Thread-safe.
 */
public final class VoiceMeter {
  /** Even a silent sender sends a packet every 400 ms, so a longer gap is an outage. */
  private static final long OUTAGE_SAMPLES = Pcm.samples(millis(500));

  private long heard;
  private long played;
  private long concealed;
  private long gap;
  private boolean inSilence = true;
  private boolean expected = true;

  /** {@code silent} is whether the sender may send nothing after this packet. */
  synchronized void onPacket(int samples, boolean silent) {
    heard += samples;
    played += samples;
    gap = 0;
    inSilence = silent;
  }

  /** A frame is played for which there is no packet. */
  synchronized void onGap() {
    gap += Pcm.FRAME;
    played += Pcm.FRAME;
    concealed += expected && (!inSilence || isInOutage()) ? Pcm.FRAME : 0;
  }

  /** Whether the sender says that it has a voice to send. */
  public synchronized void setExpected(boolean expected) {
    this.expected = expected;
  }

  /** How much has been played from packets. */
  public synchronized TimeDelta heard() {
    return Pcm.time(heard);
  }

  public synchronized TimeDelta played() {
    return Pcm.time(played);
  }

  public synchronized TimeDelta concealed() {
    return Pcm.time(concealed);
  }

  public synchronized boolean isInOutage() {
    return gap > OUTAGE_SAMPLES;
  }
}
