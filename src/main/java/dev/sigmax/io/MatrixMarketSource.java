package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** One Matrix Market file: tasks parse its entries, and a shuffle gathers them into rows. */
final class MatrixMarketSource implements RowSource {
  private final MatrixMarketLayout layout;
  private final Reading reading;
  private final Scan<MatrixMarketLayout> scan;

  MatrixMarketSource(MatrixMarketLayout layout, Reading reading) {
    this.layout = layout;
    this.reading = reading;

    // Before any plan trusts the header: an entry takes a digit and a line end, at the least.
    if (layout.entries > (layout.units() + 1) / 2) {
      throw wrongCount("the file has room for fewer").in(layout.file(), layout.headerLines());
    }
    this.scan = new Scan<>(reading, List.of(layout));
  }

  @Override
  public String name() {
    return layout.file().name();
  }

  @Override
  public Shape shape() {
    double rows = (double) layout.rows;
    return new Shape(
        reading.options().everyRow() ? rows : Math.min(rows, layout.nonzeros()),
        layout.cols,
        layout.nonzeros());
  }

  @Override
  public int partitions() {
    return scan.partitions();
  }

  /** An array lists no indices, so a split's place in it is known only from a count. */
  @Override
  public int setupPasses() {
    return !layout.coordinate && partitions() > 1 ? 1 : 0;
  }

  @Override
  public JavaRDD<Block> blocks() {
    long[] valuesBefore = new long[partitions() + 1];
    if (setupPasses() > 0) {
      Scan<MatrixMarketLayout> counting = new Scan<>(reading, List.of(layout));
      counting.read((split, hadoop) -> new MatrixMarketReader(split, 0, hadoop)).count();
      for (SplitReport report : counting.confirm()) {
        valuesBefore[report.split() + 1] = valuesBefore[report.split()] + report.records();
      }
    }
    JavaRDD<Entries> entries =
        scan.read(
            (split, hadoop) -> new MatrixMarketReader(split, valuesBefore[split.index], hadoop));
    return EntryShuffle.toBlocks(entries, layout.rows, layout.cols, reading.options().everyRow());
  }

  @Override
  public long confirm() {
    List<SplitReport> reports = scan.confirm();
    long found = reports.stream().mapToLong(SplitReport::records).sum();
    if (found != layout.entries) {
      throw wrongCount("the file has " + found).in(layout.file(), layout.headerLines());
    }
    int marks = reports.stream().mapToInt(SplitReport::marks).reduce(0, (a, b) -> a | b);
    if (marks == (MatrixMarketReader.BELOW_DIAGONAL | MatrixMarketReader.ABOVE_DIAGONAL)) {
      reading.notice(
          layout.file(),
          "entries on both sides of the diagonal were all mirrored, so one that is listed both ways"
              + " counts twice. If the file holds the whole matrix, say \"general\" in its"
              + " banner.");
    }
    return layout.rows;
  }

  private Fault wrongCount(String found) {
    return new Fault(
        "the size line promises "
            + layout.entries
            + " entries, but "
            + found
            + ". If it was cut short, copy or write it again; else correct the size line.");
  }
}
