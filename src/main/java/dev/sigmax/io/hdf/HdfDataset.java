package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a dataset of numbers that is compact, contiguous or chunked. */
public final class HdfDataset {
  private static final int COMPACT = 0;
  private static final int CONTIGUOUS = 1;
  private static final int CHUNKED = 2;
  private static final int VIRTUAL = 3;
  private static final int NEWEST_LAYOUT = 4;
  private static final int FILL_DEFINED = 1 << 5;

  /** What stands for an element that was never written. */
  public final byte[] fill;

  private final HdfStore file;
  private final long[] sides;
  private final double bytes;
  private @Nullable ByteBuffer compact;
  private @Nullable Chunks chunks;
  private long address = HdfStore.UNDEFINED;

  public HdfDataset(HdfObject dataset, HdfShape shape, int elementBytes) throws Fault {
    this.file = dataset.file;
    this.sides = shape.sides();
    this.bytes = shape.elements() * elementBytes;
    this.fill = fillOf(dataset, elementBytes);
    dataset.requireKnownMessages();
    if (dataset.has(HdfObject.Message.EXTERNAL_FILES)) {
      throw HdfStore.unsupported("external storage, in other files");
    }
    readLayout(dataset, shape);
    if (bytes > (chunks == null ? file.size() : Limits.unpackedRoom(chunks.storedBytes()))
        && (chunks != null || isWhole())) {
      throw new Fault(
          "it promises more numbers than the file holds.",
          "Copy the file again, or write the whole dataset.");
    }
  }

  private void readLayout(HdfObject dataset, HdfShape shape) throws Fault {
    ByteBuffer layout = dataset.get(HdfObject.Message.LAYOUT);
    int version = layout.get();
    if (version > NEWEST_LAYOUT) {
      throw HdfStore.unsupported("version " + version + " of the data layout");
    }
    int kind = layout.get(version < 3 ? 2 : 1);
    layout.position(version < 3 ? 8 : 2);
    switch (kind) {
      case COMPACT -> {
        HdfStore.take(layout, version < 3 ? Integer.BYTES * layout.get(1) : 0);
        compact = HdfStore.take(layout, HdfStore.small(layout, version < 3 ? 4 : 2));
      }
      case CONTIGUOUS -> address = file.offset(layout);
      case CHUNKED -> chunks = new Chunks(dataset, shape, fill.length, layout, version);
      case VIRTUAL -> throw HdfStore.unsupported("a virtual layout, which maps other datasets");
      default -> throw HdfStore.unsupported("a data layout of the new class " + kind);
    }
  }

  private static byte[] fillOf(HdfObject dataset, int elementBytes) throws Fault {
    ByteBuffer value =
        dataset.has(HdfObject.Message.FILL_VALUE)
            ? dataset
                .find(HdfObject.Message.FILL_VALUE)
                .filter(
                    body -> body.get(0) < 3 ? body.get(3) != 0 : (body.get(1) & FILL_DEFINED) != 0)
                .map(body -> body.position(body.get(0) < 3 ? 4 : 2))
                .orElse(null)
            : dataset.find(HdfObject.Message.OLD_FILL_VALUE).orElse(null);
    byte[] fill = new byte[elementBytes];
    int size = value == null ? 0 : value.getInt();
    // An array's fill is one number again and again, unless it is none that can stand for 0.
    for (int k = 0; value != null && k < size; k++) {
      fill[k % elementBytes] |= value.get();
    }
    return fill;
  }

  /** The objects that the first elements of a dataset of references lead to. */
  public static List<HdfObject> firstReferenced(HdfObject dataset, int most) throws IOException {
    HdfShape shape = HdfShape.of(dataset);
    List<HdfObject> objects = new ArrayList<>();
    if (shape.sides().length > 0 && shape.elements() > 0) {
      ByteBuffer addresses =
          new HdfDataset(dataset, shape, dataset.file.offsetBytes())
              .slice(0, 0, (int) Math.min(most, shape.sides()[0]));
      while (addresses.hasRemaining() && objects.size() < most) {
        objects.add(new HdfObject(dataset.file, dataset.file.offset(addresses)));
      }
    }
    return objects;
  }

  /** Whether every part of it was written. */
  public boolean isWhole() {
    return chunks == null
        ? compact != null || address != HdfStore.UNDEFINED || bytes == 0
        : chunks.areAllWritten();
  }

  public boolean isBlank() {
    return !isWhole() && (chunks == null || chunks.storedBytes() == 0);
  }

  /** A chunk's side, or 1. */
  public int chunkSide(int axis) {
    return chunks == null ? 1 : chunks.sides[axis];
  }

  /** All that lies in a range of one axis, in the order of storage. */
  public ByteBuffer slice(int axis, long first, int count) throws IOException {
    long[] corner = new long[sides.length];
    corner[axis] = first;
    int[] lengths =
        IntStream.range(0, sides.length)
            .map(k -> k == axis ? count : Math.toIntExact(sides[k]))
            .toArray();
    byte[] all = new byte[IntStream.of(lengths).reduce(fill.length, Math::multiplyExact)];
    boolean whole = isWhole();
    for (int at = 0; !whole && at < all.length; at += fill.length) {
      System.arraycopy(fill, 0, all, at, fill.length);
    }
    if (chunks != null) {
      chunks.copy(corner, lengths, all);
    } else if (whole) {
      int step = IntStream.of(lengths).skip(axis + 1L).reduce(fill.length, Math::multiplyExact);
      int run = count * step;
      for (int line = 0; line * run < all.length; line++) {
        long start = (line * sides[axis] + first) * step;
        (compact == null ? file.read(address + start, run) : compact.slice((int) start, run))
            .get(all, line * run, run);
      }
    }
    return ByteBuffer.wrap(all);
  }
}
