package dev.sigmax.cli;

import dev.sigmax.Route;
import dev.sigmax.io.ReadOptions;
import dev.sigmax.io.Reading;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.matrix.LabelledData;
import dev.sigmax.matrix.Labelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The data of the logistic problem. */
final class LogisticOptions {
  @Option(
      names = "--data",
      paramLabel = "INPUT",
      description =
          "logistic: a file, folder or glob with a row for each case. Repeat it to stack inputs.")
  List<String> data = new ArrayList<>();

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "A label for each row: IDX, .npy, or text with a number a line.")
  @Nullable String labels;

  @Option(
      names = "--label-column",
      paramLabel = "C",
      description = "Or the column that holds them: a name, a position from 1, or last.")
  @Nullable String labelColumn;

  @Option(
      names = "--classes",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description =
          "Keep the rows with these two labels; B is 1. Default: the labels are 0 and 1, or -1 and"
              + " 1.")
  double[] classes = {};

  @Option(names = "--scale", paramLabel = "X", description = "Multiply the data. Default: 1.")
  double scale = 1;

  @Option(names = "--lambda", paramLabel = "X", description = "The weight of |x|^2/2. Default: 1.")
  double lambda = 1;

  @Option(
      names = "--route",
      paramLabel = "ROUTE",
      description =
          "auto (default); driver: collect the data once; stream: a pass for each evaluation.")
  Route route = Route.AUTO;

  @Mixin InputOptions input = new InputOptions();

  void check() {
    WrongUsage.unless(!data.isEmpty(), "logistic needs --data.");
    WrongUsage.unless(
        (labels == null) != (labelColumn == null),
        "logistic needs either --labels or --label-column.");
    WrongUsage.unless(
        classes.length == 0 || (classes.length == 2 && classes[0] != classes[1]),
        "--classes takes two different labels, such as 0,1.");
    WrongUsage.unless(
        Double.isFinite(scale) && scale != 0, "--scale must be a number other than 0.");
    WrongUsage.unless(lambda >= 0 && Double.isFinite(lambda), "--lambda can't be negative.");
    WrongUsage.unless(route != Route.GRAM, "--route must be auto, driver or stream here.");
    input.checked();
  }

  /** Reads the data, and holds it for as long as the work takes. */
  <T> T withData(JavaSparkContext spark, Console console, Function<LabelledData, T> work) {
    Labelling labelling =
        new Labelling(
            Optional.ofNullable(labels)
                .map(path -> new Labelling.LabelFile(path, VectorFiles.read(spark, path))),
            Optional.ofNullable(labelColumn),
            classes.length == 0 ? Optional.empty() : Optional.of(classes),
            scale);
    Optional<String> forced =
        route == Route.AUTO ? Optional.empty() : Optional.of(route.name().toLowerCase(Locale.ROOT));
    ReadOptions options = input.checked().withEveryRow();
    try (Reading reading = new Reading(spark, data, options);
        LabelledData labelled = LabelledData.read(spark, reading.open(), labelling, forced)) {
      console.notices(reading.notices());
      return work.apply(labelled);
    }
  }
}
