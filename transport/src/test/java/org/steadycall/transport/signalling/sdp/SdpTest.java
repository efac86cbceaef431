package org.steadycall.transport.signalling.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.steadycall.congestion.units.TimeDelta.millis;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steadycall.transport.connection.data.DataChannels;
import org.steadycall.transport.connection.ice.Candidate;
import org.steadycall.transport.events.CallListener;
import org.steadycall.transport.identity.Fingerprint;
import org.steadycall.transport.rtp.LocalSsrcs;
import org.steadycall.transport.rtp.RtpParameters;
import org.steadycall.transport.rtp.feedback.FeedbackMode;
import org.steadycall.transport.rtp.packet.PlayoutDelay;
import org.steadycall.transport.rtp.repair.FecScheme;

@SuppressWarnings("AddressSelection") // The address is a literal on purpose.
class SdpTest {
  private static final List<FecFormat> SLIDING = List.of(new FecFormat(101, FecScheme.SLIDING));

  private static final Random RANDOM = new Random(1);
  private static final LocalSsrcs STREAMS = LocalSsrcs.random(RANDOM);
  private static final Fingerprint THEIRS = Fingerprint.of(new byte[] {1});
  private static final TransportDescription SELF = Samples.party(RANDOM);

  /**
   * As a browser might write it: LF alone, a fingerprint for the session, and more than we take.
   */
  private static final String FOREIGN =
      """
      v=0
      o=- 1 1 IN IP4 0.0.0.0
      a=fingerprint:%s
      a=group:BUNDLE a v d
      a=x-unknown:1
      m=audio 9 UDP/TLS/RTP/SAVPF 111
      a=mid:a
      a=ice-ufrag:abcd
      a=ice-pwd:0123456789012345678901
      a=setup:actpass
      a=rtcp-mux
      a=candidate:1 1 udp 9 1f47.local 5001 typ host
      a=candidate:2 1 tcp 8 127.0.0.1 9 typ host tcptype active
      a=candidate:3 1 udp 7 224.0.0.1 5002 typ host
      a=candidate:4 1 UDP 6 ::1 5003 typ host generation 0
      m=video 0 UDP/TLS/RTP/SAVPF 100 101 102 103
      a=mid:v
      a=bundle-only
      a=sendonly
      a=rtpmap:100 VP8/90000
      a=rtpmap:101 H264/90000
      a=fmtp:101 profile-level-id=42e01f
      a=rtpmap:102 h264/90000
      a=fmtp:102 profile-level-id=42E01F; packetization-mode=1
      a=rtpmap:103 rtx/90000
      a=fmtp:103 apt=102
      m=application 9 UDP/DTLS/SCTP webrtc-datachannel
      a=mid:d
      """
          .formatted(THEIRS.toSdp());

  @Test
  void twoSteadycallsAgreeOnHighProfileRtxAndDccc() throws Exception {
    RemoteDescription offer = RemoteDescription.parse(LocalDescription.offer(SELF, STREAMS));
    NegotiatedSession callee = offer.asOffer(STREAMS);
    NegotiatedSession caller =
        RemoteDescription.parse(LocalDescription.answer(offer, SELF, callee)).asAnswer(STREAMS);
    var video =
        Optional.of(
            new NegotiatedSession.Track<>(
                new H264Codec(
                    96,
                    OptionalInt.of(97),
                    SLIDING,
                    "640c",
                    H264Level.OURS,
                    Optional.of(
                        new H264Codec(
                            98,
                            OptionalInt.of(99),
                            SLIDING,
                            "42e0",
                            H264Level.OURS,
                            Optional.empty()))),
                true,
                OptionalInt.of(1)));
    var voice =
        Optional.of(new NegotiatedSession.Track<>(OpusCodec.OFFERED, true, OptionalInt.of(1)));
    LocalSsrcs second = STREAMS.ofPresenter();
    var presenter =
        Optional.of(new RtpParameters.Presenter(true, Set.of(second.video(), second.rtx())));
    assertThat(caller)
        .isEqualTo(
            new NegotiatedSession(
                SELF,
                true,
                false,
                video,
                voice,
                presenter,
                FeedbackMode.DCCC,
                true,
                OptionalInt.empty(),
                new DataChannels.Setup(true, false),
                true,
                STREAMS,
                List.of()));
    assertThat(callee)
        .isEqualTo(
            new NegotiatedSession(
                SELF,
                false,
                true,
                video,
                voice,
                presenter,
                FeedbackMode.DCCC,
                true,
                OptionalInt.empty(),
                new DataChannels.Setup(false, false),
                true,
                STREAMS,
                List.of()));
  }

  private static String answerTo(String offer) throws Exception {
    RemoteDescription read = RemoteDescription.parse(offer);
    return LocalDescription.answer(read, SELF, read.asOffer(STREAMS));
  }

  private static String withOpus(String offer) {
    return offer.replace("a=mid:a\n", "a=mid:a\na=rtpmap:111 OPUS/48000/2\n");
  }

  @ParameterizedTest
  @CsvSource({"4d001f, MAIN", "4de01f, CONSTRAINED_BASELINE", "f4001f, HIGH", "64001f, HIGH"})
  void thePeerIsSentTheBestProfileThatItDecodes(String profile, CallListener.Video sent)
      throws Exception {
    String offer =
        FOREIGN.replace(
            "a=fmtp:101 profile-level-id=42e01f",
            "a=fmtp:101 packetization-mode=1;profile-level-id=" + profile);
    assertThat(
            RemoteDescription.parse(offer).asOffer(STREAMS).video().orElseThrow().codec().toSend())
        .isEqualTo(sent);
  }

  @Test
  void aReceiversRoundTripIsAgreedToOnlyIfItIsOffered() throws Exception {
    String offer =
        FOREIGN.replace("a=sendonly", "a=recvonly\na=rtcp-xr:stat-summary=loss rcvr-rtt=all:80");

    assertThat(answerTo(offer).lines()).contains("a=rtcp-xr:rcvr-rtt=all");
    assertThat(answerTo(FOREIGN)).doesNotContain("rtcp-xr");
  }

  @Test
  void aPeerThatKnowsOnlyFlexFecGetsThat() throws Exception {
    String offer = LocalDescription.offer(SELF, STREAMS).replace("x-steadycall-fec", "x-unknown");
    assertThat(answerTo(offer))
        .contains("a=rtpmap:100 flexfec-03/90000")
        .doesNotContain("a=rtpmap:101");
  }

  @Test
  void aBrowserThatDecodesHighAndEncodesOnlyBaselineIsAnsweredWithBoth() throws Exception {
    String offer =
        FOREIGN.replace(
            "a=fmtp:101 profile-level-id=42e01f",
            "a=fmtp:101 profile-level-id=640c1f;packetization-mode=1");

    assertThat(answerTo(offer).lines())
        .containsSubsequence(
            "m=video 9 UDP/TLS/RTP/SAVPF 101 102 103",
            "a=fmtp:101 packetization-mode=1;profile-level-id=640c1f",
            "a=fmtp:102 packetization-mode=1;profile-level-id=42e01f");
    assertThat(
            RemoteDescription.parse(offer).asOffer(STREAMS).video().orElseThrow().codec().aliases())
        .containsEntry(102, 101);
  }

  @ParameterizedTest
  @CsvSource({
    "42e00d, 396",
    "42e01e, 1350",
    "42e01f, 3600",
    "42e01f;max-fs=8192, 3600",
    "42e01f;max-fs=8192;max-mbps=245760, 8192",
    "42e0ff, 36864"
  })
  void thePeersLevelLimitsThePicture(String parameters, int macroblocks) throws Exception {
    NegotiatedSession agreed =
        RemoteDescription.parse(FOREIGN.replace("42E01F", parameters)).asOffer(STREAMS);
    assertThat(agreed.video().orElseThrow().codec().level().macroblocks()).isEqualTo(macroblocks);
  }

  @Test
  void aBrowserThatOffersItIsToldItsPlayoutDelay() throws Exception {
    String extension = "a=extmap:5 " + PlayoutDelay.URI;
    assertThat(answerTo(FOREIGN)).doesNotContain(PlayoutDelay.URI);
    assertThat(answerTo(FOREIGN.replace("a=sendonly", extension)).lines())
        .containsSubsequence("a=mid:v", extension, "a=mid:d");
    assertThat(new PlayoutDelay(millis(10), millis(2580)).encode())
        .asHexString()
        .isEqualTo("001102");
  }

  @Test
  void onlyOurOwnGuestPageIsGivenADataChannel() throws Exception {
    String offer = FOREIGN.replaceFirst("a=group:BUNDLE.*", "a=group:BUNDLE a v d");
    assertThat(answerTo(offer)).contains("m=application 0 ");
    assertThat(answerTo(offer.replace("a=group:", "a=steadycall-guest:\na=group:")).lines())
        .containsSubsequence(
            "a=group:BUNDLE v d",
            "m=application 9 UDP/DTLS/SCTP webrtc-datachannel",
            "a=sctp-port:5000");
  }

  @Test
  void aBrowserGetsVoiceVideoAndTransportWideFeedback() throws Exception {
    String stamp = "a=extmap:3 " + FeedbackMode.TRANSPORT_WIDE.uri();
    assertThat(answerTo(withOpus(FOREIGN).replace("a=sendonly", stamp)).lines())
        .containsSubsequence(
            "a=group:BUNDLE a v",
            "m=audio 9 UDP/TLS/RTP/SAVPF 111",
            "a=fmtp:111 minptime=10;useinbandfec=1;usedtx=1;sprop-stereo=1",
            "m=video 9 UDP/TLS/RTP/SAVPF 102 103",
            stamp,
            "a=rtcp-fb:102 transport-cc")
        .doesNotContain("a=rtcp-fb:111 transport-cc");
  }

  @ParameterizedTest
  @CsvSource({"111/111, 111 63", "111/111/111, 111 63", "111/0, 111", "11/11, 111"})
  void redIsTakenOnlyIfAllItsBlocksAreOpus(String blocks, String types) throws Exception {
    String offer =
        LocalDescription.offer(SELF, STREAMS).replace("a=fmtp:63 111/111", "a=fmtp:63 " + blocks);
    assertThat(answerTo(offer).lines()).contains("m=audio 9 UDP/TLS/RTP/SAVPF " + types);
  }

  @Test
  void withNoH264TheCallIsVoiceOnly() throws Exception {
    String offer = withOpus(FOREIGN).replace("h264", "VP9");
    assertThat(RemoteDescription.parse(offer).asOffer(STREAMS).leftOut())
        .containsExactly("video", "application");
    assertThat(answerTo(offer).lines())
        .containsSubsequence(
            "a=group:BUNDLE a",
            "m=audio 9 UDP/TLS/RTP/SAVPF 111",
            "m=video 0 UDP/TLS/RTP/SAVPF 100",
            "c=IN IP4 0.0.0.0");
  }

  @Test
  void voiceOnATransportOfItsOwnIsTurnedDown() throws Exception {
    assertThat(
            answerTo(
                LocalDescription.offer(SELF, STREAMS).replace("a=group:BUNDLE 0 1 2 3\r\n", "")))
        .contains("m=video 9 ", "m=audio 0 ")
        .doesNotContain("BUNDLE");
  }

  @Test
  void anAnswerWithNoSoundStillMakesAVideoCall() throws Exception {
    String answer = answerTo(LocalDescription.offer(SELF, STREAMS).replace("opus", "other"));
    NegotiatedSession agreed = RemoteDescription.parse(answer).asAnswer(STREAMS);
    assertThat(agreed.video()).isPresent();
    assertThat(agreed.voice()).isEmpty();
  }

  @Test
  void aForeignOfferIsReadForWhatWeCanUse() throws Exception {
    NegotiatedSession agreed = RemoteDescription.parse(FOREIGN).asOffer(STREAMS);
    assertThat(agreed.video())
        .contains(
            new NegotiatedSession.Track<>(
                new H264Codec(
                    102,
                    OptionalInt.of(103),
                    List.of(),
                    "42e0",
                    new H264Level(31, false, 3600),
                    Optional.empty()),
                false,
                OptionalInt.empty()));
    assertThat(agreed.peer().who().key()).isEqualTo(THEIRS);
    assertThat(agreed.peer().ice().candidates())
        .containsExactly(new Candidate(new InetSocketAddress("::1", 5003), 6, Candidate.Type.HOST));
    assertThat(agreed.feedbackMode()).isEqualTo(FeedbackMode.NONE);
    assertThat(agreed.leftOut()).containsExactly("audio", "application");
  }

  @Test
  void theAnswerRejectsOtherSectionsInPlaceAndStatesAllOfH264() throws Exception {
    RemoteDescription offer = RemoteDescription.parse(FOREIGN);
    String answer = LocalDescription.answer(offer, SELF, offer.asOffer(STREAMS));
    assertThat(answer).doesNotContainPattern("[^\r]\n").doesNotContain("extmap");
    assertThat(answer.lines())
        .containsSubsequence(
            "a=group:BUNDLE v",
            "m=audio 0 UDP/TLS/RTP/SAVPF 111",
            "c=IN IP4 0.0.0.0",
            "a=mid:a",
            "m=video 9 UDP/TLS/RTP/SAVPF 102 103",
            "a=setup:active",
            "a=fmtp:102 packetization-mode=1;profile-level-id=42e01f",
            "a=recvonly",
            "m=application 0 UDP/DTLS/SCTP webrtc-datachannel",
            "c=IN IP4 0.0.0.0",
            "a=mid:d");
  }

  @Test
  void whatCannotBeUsedSaysWhy() {
    assertThatThrownBy(() -> RemoteDescription.parse("hello")).hasMessageContaining("v=0");
    assertThatThrownBy(() -> RemoteDescription.parse(FOREIGN.replace("sha-256", "md5")))
        .hasMessageContaining("fingerprint");
    assertThatThrownBy(() -> RemoteDescription.parse(FOREIGN.replace("h264", "VP9")))
        .isInstanceOf(RemoteDescription.NoMediaException.class);
  }
}
