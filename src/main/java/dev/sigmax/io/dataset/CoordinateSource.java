package dev.sigmax.io.dataset;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.MatrixEntry;
import org.jspecify.annotations.Nullable;

/** MLlib's CoordinateMatrix. Duplicates are summed. */
public final class CoordinateSource {
  private static final String NAME = "the CoordinateMatrix";

  private CoordinateSource() {}

  public static RowSource of(CoordinateMatrix matrix, Reading reading) {
    JavaRDD<MatrixEntry> entries = matrix.entries().toJavaRDD();
    double count = (double) entries.count();
    if (count == 0) {
      throw Refusal.that(
          NAME,
          "has no entries, so its norm is 0 whatever its size.",
          "Check the step that made it.");
    }
    if (matrix.numCols() > Limits.COLUMNS) {
      throw Limits.tooManyColumns().in(NAME);
    }
    long rows = matrix.numRows();
    int cols = (int) matrix.numCols();
    boolean missingAllowed = reading.allowsMissing();
    double taskHeap = Capacity.of(reading.spark(), Capacity.cores(reading.spark())).taskHeap();
    double heapfuls = EntryShuffle.ENTRY_BYTES * count / taskHeap;
    int partitions =
        reading
            .options()
            .find(ReadOptions.PARTITIONS)
            .orElse(Math.max(entries.getNumPartitions(), (int) Math.ceil(2 * heapfuls)));
    RddScan scan = new RddScan(NAME);
    return EntryShuffle.source(
        reading,
        new Description(NAME, new Shape((double) rows, cols, count), List.of(), false, 1),
        rows,
        partitions,
        reading.options().get(ReadOptions.EVERY_ROW),
        () ->
            scan.read(
                entries, (part, report) -> new Reader(part, report, rows, cols, missingAllowed)),
        () -> Attempt.done(scan.confirm()).map(listed -> rows));
  }

  private static final class Reader implements SplitReader<Entries> {
    private final Iterator<MatrixEntry> entries;
    private final SplitReport report;
    private final long rows;
    private final int cols;
    private final boolean missingAllowed;
    private Entries batch;

    Reader(
        Iterator<MatrixEntry> entries,
        SplitReport report,
        long rows,
        int cols,
        boolean missingAllowed) {
      this.entries = entries;
      this.report = report;
      this.rows = rows;
      this.cols = cols;
      this.missingAllowed = missingAllowed;
      this.batch = Entries.first(report.split);
    }

    @Override
    public @Nullable Entries next() throws Fault {
      batch = batch.following();
      for (; !batch.isFull() && entries.hasNext(); report.records++) {
        MatrixEntry entry = entries.next();
        if (entry.i() < 0 || entry.i() >= rows || entry.j() < 0 || entry.j() >= cols) {
          throw new Fault(
                  "it lies outside the " + rows + " x " + cols + " matrix.",
                  "Correct it or the size.")
              .at(place(entry));
        }
        if (Double.isInfinite(entry.value()) || (Double.isNaN(entry.value()) && !missingAllowed)) {
          throw Fault.notFinite(entry.value()).at(place(entry));
        }
        batch.add(entry.i(), (int) entry.j(), entry.value());
      }
      return batch.isEmpty() ? null : batch;
    }

    private static String place(MatrixEntry entry) {
      return "entry (" + entry.i() + ", " + entry.j() + ")";
    }

    @Override
    public void close() {
      // Spark ends the partition's own iterator.
    }
  }
}
