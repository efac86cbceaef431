package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.steadycall.transport.connection.Connection;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.connection.ice.IceAgent;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.identity.Identity;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.repair.FecScheme;

/**
 * What an offer and its answer settled, as this end sees it. It has video, voice or both.
 *
 * @param controlling whether this end is ICE's controlling agent
 * @param playoutDelayId the id of the video's playout delay extension, if the peer has it
 * @param leftOut the kinds of the peer's sections that we cannot use
 */
public record NegotiatedSession(
    TransportDescription peer,
    boolean controlling,
    boolean dtlsClient,
    Optional<Track<H264Codec>> video,
    Optional<Track<OpusCodec>> voice,
    Optional<RtpParameters.Presenter> presenter,
    FeedbackMode feedbackMode,
    boolean reducedSizeRtcp,
    OptionalInt playoutDelayId,
    DataChannels.Setup data,
    boolean joinsGroups,
    LocalSsrcs ssrcs,
    List<String> leftOut) {
  /**
   * One section.
   *
   * @param extensionId the id of the feedback mode's header extension, if this section has it
   */
  public record Track<C extends Codec>(C codec, boolean maySend, OptionalInt extensionId) {
    private RtpParameters.Track rtp(
        OptionalInt rtx, OptionalInt fec, Map<Integer, Integer> aliases) {
      return new RtpParameters.Track(codec.payloadType(), rtx, fec, maySend, extensionId, aliases);
    }
  }

  /** What a connection to the peer starts from. */
  public Connection.Setup connection(
      IceAgent.Side self, Identity identity, boolean clockFromServer, RandomGenerator random) {
    return new Connection.Setup(
        self,
        peer.ice(),
        controlling,
        identity,
        dtlsClient,
        rtp(),
        data,
        media(),
        clockFromServer,
        random);
  }

  private RtpParameters rtp() {
    return new RtpParameters(
        video.map(
            track ->
                track.rtp(
                    track.codec().rtxPayloadType(),
                    track.codec().fec().stream().mapToInt(FecFormat::payloadType).findFirst(),
                    track.codec().aliases())),
        voice.map(
            track -> track.rtp(OptionalInt.empty(), track.codec().redPayloadType(), Map.of())),
        video
            .flatMap(track -> track.codec().fec().stream().findFirst())
            .map(FecFormat::scheme)
            .orElse(FecScheme.FLEXFEC),
        feedbackMode,
        reducedSizeRtcp,
        playoutDelayId,
        ssrcs,
        presenter);
  }

  private CallListener.Media media() {
    CallListener.Video profile =
        video
            .filter(Track::maySend)
            .map(track -> track.codec().toSend())
            .orElse(CallListener.Video.NONE);
    return new CallListener.Media(
        profile,
        video.map(track -> track.codec().level().macroblocks()).orElse(0),
        voice.filter(Track::maySend).isPresent(),
        presenter.filter(RtpParameters.Presenter::maySend).isPresent(),
        leftOut,
        peer.who(),
        joinsGroups);
  }
}
