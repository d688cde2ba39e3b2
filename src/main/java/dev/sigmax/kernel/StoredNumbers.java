package dev.sigmax.kernel;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Doubles in a stored file: big-endian, as DataOutput writes them, but many at a time. */
public final class StoredNumbers {
  private static final int CHUNK = 1 << 13;

  private StoredNumbers() {}

  /** Writes the first ones. */
  public static void write(DataOutput out, double[] values, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * Math.min(CHUNK, count));
    for (int at = 0; at < count; at += CHUNK) {
      int some = Math.min(CHUNK, count - at);
      bytes.asDoubleBuffer().put(values, at, some);
      out.write(bytes.array(), 0, Double.BYTES * some);
    }
  }

  public static void read(DataInput in, double[] values, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * Math.min(CHUNK, count));
    for (int at = 0; at < count; at += CHUNK) {
      int some = Math.min(CHUNK, count - at);
      in.readFully(bytes.array(), 0, Double.BYTES * some);
      bytes.asDoubleBuffer().get(values, at, some);
    }
  }
}
