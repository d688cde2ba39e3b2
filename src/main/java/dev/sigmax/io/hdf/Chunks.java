package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A dataset's chunks: boxes of one shape, each stored and filtered on its own. */
final class Chunks {
  /** A flag of the layout: chunks that reach past the dataset's edge are stored as they are. */
  private static final int PLAIN_EDGES = 1;

  final int[] sides;
  private final HdfStore file;
  private final long[] whole;
  private final int elementBytes;
  private final int chunkBytes;
  private final int flags;
  private final ChunkFilters filters;
  private final ChunkIndex index;

  /** The layout's message has been read up to what is special to chunks. */
  Chunks(HdfObject dataset, HdfShape shape, int elementBytes, ByteBuffer layout, int version)
      throws Fault {
    this.file = dataset.file;
    this.whole = shape.sides();
    this.elementBytes = elementBytes;
    this.filters = new ChunkFilters(dataset);
    this.flags = version < 4 ? 0 : layout.get();
    int rank = (version < 3 ? layout.get(1) : layout.get()) - 1;
    long tree = version < 4 ? file.offset(layout) : HdfStore.UNDEFINED;
    int sideBytes = version < 4 ? Integer.BYTES : layout.get();
    this.sides = new int[whole.length];
    Arrays.setAll(
        sides, k -> k < rank ? HdfStore.small(layout, sideBytes) : Math.toIntExact(whole[k]));
    // The last side is an element's size.
    HdfStore.take(layout, sideBytes);
    if (rank != shape.limits().length || IntStream.of(sides).anyMatch(side -> side < 1)) {
      throw HdfStore.damaged("the shape of its chunks");
    }
    if (IntStream.of(sides).asDoubleStream().reduce(elementBytes, (a, b) -> a * b) >= 0x1p30) {
      throw HdfStore.unsupported("chunks of over 1 GB");
    }
    this.chunkBytes = IntStream.of(sides).reduce(elementBytes, (a, b) -> a * b);
    this.index = new ChunkIndex(file, shape, sides, chunkBytes);
    if (version < 4) {
      index.addOldTree(tree);
    } else {
      index.add(layout, flags);
    }
  }

  long storedBytes() {
    return Math.min(file.size(), index.storedBytes);
  }

  boolean areAllWritten() {
    return index.isFull();
  }

  /** Puts what has been written of a box into its bytes. */
  void copy(long[] corner, int[] lengths, byte[] box) throws IOException {
    long[] first = new long[sides.length];
    int[] counts = new int[sides.length];
    Arrays.setAll(first, k -> corner[k] / sides[k]);
    Arrays.setAll(counts, k -> (int) ((corner[k] + lengths[k] - 1) / sides[k] - first[k] + 1));
    int[] step = new int[sides.length];
    do {
      long[] cell = new long[sides.length];
      Arrays.setAll(cell, k -> first[k] + step[k]);
      ChunkIndex.Chunk chunk = index.at(cell);
      if (chunk != null) {
        copy(unpack(chunk, cell), cell, corner, lengths, box);
      }
    } while (advance(step, counts, sides.length));
  }

  private byte[] unpack(ChunkIndex.Chunk chunk, long[] cell) throws IOException {
    boolean plain =
        (flags & PLAIN_EDGES) != 0
            && IntStream.range(0, cell.length).anyMatch(k -> (cell[k] + 1) * sides[k] > whole[k]);
    return filters.undo(
        file.read(chunk.address(), chunk.bytes()).array(),
        plain ? -1 : chunk.skippedFilters(),
        chunkBytes);
  }

  private void copy(byte[] chunk, long[] cell, long[] corner, int[] lengths, byte[] box) {
    int last = sides.length - 1;
    long[] start = new long[sides.length];
    int[] shared = new int[sides.length];
    Arrays.setAll(start, k -> Math.max(corner[k], cell[k] * sides[k]));
    Arrays.setAll(
        shared, k -> (int) (Math.min(corner[k] + lengths[k], (cell[k] + 1) * sides[k]) - start[k]));
    int[] step = new int[sides.length];
    do {
      int from = 0;
      int to = 0;
      for (int k = 0; k <= last; k++) {
        from = from * sides[k] + (int) (start[k] - cell[k] * sides[k]) + step[k];
        to = to * lengths[k] + (int) (start[k] - corner[k]) + step[k];
      }
      System.arraycopy(
          chunk, from * elementBytes, box, to * elementBytes, shared[last] * elementBytes);
    } while (advance(step, shared, last));
  }

  /** Counts through the first axes, the last of them fastest. False after the end. */
  private static boolean advance(int[] step, int[] counts, int axes) {
    for (int k = axes - 1; k >= 0; k--) {
      if (++step[k] < counts[k]) {
        return true;
      }
      step[k] = 0;
    }
    return false;
  }
}
