package org.steadycall.transport.connection.stun;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.zip.CRC32;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.steadycall.transport.wire.MalformedException;
import org.steadycall.transport.wire.Reader;

/** One message. Attributes after MESSAGE-INTEGRITY are not covered by it, and are left out. */
public final class Stun {
  // Of the Binding method. Another method's responses have the same bits set in its own number.
  public static final int REQUEST = 0x0001;
  public static final int SUCCESS = 0x0101;
  public static final int ERROR = 0x0111;

  public static final int USERNAME = 0x0006;
  public static final int ERROR_CODE = 0x0009;
  public static final int XOR_MAPPED_ADDRESS = 0x0020;
  public static final int PRIORITY = 0x0024;
  public static final int USE_CANDIDATE = 0x0025;
  public static final int ICE_CONTROLLED = 0x8029;
  public static final int ICE_CONTROLLING = 0x802A;

  private static final int CLASS_BITS = 0x0110;
  private static final int INTEGRITY = 0x0008;
  private static final int FINGERPRINT = 0x8028;
  private static final int COOKIE = 0x2112A442;
  private static final int FINGERPRINT_MASK = 0x5354554e;
  private static final int HEADER_BYTES = 20;
  private static final int INTEGRITY_BYTES = 24;
  private static final int FINGERPRINT_BYTES = 8;

  /** The 96 bits that tie a response to its request. */
  public record Transaction(int high, long low) {
    public static Transaction random(RandomGenerator random) {
      return new Transaction(random.nextInt(), random.nextLong());
    }
  }

  private final int type;
  private final Transaction transaction;
  private final Map<Integer, byte[]> attributes = new LinkedHashMap<>();
  private byte[] signed = new byte[0];
  private byte[] signature = new byte[0];

  public Stun(int type, Transaction transaction) {
    this.type = type;
    this.transaction = transaction;
  }

  public int type() {
    return type;
  }

  public boolean isSuccess() {
    return (type & CLASS_BITS) == (SUCCESS & CLASS_BITS);
  }

  /** Such as 401; empty unless this is an error response. */
  public OptionalInt errorCode() {
    byte[] code = attributes.get(ERROR_CODE);
    return (type & CLASS_BITS) == CLASS_BITS && code != null && code.length >= 4
        ? OptionalInt.of((code[2] & 7) * 100 + (code[3] & 0xff))
        : OptionalInt.empty();
  }

  public Transaction transaction() {
    return transaction;
  }

  public Optional<byte[]> get(int attribute) {
    return Optional.ofNullable(attributes.get(attribute));
  }

  public Stun with(int attribute, byte[] value) {
    attributes.put(attribute, value);
    return this;
  }

  public Stun with(int attribute, int value) {
    return with(attribute, ByteBuffer.allocate(4).putInt(value).array());
  }

  /** In the form of XOR-MAPPED-ADDRESS. */
  public Stun with(int attribute, InetSocketAddress address) {
    byte[] ip = masked(address.getAddress().getAddress());
    return with(
        attribute,
        ByteBuffer.allocate(4 + ip.length)
            .putShort((short) (ip.length == 4 ? 1 : 2))
            .putShort((short) (address.getPort() ^ (COOKIE >>> 16)))
            .put(ip)
            .array());
  }

  /** Reads an attribute that has the form of XOR-MAPPED-ADDRESS. */
  public InetSocketAddress address(int attribute) throws MalformedException {
    return address(attribute, true);
  }

  /** Reads an attribute that has the form of MAPPED-ADDRESS. */
  public InetSocketAddress plainAddress(int attribute) throws MalformedException {
    return address(attribute, false);
  }

  private InetSocketAddress address(int attribute, boolean isMasked) throws MalformedException {
    var in = new Reader(get(attribute).orElse(new byte[0]));
    int family = in.u16() & 0xff;
    int port = in.u16() ^ (isMasked ? COOKIE >>> 16 : 0);
    byte[] ip = in.take(family == 1 ? 4 : 16);
    try {
      return new InetSocketAddress(InetAddress.getByAddress(isMasked ? masked(ip) : ip), port);
    } catch (UnknownHostException e) {
      throw new IllegalStateException("Four or sixteen bytes are an address.", e);
    }
  }

  private byte[] masked(byte[] ip) {
    ByteBuffer mask =
        ByteBuffer.allocate(16)
            .putInt(COOKIE)
            .putInt(transaction.high())
            .putLong(transaction.low());
    for (int i = 0; i < ip.length; i++) {
      ip[i] ^= mask.get(i);
    }
    return ip;
  }

  public static Stun parse(byte[] data) throws MalformedException {
    var in = new Reader(data);
    int type = in.u16();
    if (in.u16() != data.length - HEADER_BYTES || in.i32() != COOKIE) {
      throw new MalformedException("not STUN");
    }
    var message = new Stun(type, new Transaction(in.i32(), in.i64()));
    while (in.remaining() > 0) {
      int start = in.position();
      int attribute = in.u16();
      byte[] value = in.take(in.u16());
      in.skip(-value.length & 3);
      if (attribute == FINGERPRINT && !Arrays.equals(value, checksum(data, start))) {
        throw new MalformedException("a wrong STUN fingerprint");
      }
      if (message.signed.length > 0) {
        continue;
      }
      if (attribute == INTEGRITY) {
        message.signed = Arrays.copyOf(data, start);
        message.signature = value;
      } else {
        message.attributes.putIfAbsent(attribute, value);
      }
    }
    return message;
  }

  /** Whether a parsed message was signed with this key. ICE's key is its password. */
  public boolean isSignedWith(byte[] key) {
    return signed.length > 0 && MessageDigest.isEqual(signature, sign(signed, key));
  }

  /** The message, ending in MESSAGE-INTEGRITY unless the key is empty, and then FINGERPRINT. */
  public byte[] encode(byte[] key) {
    int most = attributes.values().stream().mapToInt(value -> 4 + value.length + 3).sum();
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + most + INTEGRITY_BYTES + FINGERPRINT_BYTES);
    out.putShort((short) type)
        .putShort((short) 0)
        .putInt(COOKIE)
        .putInt(transaction.high())
        .putLong(transaction.low());
    attributes.forEach((attribute, value) -> put(out, attribute, value));
    if (key.length > 0) {
      put(out, INTEGRITY, sign(Arrays.copyOf(out.array(), out.position()), key));
    }
    out.putShort(2, (short) (out.position() + FINGERPRINT_BYTES - HEADER_BYTES));
    put(out, FINGERPRINT, checksum(out.array(), out.position()));
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void put(ByteBuffer out, int attribute, byte[] value) {
    out.putShort((short) attribute).putShort((short) value.length).put(value);
    out.position(out.position() + (-value.length & 3));
  }

  /** The length in the header counts as if the message ended with the signature (section 14.5). */
  private static byte[] sign(byte[] prefix, byte[] key) {
    ByteBuffer.wrap(prefix).putShort(2, (short) (prefix.length + INTEGRITY_BYTES - HEADER_BYTES));
    try {
      var mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(key, "HmacSHA1"));
      return mac.doFinal(prefix);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java platform has HMAC-SHA1.", e);
    }
  }

  private static byte[] checksum(byte[] data, int length) {
    var crc = new CRC32();
    crc.update(data, 0, length);
    return ByteBuffer.allocate(4).putInt((int) crc.getValue() ^ FINGERPRINT_MASK).array();
  }
}
