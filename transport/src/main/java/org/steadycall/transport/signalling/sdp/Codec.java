package org.steadycall.transport.signalling.sdp;

import java.util.List;
import java.util.stream.IntStream;
import org.steadycall.transport.rtp.LocalSsrcs;

/** A format, under the payload types that one section gives it. */
public sealed interface Codec permits H264Codec, OpusCodec {
  int payloadType();

  /** Its own, and those of the formats that repair it. */
  IntStream payloadTypes();

  List<String> attributes();

  /** The lines that name the sources which send it. */
  List<String> sources(LocalSsrcs ssrcs);
}
