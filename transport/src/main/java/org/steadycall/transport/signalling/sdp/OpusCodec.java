package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.Streams;

/** Opus, which SDP always calls 48 kHz stereo (RFC 7587). We send and ask for mono. */
public record OpusCodec(int payloadType) implements Codec {
  static final OpusCodec OFFERED = new OpusCodec(111);

  static Optional<OpusCodec> in(Sdp.Section section) {
    return section.typesOf("opus/48000/2").mapToObj(OpusCodec::new).findFirst();
  }

  @Override
  public IntStream payloadTypes() {
    return IntStream.of(payloadType);
  }

  @Override
  public List<String> attributes() {
    return List.of(
        "rtpmap:" + payloadType + " opus/48000/2",
        "fmtp:" + payloadType + " minptime=10;useinbandfec=1;usedtx=1");
  }

  @Override
  public List<String> sources(Streams streams) {
    return List.of(
        "msid:" + streams.cname() + " voice",
        "ssrc:" + streams.voice() + " cname:" + streams.cname());
  }
}
