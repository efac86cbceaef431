package org.steadycall.transport.sdp;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What an offer and its answer settled, as this end sees it. It has video, voice or both.
 *
 * @param controlling whether this end is ICE's controlling agent
 * @param leftOut the kinds of the peer's sections that we cannot use
 */
public record Agreement(
    Party peer,
    boolean controlling,
    boolean dtlsClient,
    Optional<Track<H264Codec>> video,
    Optional<Track<OpusCodec>> voice,
    FeedbackMode feedbackMode,
    boolean reducedSizeRtcp,
    Streams streams,
    List<String> leftOut) {
  /**
   * One section.
   *
   * @param stampId the id of the stamp's extension, if this section has it
   */
  public record Track<C extends Codec>(C codec, boolean maySend, OptionalInt extensionId) {}

  /** The source that this end's feedback comes from. */
  public int ssrc() {
    return video.isPresent() ? streams.video() : streams.voice();
  }
}
