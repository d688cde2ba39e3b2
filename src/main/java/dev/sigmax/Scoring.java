package dev.sigmax;

import dev.sigmax.engine.Applied;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.dataset.FrameModel;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;

/**
 * Applies a model to Datasets. The model goes to the executors once for each object of this class.
 * Each option changes this object and returns it.
 *
 * <pre>{@code
 * Dataset<Row> scored = Scoring.of(model).residual("residual").transform(dataFrame, "scores");
 * }</pre>
 */
public final class Scoring {
  private final FrameModel model;
  private final Map<String, String> diagnostics = new TreeMap<>();
  private boolean whiten;

  private Scoring(FrameModel model) {
    this.model = model;
  }

  /** With plain scores, and nothing beside them. */
  public static Scoring of(SvdModel model) {
    return new Scoring(new FrameModel(model.model));
  }

  /** Whether the scores are {@link SvdModel#whitenedScores whitened}, both ways. */
  public Scoring whiten(boolean value) {
    whiten = value;
    return this;
  }

  /** Adds a column of that name with each row's {@link SvdModel#residual residual}. */
  public Scoring residual(String column) {
    diagnostics.put("residual", column);
    return this;
  }

  /** Adds a column of that name with each row's {@link SvdModel#t2 T²}. */
  public Scoring t2(String column) {
    diagnostics.put("t2", column);
    return this;
  }

  /**
   * The frame, which may be a stream, with a new column of ML vectors. A row that {@link
   * Missing#DROP_ROW} leaves out gets null. Only the first row is looked at now, so a later one
   * that is faulty fails the job that uses it.
   *
   * @param inputs the columns that make a row; by default the model's own. They are matched by
   *     name, or by position if they have other names
   * @throws InputRefusedException if those don't fit the model
   */
  public Dataset<Row> transform(Dataset<Row> frame, String column, String... inputs) {
    Map<String, String> members = new LinkedHashMap<>(Map.of("scores", column));
    members.putAll(diagnostics);
    return refusing(
        () -> {
          if (diagnostics.containsKey("t2")) {
            model.requireRows();
          }
          return model
              .scoring(frame, use(List.of(inputs)))
              .addTo(frame, members, model.scoresMetadata());
        });
  }

  /**
   * The frame with a new column of ML vectors, which are {@link SvdModel#restore restored} from its
   * scores.
   *
   * @throws InputRefusedException if those don't fit the model
   */
  public Dataset<Row> inverseTransform(Dataset<Row> frame, String scores, String column) {
    return refusing(
        () ->
            model
                .restoring(frame, use(List.of(scores)))
                .addTo(frame, Map.of("restored", column), Metadata.empty()));
  }

  /**
   * For a model of triplets: the columns {@code id} and {@code factors}, with the scores of each
   * row of these triplets as an array. For the fit's own triplets they are UΣ. It reads them now,
   * and Spark keeps the scores for as long as the new frame is referred to.
   *
   * @param columns those of the row's id, the column's id and any value; by default as in the fit
   * @throws InputRefusedException if the triplets are faulty
   */
  public Dataset<Row> rowFactors(Dataset<Row> triplets, String... columns) {
    Options options =
        Options.DEFAULTS
            .with(ReadOptions.FORMAT, "triplets")
            .with(ReadOptions.COLUMNS, List.of(columns))
            .with(NormOptions.WHITEN, whiten);
    return refusing(
        () ->
            Applied.run(model.model, SparkInput.frame(SpectralNorm.DATASET, triplets), options)
                .factors(triplets.sparkSession()));
  }

  /**
   * V, as the columns {@code id} and {@code factors}. For triplets an id has its own type; else it
   * is a column's name, or its position from 1.
   */
  public Dataset<Row> columnFactors(SparkSession session) {
    return refusing(() -> model.columnFactors(session));
  }

  private FrameModel.Use use(List<String> columns) {
    return new FrameModel.Use(SpectralNorm.DATASET, columns, whiten, true, true, JavaWording.HELD);
  }

  private static <T> T refusing(Supplier<T> work) {
    return JavaWording.refusing(List.of(), work);
  }
}
