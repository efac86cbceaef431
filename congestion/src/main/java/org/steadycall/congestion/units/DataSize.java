package org.steadycall.congestion.units;

/** An amount of data. */
public record DataSize(long bytes) implements Comparable<DataSize> {
  public static final DataSize ZERO = new DataSize(0);

  public static DataSize bytes(long bytes) {
    return new DataSize(bytes);
  }

  public DataSize plus(DataSize other) {
    return new DataSize(bytes + other.bytes);
  }

  public DataSize minus(DataSize other) {
    return new DataSize(bytes - other.bytes);
  }

  /** The rate that moves this much in {@code time}, which must not be zero. */
  public DataRate per(TimeDelta time) {
    return new DataRate(bytes * 8.0 / time.toSeconds());
  }

  /** The time that this much takes at {@code rate}, which must not be zero. */
  public TimeDelta at(DataRate rate) {
    return TimeDelta.seconds(bytes * 8.0 / rate.bitsPerSecond());
  }

  public boolean exceeds(DataSize other) {
    return bytes > other.bytes;
  }

  @Override
  public int compareTo(DataSize other) {
    return Long.compare(bytes, other.bytes);
  }

  @Override
  public String toString() {
    return bytes + " bytes";
  }
}
