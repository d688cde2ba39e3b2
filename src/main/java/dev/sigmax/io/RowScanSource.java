package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;

/** Files whose splits hold whole rows, so that each task makes its blocks on its own. */
record RowScanSource<L extends Layout>(
    String name,
    Shape shape,
    List<String> columnNames,
    Scan<L> scan,
    SplitReader.Opener<L, Block> opener)
    implements RowSource {

  /** One source for all the files, or none if there are none. */
  static <L extends Layout> List<RowSource> of(
      Reading reading,
      List<L> layouts,
      Function<L, Shape> shapeOf,
      List<String> columnNames,
      SplitReader.Opener<L, Block> opener) {
    if (layouts.isEmpty()) {
      return List.of();
    }
    String name = layouts.get(0).file().name();
    int cols = shapeOf.apply(layouts.get(0)).cols();
    for (L layout : layouts) {
      Reading.requireSameWidth(name, cols, layout.file().name(), shapeOf.apply(layout).cols());
    }
    Shape shape = layouts.stream().map(shapeOf).reduce(Shape::above).orElseThrow();
    return List.of(
        new RowScanSource<>(name, shape, columnNames, new Scan<>(reading, layouts), opener));
  }

  @Override
  public int partitions() {
    return scan.partitions();
  }

  @Override
  public JavaRDD<Block> blocks() {
    return scan.read(opener);
  }

  @Override
  public long confirm() {
    return scan.confirm().stream().mapToLong(SplitReport::records).sum();
  }
}
