package dev.sigmax.io.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** zlib streams, end to end. Java's own reader would stop in silence after the first. */
final class ZlibMembers extends BulkStream {
  private final InputStream packed;
  private final Inflater inflater = new Inflater();
  private final byte[] input = new byte[1 << 16];
  private int filled;

  ZlibMembers(InputStream packed) {
    this.packed = packed;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count = inflater.inflate(into, offset, length);
      while (count == 0 && length > 0) {
        if (!feed()) {
          return -1;
        }
        count = inflater.inflate(into, offset, length);
      }
      return count;
    } catch (DataFormatException e) {
      throw new IOException(e);
    }
  }

  /** False at a proper end. */
  private boolean feed() throws IOException {
    int left = inflater.getRemaining();
    if (left == 0) {
      filled = packed.read(input);
      left = filled;
    }
    if (inflater.needsDictionary() || (left < 0 && !inflater.finished())) {
      throw new EOFException();
    }
    if (left >= 0) {
      if (inflater.finished()) {
        inflater.reset();
      }
      inflater.setInput(input, filled - left, left);
    }
    return left >= 0;
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    packed.close();
  }
}
