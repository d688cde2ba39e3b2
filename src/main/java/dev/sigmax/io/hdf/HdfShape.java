package dev.sigmax.io.hdf;

import dev.sigmax.io.file.Fault;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A dataset's type and sides, which are known even if its numbers can't be read.
 *
 * @param sides the dataset's own, and then its type's
 * @param limits how far its own may grow; −1 for no limit
 */
public record HdfShape(HdfType type, long[] sides, long[] limits) {
  public static HdfShape of(HdfObject dataset) throws Fault {
    HdfType type = HdfType.read(dataset.get(HdfObject.Message.DATATYPE));
    ByteBuffer space = dataset.get(HdfObject.Message.DATASPACE);
    if (space.get(0) > 2) {
      throw HdfStore.unsupported("a dataspace of version " + space.get(0));
    }
    long[] sides = new long[space.get(1)];
    space.position(space.get(0) == 1 ? 8 : 4);
    Arrays.setAll(sides, k -> dataset.file.length(space));
    long[] limits = sides.clone();
    if ((space.get(2) & 1) != 0) {
      Arrays.setAll(limits, k -> dataset.file.length(space));
    }
    if (LongStream.of(sides).anyMatch(side -> side < 0)) {
      throw HdfStore.damaged("a dataset's shape");
    }
    return new HdfShape(type, HdfType.joined(sides, type.sides()), limits);
  }

  double elements() {
    return LongStream.of(sides).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}
