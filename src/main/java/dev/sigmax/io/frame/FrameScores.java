package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Projection;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Adds each row's scores to a Dataset, as an ML vector. */
public final class FrameScores {
  private static final String NAME = "the Dataset";

  private FrameScores() {}

  /** The names are those of the columns that the vectors were found for, or none. */
  public static Dataset<Row> add(
      Dataset<Row> frame,
      Reading reading,
      Projection projection,
      List<String> names,
      String column) {
    FrameColumns columns = RddSource.open(frame, reading).columns;
    if (columns.width() != projection.cols()) {
      throw Refusal.that(
          NAME,
          "gives %s numbers a row, but the vectors have %s."
              .formatted(columns.width(), projection.cols()),
          "Name the columns that they were found for.");
    }
    requireNames(names, columns.names(), !reading.options().get(ReadOptions.COLUMNS).isEmpty());
    if (Stream.of(frame.columns()).anyMatch(column::equalsIgnoreCase)) {
      throw Refusal.that(
          NAME,
          "already has a column " + Text.quote(column) + ".",
          "Choose another name for the scores.");
    }
    Column inputs = functions.struct(RddSource.columnsOf(frame, columns.fields));
    return frame.withColumn(
        column,
        functions.udf(new Scorer(columns, projection), SQLDataTypes.VectorType()).apply(inputs));
  }

  /** Other names will do only if the user has chosen those columns. */
  private static void requireNames(List<String> wanted, List<String> found, boolean chosen) {
    if (wanted.isEmpty() || wanted.equals(found)) {
      return;
    }
    if (Set.copyOf(wanted).equals(Set.copyOf(found))) {
      throw Refusal.that(
          NAME, "has the vectors' columns in another order.", "Name them in the same order.");
    }
    if (!chosen) {
      throw Refusal.that(
          NAME,
          "has other columns than the vectors, which have " + Text.listed(wanted) + ".",
          "Name those that take their place.");
    }
  }

  private static final class Scorer implements UDF1<Row, @Nullable Vector> {
    private static final long serialVersionUID = 1;

    private final FrameColumns columns;
    private final Projection projection;
    private final int[] places;

    Scorer(FrameColumns columns, Projection projection) {
      this.columns = columns;
      this.projection = projection;
      this.places = IntStream.range(0, columns.fields.size()).toArray();
    }

    @Override
    public @Nullable Vector call(Row row) throws IOException {
      ObjectRecords records = new ObjectRecords(List.of(row).iterator(), columns.fields, places);
      try (RecordBlocks blocks =
          new RecordBlocks(records, columns, RecordBlocks.UNNUMBERED, new SplitReport(0))) {
        double[] scores =
            projection.scores(projection.ready(Objects.requireNonNull(blocks.next())), 0);
        return scores == null ? null : new org.apache.spark.ml.linalg.DenseVector(scores);
      } catch (Fault fault) {
        throw fault.in(NAME);
      }
    }
  }
}
