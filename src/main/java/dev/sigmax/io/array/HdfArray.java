package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.hdf.HdfDataset;
import dev.sigmax.io.hdf.HdfObject;
import dev.sigmax.io.hdf.HdfShape;
import dev.sigmax.io.hdf.HdfType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/** The numbers that an HDF5 dataset stands for, read slice by slice. A missing one is NaN. */
final class HdfArray {
  /** What a slice should hold, unless a chunk or a row is larger. */
  private static final int SLICE_NUMBERS = 1 << 19;

  private static final int MOST_SLICE_BYTES = 1 << 27;

  final long[] sides;
  final Packing packing;
  private final HdfDataset dataset;
  private final ByteOrder order;

  /** For {@link #get}. */
  private double[] ahead = {};

  private long aheadFirst;

  HdfArray(HdfObject stored, boolean netcdf) throws Fault {
    HdfShape shape = HdfShape.of(stored);
    if (shape.type().content() != HdfType.Content.NUMBERS) {
      throw Fault.unsupported(
          shape.type().code(), "Save it as float32 or float64, or as .npy if it is complex.");
    }
    ElementType type = ElementType.of(shape.type().code()).orElseThrow();
    this.sides = shape.sides();
    this.order = shape.type().order();
    this.dataset = new HdfDataset(stored, shape, type.bytes);
    this.packing = new Packing(type, stored.attributes(), netcdf);
    if (dataset.isBlank() || !(dataset.isWhole() || fill() == 0 || Double.isNaN(fill()))) {
      throw new Fault(
          (dataset.isBlank() ? "it" : "a part of it")
              + " was never written, and stands for its fill value.",
          "Write the whole dataset.");
    }
  }

  private double fill() throws Fault {
    return packing.decode(ByteBuffer.wrap(dataset.fill).order(order), 1)[0];
  }

  /** Whether parts that were never written are read as 0. */
  boolean hasGaps() throws Fault {
    return !dataset.isWhole() && fill() == 0;
  }

  /** How far a slice should reach along an axis: whole chunks, as far as those fit. */
  int step(int axis) {
    double across = LongStream.of(sides).asDoubleStream().reduce(1, (a, b) -> a * b) / sides[axis];
    int chunk = dataset.chunkSide(axis);
    double wanted = chunk * Math.max(1, Math.floor(SLICE_NUMBERS / across / chunk));
    return (int) Math.max(1, Math.min(wanted, MOST_SLICE_BYTES / (across * Double.BYTES)));
  }

  /** All that lies in a range of one axis, in the order of storage. */
  double[] slice(int axis, long first, int count) throws IOException {
    ByteBuffer bytes = dataset.slice(axis, first, count).order(order);
    return packing.decode(bytes, bytes.capacity() / dataset.fill.length);
  }

  /** One number of a list, for a reader whose index seldom goes down. */
  double get(long index) throws IOException {
    if (index < aheadFirst || index >= aheadFirst + ahead.length) {
      aheadFirst = index - index % step(0);
      ahead = slice(0, aheadFirst, (int) Math.min(step(0), sides[0] - aheadFirst));
    }
    return ahead[(int) (index - aheadFirst)];
  }
}
