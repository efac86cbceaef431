package org.steadycall.transport.rtp.repair;

/** Arithmetic on bytes, in GF(2^8) with the polynomial of RFC 8681. To add is to XOR. */
final class GaloisField {
  private static final int SIZE = 256;
  private static final int POLYNOMIAL = 0x11d;
  private static final byte[][] PRODUCTS = new byte[SIZE][SIZE];
  private static final int[] INVERSES = new int[SIZE];

  static {
    for (int a = 1; a < SIZE; a++) {
      for (int b = 1; b < SIZE; b++) {
        int doubled = (PRODUCTS[a][b >> 1] & 0xff) << 1;
        int product = (doubled >= SIZE ? doubled ^ POLYNOMIAL : doubled) ^ ((b & 1) * a);
        PRODUCTS[a][b] = (byte) product;
        if (product == 1) {
          INVERSES[a] = b;
        }
      }
    }
  }

  private GaloisField() {}

  static int times(int a, int b) {
    return PRODUCTS[a][b] & 0xff;
  }

  static int inverse(int a) {
    return INVERSES[a];
  }

  /** Adds a multiple of {@code term} to {@code sum}, which must be at least as long. */
  static void addMultiple(byte[] sum, int factor, byte[] term) {
    byte[] products = PRODUCTS[factor];
    for (int i = 0; i < term.length; i++) {
      sum[i] ^= products[term[i] & 0xff];
    }
  }
}
