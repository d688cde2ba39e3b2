package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import io.jhdf.btree.BTreeV1;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Where each written chunk is stored, by its cell in the grid of chunks. */
final class ChunkIndex {
  private static final int SINGLE = 1;
  private static final int IMPLICIT = 2;
  private static final int FIXED_ARRAY = 3;
  private static final int EXTENSIBLE_ARRAY = 4;
  private static final int TREE = 5;

  /** The layout's flags: that of a single chunk with filters, and all that there are. */
  private static final int SINGLE_FILTERED = 2;

  private static final int KNOWN_FLAGS = 3;

  /** The filters that it skipped are bits. */
  record Chunk(long address, long bytes, int skippedFilters) {}

  long storedBytes;
  private final HdfStore file;
  private final int[] sides;
  private final int chunkBytes;

  /** The chunks along each axis: now, and once the dataset has grown as far as it may, or −1. */
  private final long[] grid;

  private final long[] grown;
  private final Map<Long, Chunk> chunks = new HashMap<>();

  ChunkIndex(HdfStore file, HdfShape shape, int[] sides, int chunkBytes) {
    this.file = file;
    this.sides = sides;
    this.chunkBytes = chunkBytes;
    this.grid = new long[shape.limits().length];
    this.grown = new long[grid.length];
    Arrays.setAll(grid, k -> -Math.floorDiv(-shape.sides()[k], sides[k]));
    Arrays.setAll(
        grown, k -> shape.limits()[k] < 0 ? -1 : -Math.floorDiv(-shape.limits()[k], sides[k]));
  }

  @Nullable Chunk at(long[] cell) {
    return chunks.get(key(cell));
  }

  boolean isFull() {
    return chunks.size() == LongStream.of(grid).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private long key(long[] cell) {
    long key = 0;
    for (int k = 0; k < grid.length; k++) {
      key = key * grid[k] + cell[k];
    }
    return key;
  }

  private void put(long[] cell, Chunk chunk) {
    if (chunk.address != HdfStore.UNDEFINED
        && IntStream.range(0, grid.length).allMatch(k -> cell[k] >= 0 && cell[k] < grid[k])) {
      chunks.put(key(cell), chunk);
      storedBytes += chunk.bytes;
    }
  }

  /** Of the layouts before 1.10. */
  void addOldTree(long address) {
    if (address != HdfStore.UNDEFINED) {
      for (var chunk : BTreeV1.createDataBTree(file.storage, address, grid.length).getChunks()) {
        long[] cell = chunk.getChunkOffset();
        Arrays.setAll(cell, k -> cell[k] / sides[k]);
        put(
            cell,
            new Chunk(
                chunk.getAddress(),
                chunk.getSize(),
                (int) LongStream.of(chunk.getFilterMask().toLongArray()).sum()));
      }
    }
  }

  /** From the rest of a layout's message of version 4. */
  void add(ByteBuffer layout, int flags) throws Fault {
    int kind = layout.get();
    if (kind < SINGLE || kind > TREE || (flags & ~KNOWN_FLAGS) != 0) {
      throw HdfStore.unsupported("a new kind of chunk index");
    }
    boolean filtered = kind == SINGLE && (flags & SINGLE_FILTERED) != 0;
    long bytes = filtered ? file.length(layout) : chunkBytes;
    int skipped = filtered ? layout.getInt() : 0;
    // The index's own header repeats these parameters.
    HdfStore.take(
        layout, Map.of(FIXED_ARRAY, 1, EXTENSIBLE_ARRAY, 5, TREE, 6).getOrDefault(kind, 0));
    long address = file.offset(layout);
    if (address == HdfStore.UNDEFINED) {
      return;
    }
    ChunkArrays.Receiver receiver = (place, entry) -> put(cellAt(place), chunkOf(entry));
    switch (kind) {
      case SINGLE -> put(new long[grid.length], new Chunk(address, bytes, skipped));
      case IMPLICIT -> addInOrder(address);
      case FIXED_ARRAY -> ChunkArrays.readFixed(file, address, receiver);
      case EXTENSIBLE_ARRAY -> ChunkArrays.readExtensible(file, address, receiver);
      default -> {
        for (ByteBuffer entry : BTree.records(file, address)) {
          Chunk chunk = chunkOf(HdfStore.take(entry, entry.remaining() - Long.BYTES * grid.length));
          put(LongStream.range(0, grid.length).map(k -> entry.getLong()).toArray(), chunk);
        }
      }
    }
  }

  private void addInOrder(long address) {
    long count =
        Math.min(LongStream.of(grown).reduce(1, Math::multiplyExact), file.size() / chunkBytes);
    for (long place = 0; place < count; place++) {
      put(cellAt(place), new Chunk(address + place * chunkBytes, chunkBytes, 0));
    }
  }

  /**
   * An array has a place for each cell of the grown grid. The axis without a limit is its slowest.
   */
  private long[] cellAt(long place) {
    long[] cell = new long[grid.length];
    long rest = place;
    int slowest = IntStream.range(0, grid.length).filter(k -> grown[k] < 0).findFirst().orElse(0);
    for (int k = grid.length - 1; k >= 0; k--) {
      if (k != slowest) {
        cell[k] = rest % grown[k];
        rest /= grown[k];
      }
    }
    cell[slowest] = rest;
    return cell;
  }

  /** An address; and if there are filters, a size and a mask. */
  private Chunk chunkOf(ByteBuffer entry) {
    long address = file.offset(entry);
    return entry.hasRemaining()
        ? new Chunk(
            address, HdfStore.unsigned(entry, entry.remaining() - Integer.BYTES), entry.getInt())
        : new Chunk(address, chunkBytes, 0);
  }
}
