package dev.sigmax.ml;

import dev.sigmax.engine.Engine;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.report.NormReport;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** What the estimators and their models share. */
final class Stages {
  static final String NAME = "the Dataset";

  private Stages() {}

  static void setDefaults(FitParams<?> stage) {
    Options usual = Options.DEFAULTS;
    stage.setDefault(stage.outputCol(), stage.uid() + "__output");
    stage.setDefault(stage.whiten(), false);
    stage.setDefault(stage.missing(), Option.spelling(usual.get(ReadOptions.MISSING)));
    stage.setDefault(stage.normalize(), Option.spelling(usual.get(ReadOptions.NORMALIZE)));
    stage.setDefault(stage.tol(), usual.get(NormOptions.TOLERANCE));
    stage.setDefault(stage.failureProbability(), usual.get(NormOptions.FAILURE_PROBABILITY));
    stage.setDefault(stage.route(), Option.spelling(usual.get(NormOptions.ROUTE)));
    stage.setDefault(stage.seed(), usual.get(NormOptions.SEED));
    if (stage instanceof PCAParams<?> centred) {
      stage.setDefault(centred.standardize(), false);
      stage.setDefault(centred.centerScores(), true);
    }
  }

  /** A mistake is an IllegalArgumentException that names the stage and its parameters. */
  static <T> T worded(Params stage, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw mistake(stage, refusal.text());
    } catch (WrongUsage wrong) {
      throw mistake(stage, wrong.text);
    }
  }

  private static IllegalArgumentException mistake(Params stage, Text text) {
    return new IllegalArgumentException(stage.uid() + ": " + text.in(Wording.STAGE));
  }

  static Options options(FitParams<?> stage) {
    WrongUsage.unless(
        stage.isDefined(stage.k()) || stage.isDefined(stage.variance()), "Set {k} or {variance}.");
    Options options =
        Options.DEFAULTS
            .with(ReadOptions.COLUMNS, List.of(input(stage)))
            .with(NormOptions.TOLERANCE, stage.getTol())
            .with(NormOptions.FAILURE_PROBABILITY, stage.getFailureProbability())
            .with(NormOptions.SEED, stage.getSeed())
            .with(ReadOptions.MISSING, ReadOptions.MISSING.parse(stage.getMissing()))
            .with(ReadOptions.NORMALIZE, ReadOptions.NORMALIZE.parse(stage.getNormalize()))
            .with(NormOptions.ROUTE, NormOptions.ROUTE.parse(stage.getRoute()));
    options = stage.isDefined(stage.k()) ? options.with(NormOptions.COUNT, stage.getK()) : options;
    options =
        stage.isDefined(stage.variance())
            ? options.with(NormOptions.VARIANCE, stage.getVariance())
            : options;
    options =
        stage.isDefined(stage.maxIter())
            ? options.with(NormOptions.MAX_ITERATIONS, stage.getMaxIter())
            : options;
    NormOptions.check(options);
    return stage instanceof PCAParams<?> centred
        ? options
            .with(NormOptions.CENTER, true)
            .with(NormOptions.STANDARDIZE, centred.getStandardize())
        : options;
  }

  private static String input(ScoreParams<?> stage) {
    WrongUsage.unless(stage.isDefined(stage.inputCol()), "Set {columns}.");
    return stage.getInputCol();
  }

  /** Notices go to Spark's log. */
  static Model fit(FitParams<?> stage, Dataset<?> rows) {
    return worded(
        stage,
        () -> {
          schema(stage, rows.schema(), Metadata.empty());
          Result result =
              Engine.run(
                  SparkInput.frame(NAME, rows.toDF()), new TopQuestion(options(stage)), step -> {});
          new NormReport(NAME, result, Wording.STAGE)
              .warnings()
              .forEach(
                  warning ->
                      LoggerFactory.getLogger("dev.sigmax")
                          .warn("Sigmax: {}: {}", stage.uid(), warning));
          return result.model();
        });
  }

  /** The new columns, by the members of a row's result. */
  static Map<String, String> outputs(ScoreParams<?> stage) {
    Map<String, String> members = new LinkedHashMap<>(Map.of("scores", stage.getOutputCol()));
    if (stage.isDefined(stage.residualCol())) {
      members.put("residual", stage.getResidualCol());
    }
    if (stage.isDefined(stage.t2Col())) {
      members.put("t2", stage.getT2Col());
    }
    return members;
  }

  /** Of the rows with their scores. */
  static StructType schema(ScoreParams<?> stage, StructType schema, Metadata ofScores) {
    String column = input(stage);
    DataType type =
        typeOf(schema, column)
            .orElseThrow(
                () ->
                    Refusal.that(
                        NAME,
                        "has no column " + Text.quote(column) + ".",
                        "Set {columns} to one of %s.",
                        Text.listed(List.of(schema.fieldNames()))));
    if (!type.equals(SQLDataTypes.VectorType())
        && !(type instanceof ArrayType array && array.elementType() instanceof NumericType)) {
      throw new Refusal(
          NAME,
          "column " + Text.quote(column) + " holds " + type.simpleString() + ".",
          "Set {columns} to a column of vectors, or of arrays of numbers.");
    }
    StructType all = schema;
    for (Map.Entry<String, String> output : outputs(stage).entrySet()) {
      boolean scores = output.getKey().equals("scores");
      if (Stream.of(all.fieldNames()).anyMatch(output.getValue()::equalsIgnoreCase)) {
        throw Refusal.that(
            NAME,
            "already has a column " + Text.quote(output.getValue()) + ".",
            "Set the parameter %sCol to another name.",
            scores ? "output" : output.getKey());
      }
      all =
          scores
              ? all.add(output.getValue(), SQLDataTypes.VectorType(), true, ofScores)
              : all.add(output.getValue(), DataTypes.DoubleType);
    }
    return all;
  }

  /** As Spark resolves a name by default: a member follows a dot, and case doesn't count. */
  private static Optional<DataType> typeOf(DataType type, String name) {
    if (!(type instanceof StructType struct)) {
      return Optional.empty();
    }
    int dot = name.indexOf('.');
    return Stream.of(struct.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst()
        .map(field -> field.dataType())
        .or(
            () ->
                dot < 0
                    ? Optional.empty()
                    : typeOf(struct, name.substring(0, dot))
                        .flatMap(outer -> typeOf(outer, name.substring(dot + 1))));
  }
}
