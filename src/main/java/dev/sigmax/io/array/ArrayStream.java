package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.Split;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** The numbers of a stored array. In a packed file they can only be read forwards. */
final class ArrayStream implements Closeable {
  private static final int BUFFER_BYTES = 1 << 17;

  private final StoredArray array;
  private final InputStream in;
  private final ByteBuffer buffer;
  private final long total;
  private long position;
  private @Nullable MemberSum sum;
  private boolean ownsEnd;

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

  /** For a split, which checks its own part of an archive's member. See {@link #finish}. */
  ArrayStream(StoredArray array, Split<?> split, Configuration hadoop) throws IOException {
    this(array, hadoop);
    this.ownsEnd = split.end == split.layout.units();
    if (array.file.storedChecksum().isPresent()) {
      sum =
          new MemberSum(
              array.file,
              split.start == 0 ? 0 : placeOf(split.start, split),
              placeOf(split.end, split));
    }
  }

  /** As far into the data as the unit is into its layout. */
  private long placeOf(long unit, Split<?> split) {
    BigInteger numbers =
        BigInteger.valueOf(total)
            .multiply(BigInteger.valueOf(unit))
            .divide(BigInteger.valueOf(split.layout.units()));
    return array.dataStart + numbers.longValue() * array.type.bytes;
  }

  /**
   * After a split's last number: its share of the checksum, or 0 where a decoder has checked that.
   */
  int finish() throws IOException {
    if (sum != null) {
      return sum.finish((FSDataInputStream) in);
    }
    if (ownsEnd && array.isCompressed()) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return 0;
  }

  /** Fills the start of an array with consecutive numbers. */
  void read(long first, int count, double[] out) throws IOException {
    int size = array.type.bytes;
    try {
      if (sum != null) {
        sum.readUpTo(array.dataStart, (FSDataInputStream) in);
      }
      moveTo(array.dataStart + first * size);
      for (int done = 0; done < count; ) {
        int some = Math.min(count - done, BUFFER_BYTES / size);
        if (in.readNBytes(buffer.array(), 0, some * size) < some * size) {
          throw new EOFException();
        }
        if (sum != null) {
          sum.offer(position + (long) done * size, buffer.array(), some * size);
        }
        array.type.decode(buffer, some, out, done);
        done += some;
      }
    } catch (EOFException e) {
      throw array.isCompressed() ? Fault.damagedCompression() : e;
    }
    position += (long) count * size;
    // A decoder checks its sum only at the very end.
    if (array.isCompressed() && first + count == total && in.read() >= 0) {
      throw new Fault("the file goes on after its array.", "Copy or write it again.");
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

  /** In an array that is not packed and ascends from below the value: the last index with less. */
  long lastBelow(double value) throws IOException {
    double[] probe = new double[1];
    long low = 0;
    for (long high = total; high - low > 1; ) {
      long middle = (low + high) >>> 1;
      read(middle, 1, probe);
      low = probe[0] < value ? middle : low;
      high = probe[0] < value ? high : middle;
    }
    return low;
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
