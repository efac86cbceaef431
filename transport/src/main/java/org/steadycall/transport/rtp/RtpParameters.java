package org.steadycall.transport.rtp;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.repair.FecScheme;

/**
 * What the two ends have negotiated for their RTP session. It has video, voice or both.
 *
 * @param fecScheme of the video, if it has a payload type for FEC
 * @param reducedSizeRtcp whether feedback may go without a report in front (RFC 5506)
 * @param playoutDelayId of the video's playout delay extension, if the peer reads it
 * @param presenter the second video track, if both ends have it
 */
public record RtpParameters(
    Optional<Track> video,
    Optional<Track> voice,
    FecScheme fecScheme,
    FeedbackMode feedbackMode,
    boolean reducedSizeRtcp,
    OptionalInt playoutDelayId,
    LocalSsrcs ssrcs,
    Optional<Presenter> presenter) {
  /** It has the first track's format, so its packets are known by their sources. */
  public record Presenter(boolean maySend, Set<Integer> peerSsrcs) {}

  public RtpParameters(
      Optional<Track> video,
      Optional<Track> voice,
      FecScheme fecScheme,
      FeedbackMode feedbackMode,
      boolean reducedSizeRtcp,
      OptionalInt playoutDelayId,
      LocalSsrcs ssrcs) {
    this(
        video,
        voice,
        fecScheme,
        feedbackMode,
        reducedSizeRtcp,
        playoutDelayId,
        ssrcs,
        Optional.empty());
  }

  /**
   * One kind of media.
   *
   * @param fecPayloadType of FEC for video, and of RED for voice
   * @param extensionId of the feedback mode's header extension, if this track has it
   * @param aliases other payload types that the peer may send, each with the one that it stands for
   */
  public record Track(
      int payloadType,
      OptionalInt rtxPayloadType,
      OptionalInt fecPayloadType,
      boolean maySend,
      OptionalInt extensionId,
      Map<Integer, Integer> aliases) {
    public Track(
        int payloadType,
        OptionalInt rtxPayloadType,
        OptionalInt fecPayloadType,
        boolean maySend,
        OptionalInt extensionId) {
      this(payloadType, rtxPayloadType, fecPayloadType, maySend, extensionId, Map.of());
    }
  }

  /** The source that this end's feedback comes from. */
  public int ssrc() {
    return video.isPresent() ? ssrcs.video() : ssrcs.voice();
  }
}
