package dev.sigmax.cli;

import dev.sigmax.Missing;
import dev.sigmax.Route;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.Formats;
import dev.sigmax.io.VectorReader;
import dev.sigmax.logistic.LabelledData;
import dev.sigmax.logistic.Labelling;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.util.ArrayList;
import java.util.List;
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

  @Mixin Flags input = new Flags(Formats.OPTIONS);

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
    WrongUsage.unless(
        input.options().get(ReadOptions.MISSING) != Missing.MEAN,
        "--missing must be error, zero or drop-row here.");
    ReadOptions.check(input.options());
  }

  /** Reads the data, and holds it for as long as the work takes. */
  <T> T withData(JavaSparkContext spark, Console console, Function<LabelledData, T> work) {
    Optional<Labelling.LabelFile> file =
        Optional.ofNullable(labels)
            .map(path -> new Labelling.LabelFile(path, VectorReader.read(spark, path)));
    Labelling labelling =
        new Labelling(file, classes.length == 0 ? Optional.empty() : Optional.of(classes), scale);
    Options options =
        input
            .options()
            .with(ReadOptions.EVERY_ROW, true)
            .with(ReadOptions.OWN_LABELS, labels == null && labelColumn == null);
    try (Reading reading =
        FileMatrix.open(
            spark,
            data,
            labelColumn == null ? options : options.with(ReadOptions.LABEL_COLUMN, labelColumn))) {
      LabelledData labelled = LabelledData.read(reading, labelling, route);
      reading.notes().requireCertain(options);
      console.notices(reading.notes().notices(Wording.FLAGS));
      T result = work.apply(labelled);
      reading.origin().requireUnchanged();
      return result;
    }
  }
}
