package dev.sigmax.io.dataset;

import dev.sigmax.Missing;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Wording;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Labels;
import dev.sigmax.model.Model;
import dev.sigmax.model.Scorer;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Matching;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A model for Datasets. However often it is applied, it goes to the executors once, and Spark frees
 * it there once nothing refers to it.
 */
public final class FrameModel {
  private static final int IDS_IN_A_TASK = 1 << 14;

  public final Model model;
  private @Nullable SparkContext context;
  private @Nullable Broadcast<Scorer> sent;
  private @Nullable FrameModel uncentred;

  public FrameModel(Model model) {
    this.model = model;
  }

  /** For rows whose means are to stay. */
  public synchronized FrameModel uncentred() {
    uncentred = uncentred == null ? new FrameModel(model.uncentred()) : uncentred;
    return uncentred;
  }

  private synchronized Broadcast<Scorer> sentTo(SparkSession session) {
    if (sent == null || !session.sparkContext().equals(context)) {
      context = session.sparkContext();
      sent = JavaSparkContext.fromSparkContext(session.sparkContext()).broadcast(model.scorer());
    }
    return sent;
  }

  /**
   * How a frame's rows are to be scored.
   *
   * @param columns by default the model's own
   * @param looks whether a job may look at the first row, so that a wrong length is found at once
   * @param asVector whether the scores are an ML vector, and not an array
   */
  public record Use(
      String name,
      List<String> columns,
      boolean whiten,
      boolean looks,
      boolean asVector,
      Wording wording) {}

  /** Its members are scores, residual and t2. */
  public FrameCall scoring(Dataset<Row> frame, Use use) {
    if (model.fit.complex()) {
      throw Refusal.that(
          use.name(), "can't be scored with complex vectors.", "Use the vectors themselves.");
    }
    if (use.whiten()) {
      requireRows();
    }
    List<String> own = model.labels.names();
    boolean hasOwn =
        !model.labels.areIds() || Set.copyOf(List.of(frame.columns())).containsAll(own);
    Options asked = Options.DEFAULTS.with(ReadOptions.MISSING, model.preparation.missing);
    Options options =
        asked.with(ReadOptions.COLUMNS, use.columns().isEmpty() && hasOwn ? own : use.columns());
    try (Reading reading = reading(frame, options)) {
      FrameFields fields = new FrameFields(use.name(), frame, options, false);
      FrameColumns columns = columns(frame, fields, use, model.labels, model.cols(), reading);
      ColumnMatch match =
          Matching.of(
              model,
              new Description(
                  use.name(), new Shape(1, columns.width(), columns.width()), columns.names()),
              reading);
      return call(
          frame,
          fields,
          columns,
          types ->
              new ScoreFunction(
                  use.name(),
                  sentTo(frame.sparkSession()),
                  types,
                  columns,
                  use.wording(),
                  match,
                  use.whiten(),
                  use.asVector()));
    }
  }

  /** Its member is restored. The columns are those of the scores. */
  public FrameCall restoring(Dataset<Row> frame, Use use) {
    Options options =
        Options.DEFAULTS
            .with(ReadOptions.MISSING, Missing.DROP_ROW)
            .with(ReadOptions.COLUMNS, use.columns());
    int width = model.scorer().width();
    try (Reading reading = reading(frame, options)) {
      FrameFields fields = new FrameFields(use.name(), frame, options, false);
      FrameColumns columns = columns(frame, fields, use, Labels.NONE, width, reading);
      if (columns.width() != width) {
        throw Refusal.that(
            use.name(),
            "gives %s scores a row, but the model has %s.".formatted(columns.width(), width),
            "Give the scores that it made.");
      }
      return call(
          frame,
          fields,
          columns,
          types ->
              new RestoreFunction(
                  use.name(),
                  sentTo(frame.sparkSession()),
                  types,
                  columns,
                  use.wording(),
                  use.whiten()));
    }
  }

  /** Whitening and T² need the number of the fit's rows. */
  public void requireRows() {
    if (model.fit.rows() == 0) {
      throw Refusal.that(
          "this model",
          "was saved without its number of rows, which whitening and t2 need.",
          "Fit it again.");
    }
  }

  private static Reading reading(Dataset<Row> frame, Options options) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext());
    return new Reading(
        spark,
        spark.hadoopConfiguration(),
        options,
        reading -> {
          throw new IllegalStateException("Only the columns are wanted.");
        });
  }

  /**
   * A vector's length is what the schema notes, or else what the model expects. Only a job can tell
   * those of several others.
   */
  private static FrameColumns columns(
      Dataset<Row> frame, FrameFields fields, Use use, Labels known, int cols, Reading reading) {
    List<Field> lists =
        fields.fields.stream()
            .filter(field -> field.kind == Field.Kind.LIST || field.kind == Field.Kind.VECTOR)
            .toList();
    boolean named = lists.stream().allMatch(field -> known.names().contains(field.name));
    if (!frame.isStreaming() && (use.looks() || (lists.size() > 1 && !named)) && !frame.isEmpty()) {
      return RddSource.measured(use.name(), frame, fields, reading);
    }
    return new FrameColumns(
        use.name(),
        fields.fields,
        reading,
        wanted -> {
          for (Field field : wanted) {
            int expected =
                field.kind == Field.Kind.NUMBER
                    ? 1
                    : named
                        ? known.width(known.names().indexOf(field.name))
                        : Math.max(1, cols - wanted.size() + 1);
            field.expect(fields.notedLength(field).orElse(expected));
          }
        });
  }

  private static FrameCall call(
      Dataset<Row> frame,
      FrameFields fields,
      FrameColumns columns,
      Function<StructType, RowFunction> function) {
    Set<String> own = Set.copyOf(List.of(frame.columns()));
    List<String> arguments =
        columns.fields.stream().map(field -> inSql(field.name, own.contains(field.name))).toList();
    return new FrameCall(
        function.apply(frame.select(fields.columnsOf(columns.fields)).schema()), arguments);
  }

  /** A name that is no column's own has dots before members, and backticks if it needs them. */
  private static String inSql(String name, boolean whole) {
    if (!whole && name.contains("`")) {
      return name;
    }
    return "`" + (whole ? name.replace("`", "``") : name.replace(".", "`.`")) + "`";
  }

  /** What later stages of a Pipeline learn the scores' length from. */
  public Metadata scoresMetadata() {
    return Metadata.fromJson("{\"ml_attr\": {\"num_attrs\": " + model.scorer().width() + "}}");
  }

  /** The type of {@link #columnFactors}' ids. */
  public String idType() {
    return model.labels.areIds()
        ? model.provenance.idTypes().get(1)
        : model.labels.names().isEmpty() ? "bigint" : "string";
  }

  /**
   * V, with a row for each column that is used: its id, name or position from 1, and its factors.
   */
  public Dataset<Row> columnFactors(SparkSession session) {
    KeptColumns kept = model.kept;
    if (model.fit.complex()) {
      throw Refusal.that("a complex model", "has no real factors.", "Use the vectors themselves.");
    }
    List<String> names = model.labels.columns();
    boolean signed =
        model.labels.areIds() && !model.provenance.named() && !idType().startsWith("decimal");
    List<Tuple2<Integer, String>> ids =
        IntStream.range(0, kept.count())
            .mapToObj(
                place -> {
                  String name =
                      names.isEmpty()
                          ? Integer.toString(kept.columnAt(place) + 1)
                          : names.get(kept.columnAt(place));
                  return new Tuple2<>(
                      place, signed ? Long.toString(Long.parseUnsignedLong(name)) : name);
                })
            .toList();
    Broadcast<Scorer> scorer = sentTo(session);
    JavaRDD<Row> rows =
        JavaSparkContext.fromSparkContext(session.sparkContext())
            .parallelize(ids, 1 + ids.size() / IDS_IN_A_TASK)
            .map(id -> RowFactory.create(id._2(), scorer.value().loadings(id._1())));
    return session
        .createDataFrame(rows, StructType.fromDDL("id string, factors array<double>"))
        .withColumn("id", functions.col("id").cast(idType()));
  }
}
