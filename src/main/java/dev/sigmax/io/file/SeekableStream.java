package dev.sigmax.io.file;

import java.io.EOFException;
import java.io.IOException;
import org.apache.hadoop.fs.FSInputStream;

/** A file of a known length, in which a seek costs nothing until the next read. */
abstract class SeekableStream extends FSInputStream {
  private final long size;
  private long position;

  SeekableStream(long size) {
    this.size = size;
  }

  /** It is asked for at least one byte, and for none past the end. */
  abstract int readAt(long place, byte[] into, int offset, int wanted) throws IOException;

  @Override
  public final int read() throws IOException {
    return BulkStream.oneByteOf(this);
  }

  @Override
  public final int read(byte[] into, int offset, int wanted) throws IOException {
    if (wanted == 0 || position >= size) {
      return wanted == 0 ? 0 : -1;
    }
    int count = readAt(position, into, offset, (int) Math.min(wanted, size - position));
    position += Math.max(0, count);
    return count;
  }

  @Override
  public final void seek(long wanted) throws IOException {
    if (wanted < 0 || wanted > size) {
      throw new EOFException("The place is outside the file.");
    }
    position = wanted;
  }

  @Override
  public final long getPos() {
    return position;
  }

  @Override
  public final boolean seekToNewSource(long wanted) {
    return false;
  }
}
