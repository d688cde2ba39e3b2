package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.message.Text;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The numbers of an HDF5 dataset, read slice by slice. */
final class HdfArray {
  /** What a slice should hold, unless a chunk or a row is larger. */
  private static final int SLICE_NUMBERS = 1 << 19;

  private static final int MOST_SLICE_BYTES = 1 << 27;

  final long[] sides;

  private final DatasetBase dataset;
  private final ElementType type;
  private final ByteOrder order;

  /** For {@link #get}. */
  private double[] ahead = {};

  private long aheadFirst;

  HdfArray(Dataset dataset) throws Fault {
    this.dataset = (DatasetBase) dataset;
    this.sides = dataset.getDimensionsAsLong();
    this.type =
        typeOf(dataset)
            .orElseThrow(
                () ->
                    new Fault(
                        Text.quote(dataset.getPath()) + " holds no plain real numbers.",
                        "Save it as float32 or float64, or as .npy if it is complex."));
    this.order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    double bytes = LongStream.of(sides).asDoubleStream().reduce(type.bytes, (a, b) -> a * b);

    double stored = (double) dataset.getStorageInBytes();
    if (bytes > (dataset.getFilters().isEmpty() ? stored : Limits.unpackedRoom((long) stored))
        || stored > (double) dataset.getHdfFile().size()) {
      throw new Fault(
          Text.quote(dataset.getPath()) + " promises more numbers than the file holds.",
          "Copy the file again, or write the whole dataset.");
    }
  }

  static Optional<ElementType> typeOf(Dataset dataset) {
    DataType type = dataset.getDataType();
    if (type instanceof FixedPoint whole && whole.getBitPrecision() == Byte.SIZE * type.getSize()) {
      return ElementType.of((whole.isSigned() ? "i" : "u") + type.getSize());
    }
    boolean ieee =
        type instanceof FloatingPoint real
            && List.of("2 10", "4 23", "8 52")
                .contains(type.getSize() + " " + real.getMantissaSize());
    return ieee ? ElementType.of("f" + type.getSize()) : Optional.empty();
  }

  /** How far a slice should reach along an axis: whole chunks, as far as those fit. */
  int step(int axis) {
    double across = LongStream.of(sides).asDoubleStream().reduce(1, (a, b) -> a * b) / sides[axis];
    int chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[axis] : 1;
    double wanted = chunk * Math.max(1, Math.floor(SLICE_NUMBERS / across / chunk));
    return (int) Math.max(1, Math.min(wanted, MOST_SLICE_BYTES / (across * Double.BYTES)));
  }

  /** All that lies in a range of one axis, in the order of storage. */
  double[] slice(int axis, long first, int count) throws IOException {
    long[] offsets = new long[sides.length];
    offsets[axis] = first;
    int[] lengths =
        IntStream.range(0, sides.length)
            .map(k -> k == axis ? count : Math.toIntExact(sides[k]))
            .toArray();
    if (dataset instanceof ChunkedDataset chunked
        && dataset.getFillValue() instanceof Number fill
        && fill.doubleValue() != 0) {
      requireWritten(chunked, offsets, lengths, new int[sides.length], 0);
    }
    double[] numbers = new double[IntStream.of(lengths).reduce(1, Math::multiplyExact)];
    ByteBuffer bytes = dataset.getSliceDataBuffer(offsets, lengths);
    type.decode(bytes.rewind().order(order), numbers.length, numbers, 0);
    return numbers;
  }

  /**
   * The library gives zeros for a chunk that was never written, and not the dataset's fill value.
   */
  private static void requireWritten(
      ChunkedDataset dataset, long[] offsets, int[] lengths, int[] corner, int axis) throws Fault {
    if (axis == corner.length) {
      try {
        dataset.getRawChunkBuffer(corner);
        return;
      } catch (HdfException absent) {
        throw new Fault(
            "a part of "
                + Text.quote(dataset.getPath())
                + " was never written, and stands for its fill value.",
            "Write the whole dataset.");
      }
    }
    int step = dataset.getChunkDimensions()[axis];
    for (long at = offsets[axis] - offsets[axis] % step;
        at < offsets[axis] + lengths[axis];
        at += step) {
      corner[axis] = Math.toIntExact(at);
      requireWritten(dataset, offsets, lengths, corner, axis + 1);
    }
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
