package dev.sigmax.io.array;

import dev.sigmax.io.scan.Fault;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;

/** The numbers of a stored array. In a packed file they can only be read forwards. */
final class ArrayStream implements Closeable {
  private static final int BUFFER_BYTES = 1 << 17;

  private final StoredArray array;
  private final InputStream in;
  private final ByteBuffer buffer;
  private final long total;
  private long position;

  /** For {@link #get}: some numbers read ahead, and the index of the first. */
  private final double[] ahead = new double[1 << 12];

  private long aheadFirst;
  private int aheadCount;

  ArrayStream(StoredArray array, Configuration hadoop) throws IOException {
    this.array = array;
    this.total = array.elements() * array.parts;
    this.buffer =
        ByteBuffer.allocate(BUFFER_BYTES)
            .order(array.bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    this.in = array.file.openUnpacked(hadoop);
  }

  /** Fills the start of an array with consecutive numbers. */
  void read(long first, int count, double[] out) throws IOException {
    int size = array.type.bytes;
    try {
      moveTo(array.dataStart + first * size);
      for (int done = 0; done < count; ) {
        int some = Math.min(count - done, BUFFER_BYTES / size);
        if (in.readNBytes(buffer.array(), 0, some * size) < some * size) {
          throw new EOFException();
        }
        array.type.decode(buffer, some, out, done);
        done += some;
      }
    } catch (EOFException e) {
      throw array.isPacked() ? Fault.damagedPacking() : e;
    }
    position += (long) count * size;
    // A decoder checks its sum only at the very end.
    if (array.isPacked() && first + count == total && in.read() >= 0) {
      throw new Fault("the file goes on after its array. Copy or write it again.");
    }
  }

  private void moveTo(long wanted) throws IOException {
    if (in instanceof FSDataInputStream seekable) {
      array.file.seek(seekable, wanted);
    } else {
      in.skipNBytes(wanted - position);
    }
    position = wanted;
  }

  /** One number, for a reader whose index never goes down. */
  double get(long index) throws IOException {
    if (index >= aheadFirst + aheadCount) {
      aheadFirst = index;
      aheadCount = (int) Math.min(ahead.length, total - index);
      read(index, aheadCount, ahead);
    }
    return ahead[(int) (index - aheadFirst)];
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
