package dev.sigmax.output;

import dev.sigmax.engine.Engine;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.Scores;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.Formats;
import dev.sigmax.io.VectorReader;
import dev.sigmax.io.write.ScoreWriter;
import dev.sigmax.io.write.VectorWriter;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.Question;
import dev.sigmax.report.NormReport;
import dev.sigmax.report.ProgressLine;
import dev.sigmax.report.TraceCsv;
import dev.sigmax.report.View;
import dev.sigmax.solve.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The files that one run on a matrix reads and writes, for a command or a job. */
public final class NormFiles {
  public static final Option<Boolean> JSON =
      Option.toggle("json", "Print each result as one line of JSON.");
  public static final Option<Boolean> EACH =
      Option.toggle("each", "Give one result for each input, in one Spark session.");
  public static final Option<Boolean> EXPLAIN =
      Option.toggle(
          "explain",
          "Print the route, the partitions, the passes and the memory, without solving.");
  public static final Option<String> OUTPUT =
      Option.of(
          "output", String.class, "PATH", "Also store the result, or the failure, there as JSON.");
  public static final Option<String> START =
      file("start", "Start from this vector: .npy, or text with a number a line.");
  private static final Option<String> VECTOR =
      file("vector-out", "Write the right singular vector: .npy, or text with a number a line.");
  private static final Option<String> NAMES =
      file(
          "names-out",
          "Write the name, id or position of each of the matrix's columns, one a line.");
  private static final Option<String> TRACE =
      file("trace", "Write a CSV file with a row for each iteration.");
  private static final Option<String> REPORT =
      file("report", "Write an HTML page that shows the bounds closing.");

  private static final Option<String> SPECTRUM_REPORT =
      file(
          "report",
          "Write an HTML page with the values, their shares, their loadings and some scores.");
  private static final Option<String> VECTORS =
      file(
          "vectors-out",
          "Write the right vectors side by side: .npy, or CSV with the columns' names.");
  private static final Option<String> NODE_VECTORS =
      file(
          "vectors-out", "Write a row for each node: .npy, or CSV that starts with the node's id.");
  static final Option<String> SCORES =
      Option.of(
          "scores-out",
          String.class,
          "PATH",
          "Write the scores as a folder of Parquet files, with a row for each row of the input.");
  public static final Option<String> MODEL =
      file("model-out", "Write the fit as a model, which the command transform applies.");

  /** The options whose values are paths. */
  public static final List<Option<?>> PATHS =
      List.of(START, VECTOR, NAMES, TRACE, REPORT, NormOptions.CHECKPOINT, OUTPUT);

  /** All the options of {@code norm}, in the order of its help. */
  public static final List<Option<?>> OPTIONS =
      Stream.<List<Option<?>>>of(
              List.of(JSON, EACH),
              NormOptions.ALL,
              Formats.OPTIONS,
              PATHS,
              List.of(NormOptions.CHECKPOINT_INTERVAL, EXPLAIN))
          .flatMap(List::stream)
          .toList();

  /** All the options of {@code svd}, in the order of its help. */
  public static final List<Option<?>> SVD_OPTIONS =
      Stream.<List<Option<?>>>of(
              List.of(NormOptions.COUNT, NormOptions.VARIANCE, NormOptions.EVERY_VALUE, JSON, EACH),
              NormOptions.OF_ANY_METHOD,
              Formats.OPTIONS,
              List.of(MODEL, VECTORS, SCORES, ReadOptions.KEEP, NAMES, SPECTRUM_REPORT, OUTPUT),
              List.of(NormOptions.CHECKPOINT, NormOptions.CHECKPOINT_INTERVAL, EXPLAIN))
          .flatMap(List::stream)
          .toList();

  /** All the options of {@code eig}, in the order of its help. */
  public static final List<Option<?>> EIG_OPTIONS =
      ofSquare(
          List.of(NormOptions.COUNT, NormOptions.WHICH),
          List.of(
              NODE_VECTORS,
              file(
                  "report",
                  "Write an HTML page with the values, and the nodes by their vectors.")));

  /** The same for {@code radius}. */
  public static final List<Option<?>> RADIUS_OPTIONS =
      ofSquare(
          List.of(),
          List.of(
              file("vector-out", "Write the Perron vector: .npy, or text with a number a line."),
              NODE_VECTORS,
              TRACE,
              REPORT));

  private final String command;
  private final Options options;
  private final Outputs outputs;

  /** It checks the options as a whole, for that many runs. */
  public NormFiles(String command, Options options, int runs, Outputs outputs) {
    ReadOptions.check(options);
    List<Option<?>> ofOneRun =
        Stream.<Option<?>>of(VECTOR, MODEL, VECTORS, SCORES, NAMES, TRACE, REPORT)
            .filter(file -> options.find(file).isPresent())
            .toList();
    WrongUsage.unless(
        runs == 1 || ofOneRun.isEmpty(),
        "%s can hold only one run. Leave out %s.",
        Text.option(ofOneRun.isEmpty() ? "" : ofOneRun.get(0).name()),
        Text.option(options.get(ReadOptions.EACH_ARRAY) ? "each-array" : "each"));
    NormOptions.check(options);
    ModelScores.check(options);
    this.command = command;
    this.options = options;
    this.outputs = outputs;
  }

  private static List<Option<?>> ofSquare(List<Option<?>> own, List<Option<?>> files) {
    return Stream.<List<Option<?>>>of(
            own,
            List.of(JSON, EACH),
            NormOptions.OF_SQUARE,
            Formats.OPTIONS,
            files,
            List.of(
                NAMES, OUTPUT, NormOptions.CHECKPOINT, NormOptions.CHECKPOINT_INTERVAL, EXPLAIN))
        .flatMap(List::stream)
        .toList();
  }

  private static Option<String> file(String name, String help) {
    return Option.of(name, String.class, "FILE", help);
  }

  private @Nullable String path(Option<String> option) {
    return options.find(option).orElse(null);
  }

  public void claim() {
    // The vector may replace the start: that is how one run hands over to the next.
    outputs.claim(VECTOR.name(), path(VECTOR));
    outputs.spare(path(START));
    List.of(MODEL, VECTORS, NAMES, TRACE, REPORT)
        .forEach(file -> outputs.claim(file.name(), path(file)));
    outputs.claimParts(SCORES.name(), path(SCORES), ScoreWriter.PART);
    outputs.claimFolder(NormOptions.CHECKPOINT.name(), path(NormOptions.CHECKPOINT));
  }

  /** The options, with the vector of the start's file. */
  public Options withStart(JavaSparkContext spark) {
    String file = path(START);
    if (file == null) {
      return options;
    }
    double[] vector = VectorReader.read(spark, file);
    if (Vectors.maxAbs(vector) == 0) {
      throw new Refusal(file, "a start vector can't be all zeros.", "Give another, or none.");
    }
    return options.with(NormOptions.START, vector);
  }

  /** Runs with a progress line, hands over the report, and then writes the files. */
  public NormReport run(
      Input input, Options asked, ProgressLine progress, Function<Result, NormReport> reporter) {
    outputs.tryParts(
        SCORES.name(), path(SCORES), folder -> Scores.rehearse((SparkInput) input, asked, folder));
    List<Step> steps = new ArrayList<>();
    Question question = Question.of(command, asked);
    Consumer<Step> observer = step -> progress.update(View.of(question), step);
    Result result;
    try (progress) {
      result =
          Engine.run(
              input,
              question,
              path(TRACE) == null && path(REPORT) == null
                  ? observer
                  : observer.andThen(steps::add));
    }
    NormReport report = reporter.apply(result);
    outputs.write(
        path(VECTOR),
        out ->
            VectorWriter.write(
                result.answer.vectors()[0], result.matrix.columns(), options.get(VECTOR), out));
    outputs.write(
        path(NAMES),
        out -> VectorWriter.writeNames(result.matrix.columnNames(), result.matrix.cols(), out));
    outputs.write(path(TRACE), out -> TraceCsv.of(steps).writeCsv(out));
    outputs.write(path(MODEL), out -> ModelFormat.write(result.model(), out));
    outputs.write(
        path(VECTORS),
        out ->
            VectorWriter.writeAll(
                result.answer.vectors(), result.matrix, options.get(VECTORS), out));
    outputs.writeParts(path(SCORES), folder -> Scores.write((SparkInput) input, result, folder));
    outputs.write(
        path(REPORT),
        out ->
            report
                .view()
                .page(
                    report,
                    steps,
                    () ->
                        input instanceof SparkInput onSpark
                            ? Scores.sample(onSpark, result)
                            : List.of())
                .writeTo(out));
    return report;
  }
}
