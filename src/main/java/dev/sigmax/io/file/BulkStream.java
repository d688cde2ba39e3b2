package dev.sigmax.io.file;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is made to be read many bytes at a time. */
abstract class BulkStream extends InputStream {
  @Override
  public final int read() throws IOException {
    return oneByteOf(this);
  }

  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  static int oneByteOf(InputStream in) throws IOException {
    byte[] one = new byte[1];
    return in.read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
