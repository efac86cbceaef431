package org.steadycall.transport.rtp.h264;

import java.io.ByteArrayOutputStream;
import org.steadycall.congestion.units.TimeDelta;
import org.steadycall.transport.events.ReceivedFrame;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** Joins the payloads of one frame into an access unit. */
public final class Depacketizer {
  private static final byte[] START_CODE = {0, 0, 0, 1};

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private boolean inFragments;
  private boolean hasIdr;

  /** Adds the next payload. An empty one, as from a packet of padding, adds nothing. */
  public void add(byte[] payload) throws MalformedException {
    if (payload.length == 0) {
      return;
    }
    var in = new Reader(payload);
    int header = in.u8();
    if (Nal.type(header) == Nal.FU_A) {
      int fragment = in.u8();
      if ((fragment & Nal.FU_START) != 0) {
        startUnit(Nal.retyped(header, Nal.type(fragment)));
      } else if (!inFragments) {
        throw new MalformedException("a fragment with no start");
      }
      inFragments = (fragment & Nal.FU_END) == 0;
      out.write(payload, 2, in.remaining());
    } else if (Nal.type(header) == Nal.STAP_A) {
      while (in.remaining() > 0) {
        Reader unit = in.slice(in.u16());
        startUnit(unit.u8());
        out.write(payload, unit.position(), unit.remaining());
      }
    } else {
      startUnit(header);
      out.write(payload, 1, in.remaining());
    }
  }

  /** The frame in Annex B form. */
  public ReceivedFrame finish(TimeDelta position) throws MalformedException {
    requireWholeUnit();
    return new ReceivedFrame(out.toByteArray(), hasIdr, position);
  }

  /** Whether a decoder could start here: the payload leads with an SPS. */
  static boolean startsKeyframe(byte[] payload) {
    if (payload.length == 0 || Nal.type(payload[0]) != Nal.STAP_A) {
      return payload.length > 0 && Nal.type(payload[0]) == Nal.SPS;
    }
    try {
      var in = new Reader(payload);
      in.skip(1);
      int type;
      do {
        type = Nal.type(in.slice(in.u16()).u8());
      } while (type == Nal.DELIMITER || type == Nal.SEI);
      return type == Nal.SPS;
    } catch (MalformedException e) {
      return false;
    }
  }

  private void startUnit(int header) throws MalformedException {
    requireWholeUnit();
    int type = Nal.type(header);
    if (type == 0 || type >= Nal.STAP_A) {
      throw new MalformedException("a unit type that this mode does not allow");
    }
    hasIdr |= type == Nal.IDR;
    out.writeBytes(START_CODE);
    out.write(header);
  }

  private void requireWholeUnit() throws MalformedException {
    if (inFragments) {
      throw new MalformedException("fragments with no end");
    }
  }
}
