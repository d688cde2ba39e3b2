package dev.sigmax.cli;

import dev.sigmax.Route;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.io.scan.ReadOptions;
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
        labels == null || labelColumn == null, "logistic takes either --labels or --label-column.");
    WrongUsage.unless(
        classes.length == 0 || (classes.length == 2 && classes[0] != classes[1]),
        "--classes takes two different labels, such as 0,1.");
    WrongUsage.unless(
        Double.isFinite(scale) && scale != 0, "--scale must be a number other than 0.");
    WrongUsage.unless(lambda >= 0 && Double.isFinite(lambda), "--lambda can't be negative.");
    WrongUsage.unless(route != Route.GRAM, "--route must be auto, driver or stream here.");
    input.check();
  }

  /** Reads the data, and holds it for as long as the work takes. */
  <T> T withData(JavaSparkContext spark, Console console, Function<LabelledData, T> work) {
    Optional<Labelling.LabelFile> file =
        Optional.ofNullable(labels)
            .map(path -> new Labelling.LabelFile(path, VectorFiles.read(spark, path)));
    Optional<String> forced =
        route == Route.AUTO ? Optional.empty() : Optional.of(route.name().toLowerCase(Locale.ROOT));
    ReadOptions options = input.forReading();
    options.everyRow = true;
    options.labelColumn = Optional.ofNullable(labelColumn);
    options.ownLabels = labels == null && labelColumn == null;
    return FileMatrix.read(
        spark,
        data,
        options,
        (source, notes) -> {
          WrongUsage.unless(
              file.isPresent() || notes.labelColumn().isPresent(),
              "logistic needs either --labels or --label-column, unless the data is LIBSVM.");
          Labelling labelling =
              new Labelling(
                  file,
                  notes.labelColumn(),
                  classes.length == 0 ? Optional.empty() : Optional.of(classes),
                  scale);
          try (LabelledData labelled = LabelledData.read(spark, source, labelling, forced)) {
            console.notices(notes.notices());
            return work.apply(labelled);
          }
        });
  }
}
