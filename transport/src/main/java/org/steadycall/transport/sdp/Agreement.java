package org.steadycall.transport.sdp;

import java.util.OptionalInt;

/**
 * What an offer and its answer settled, as this end sees it.
 *
 * @param controlling whether this end is ICE's controlling agent
 * @param dcccExtension the id of the DCCC header extension, if the peer has it
 */
public record Agreement(
    Party peer,
    boolean controlling,
    boolean dtlsClient,
    H264Codec codec,
    boolean maySend,
    OptionalInt dcccExtension,
    boolean reducedSizeRtcp,
    Streams streams) {}
