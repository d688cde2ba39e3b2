package dev.sigmax.bridge;

import dev.sigmax.engine.Applied;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.dataset.FrameModel;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Matching;
import dev.sigmax.store.ModelFiles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;

/** A stored model in SQL: its columns' factors, or the scores of an input. */
final class ModelRelation extends BaseRelation implements TableScan {
  static final String OPTION = "model";

  private static final String OF_SCORES = ", scores array<double>, residual double, t2 double";

  private final SQLContext context;
  private final List<String> paths;
  private final StructType schema;
  private final Supplier<Dataset<Row>> rows;

  private ModelRelation(
      SQLContext context, List<String> paths, StructType schema, Supplier<Dataset<Row>> rows) {
    this.context = context;
    this.paths = paths;
    this.schema = schema;
    this.rows = rows;
  }

  /** It reads the model now, and the input at each scan. */
  static BaseRelation of(SQLContext context, Map<String, String> given) {
    Map<String, List<String>> rest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    given.forEach((name, value) -> rest.put(name, List.of(value)));
    String file = Objects.requireNonNull(rest.remove(OPTION)).get(0);
    List<String> inputs = Objects.requireNonNullElse(rest.remove("path"), List.of());
    List<String> paths = Stream.concat(Stream.of(file), inputs.stream()).toList();
    SparkSession session = context.sparkSession();
    return SqlCall.worded(
        paths,
        () -> {
          Options options = Arguments.parse("transform", rest);
          Model model = ModelFiles.load(file, session.sessionState().newHadoopConf());
          Optional<Query> query = Query.of(options);
          if (query.isEmpty() && inputs.isEmpty()) {
            FrameModel own = new FrameModel(model);
            return new ModelRelation(
                context,
                paths,
                StructType.fromDDL("id " + own.idType() + ", factors array<double>"),
                () -> own.columnFactors(session));
          }
          SparkInput input = Arguments.input(session, inputs, options);
          if (query.isPresent() && !ReadOptions.isTriplets(Matching.options(model, options))) {
            Dataset<Row> scored =
                scored(
                    model,
                    Query.stacked(session, List.of(query.get())),
                    query.get().name(),
                    options);
            return new ModelRelation(context, paths, scored.schema(), () -> scored);
          }
          WrongUsage.unless(
              options.get(ReadOptions.KEEP).isEmpty(), "Here {keep} needs {table} or {sql}.");
          String type =
              model.provenance.idTypes().stream()
                  .findFirst()
                  .orElse(ReadOptions.isTriplets(options) ? "string" : "bigint");
          return new ModelRelation(
              context,
              paths,
              StructType.fromDDL("row " + type + OF_SCORES),
              () -> {
                Applied applied = Applied.run(model, input, options);
                SqlCall.log(applied.notes().notices(SqlCall.WORDING));
                return applied.frame(session).withColumn("row", functions.col("row").cast(type));
              });
        });
  }

  /** With the kept columns, or else all. */
  private static Dataset<Row> scored(
      Model stored, Dataset<Row> frame, String name, Options options) {
    FrameModel model = new FrameModel(stored.with(options.get(ReadOptions.MISSING)));
    Map<String, String> members = new LinkedHashMap<>();
    Stream.of("scores", "residual", "t2").forEach(member -> members.put(member, member));
    Dataset<Row> all =
        model
            .scoring(
                frame,
                new FrameModel.Use(
                    name,
                    listed(options, ReadOptions.COLUMNS),
                    options.get(NormOptions.WHITEN),
                    false,
                    false,
                    SqlCall.WORDING))
            .addTo(frame, members, Metadata.empty());
    List<String> kept = listed(options, ReadOptions.KEEP);
    return kept.isEmpty()
        ? all
        : all.select(
            Stream.concat(kept.stream(), members.keySet().stream())
                .map(functions::col)
                .toArray(Column[]::new));
  }

  private static List<String> listed(Options options, Option<List<String>> option) {
    return options.get(option).stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .map(String::strip)
        .toList();
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public RDD<Row> buildScan() {
    return SqlCall.worded(paths, rows).rdd();
  }

  @Override
  public String toString() {
    return "sigmax";
  }
}
