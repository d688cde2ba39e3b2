package dev.sigmax.io.dataset;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.io.frame.RecordBlocks;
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
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Adds each row's scores to a Dataset, as an ML vector. */
public final class FrameScores {

  private FrameScores() {}

  /** The names are those of the columns that the vectors were found for, or none. */
  public static Dataset<Row> add(
      String name,
      Dataset<Row> frame,
      Reading reading,
      Projection projection,
      List<String> names,
      String column) {
    FrameFields fields = new FrameFields(name, frame, reading.options(), false);
    FrameColumns columns = RddSource.measured(name, frame, fields, reading);
    UserDefinedFunction scorer = scorer(name, columns, projection);
    requireNames(
        name, names, columns.names(), !reading.options().get(ReadOptions.COLUMNS).isEmpty());
    if (Stream.of(frame.columns()).anyMatch(column::equalsIgnoreCase)) {
      throw Refusal.that(
          name,
          "already has a column " + Text.quote(column) + ".",
          "Choose another name for the scores.");
    }
    return frame.withColumn(
        column, scorer.apply(functions.struct(fields.columnsOf(columns.fields))));
  }

  /**
   * A function that gives the scores of a struct of those columns. The layout tells their kinds and
   * widths.
   */
  public record Function(List<String> columns, String layout, UserDefinedFunction scores) {}

  /** It runs no job unless several columns are arrays or vectors, so it also serves a stream. */
  public static Function function(
      String name, Dataset<Row> frame, Reading reading, Projection projection) {
    FrameFields fields = new FrameFields(name, frame, reading.options(), false);
    long lists =
        fields.fields.stream()
            .filter(field -> field.kind == Field.Kind.LIST || field.kind == Field.Kind.VECTOR)
            .count();
    FrameColumns columns =
        lists > 1
            ? RddSource.measured(name, frame, fields, reading)
            : new FrameColumns(
                name,
                fields.fields,
                reading,
                wanted ->
                    wanted.forEach(
                        field ->
                            field.expect(
                                field.kind == Field.Kind.NUMBER
                                    ? 1
                                    : Math.max(1, projection.cols() - wanted.size() + 1))));
    return new Function(
        columns.fields.stream().map(field -> field.name).toList(),
        columns.fields.stream().map(field -> field.kind + " " + field.width).toList().toString(),
        scorer(name, columns, projection));
  }

  private static UserDefinedFunction scorer(
      String name, FrameColumns columns, Projection projection) {
    if (columns.width() != projection.cols()) {
      throw Refusal.that(
          name,
          "gives %s numbers a row, but the vectors have %s."
              .formatted(columns.width(), projection.cols()),
          "Name the columns that they were found for.");
    }
    return functions.udf(new Scorer(name, columns, projection), SQLDataTypes.VectorType());
  }

  /** Other names will do only if the user has chosen those columns. */
  private static void requireNames(
      String name, List<String> wanted, List<String> found, boolean chosen) {
    if (wanted.isEmpty() || wanted.equals(found)) {
      return;
    }
    if (Set.copyOf(wanted).equals(Set.copyOf(found))) {
      throw Refusal.that(
          name, "has the vectors' columns in another order.", "Name them in the same order.");
    }
    if (!chosen) {
      throw Refusal.that(
          name,
          "has other columns than the vectors, which have " + Text.listed(wanted) + ".",
          "Name those that take their place.");
    }
  }

  private static final class Scorer implements UDF1<Row, @Nullable Vector> {
    private static final long serialVersionUID = 1;

    private final String name;
    private final FrameColumns columns;
    private final Projection projection;
    private final int[] places;

    Scorer(String name, FrameColumns columns, Projection projection) {
      this.name = name;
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
            projection.scores(projection.ready(Objects.requireNonNull(blocks.single())), 0);
        return scores == null ? null : new org.apache.spark.ml.linalg.DenseVector(scores);
      } catch (Fault fault) {
        throw fault.in(name);
      }
    }
  }
}
