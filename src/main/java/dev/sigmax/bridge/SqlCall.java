package dev.sigmax.bridge;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.Options;
import dev.sigmax.output.NormFiles;
import dev.sigmax.question.EigenQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.solve.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** The form for people: the options of a command, and a row for each value. */
final class SqlCall implements Relations.Call {
  static final Wording WORDING =
      Arguments.wording(
          (name, value) -> "the option " + name + (value.isEmpty() ? "" : " '" + value + "'"));
  private static final String OF_RUN =
      "lower double, upper double, bound string, status string, `rows` long, cols int, vector"
          + " array<double>, notices array<string>, json string";

  private final List<String> paths;
  private final Question question;

  private SqlCall(List<String> paths, Question question) {
    this.paths = paths;
    this.question = question;
  }

  /** The command is the one that is named, or else the one that the options suggest. */
  static Relations.Call of(Map<String, String> given) {
    Map<String, List<String>> rest = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    given.forEach((name, value) -> rest.put(name, List.of(value)));
    List<String> paths = Objects.requireNonNullElse(rest.remove("path"), List.of());
    rest.remove("command");
    String command =
        given.getOrDefault(
            "command",
            given.keySet().stream().anyMatch(name -> name.matches("(?i)reference.*"))
                ? "compare"
                : Stream.of("k", "variance", "model_out", "all").anyMatch(given::containsKey)
                    ? "svd"
                    : "norm");
    return worded(
        paths,
        () -> {
          WrongUsage.unlessOneOf(
              Text.option("command"), command, List.of("norm", "svd", "eig", "radius", "compare"));
          return command.equals("compare")
              ? new CompareCall(paths, rest)
              : new SqlCall(paths, Question.of(command, Arguments.parse(command, rest)));
        });
  }

  private <T> T worded(Supplier<T> work) {
    return worded(paths, work);
  }

  /** A mistake becomes an exception with a message in SQL's words. */
  static <T> T worded(List<String> paths, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw refused(paths, refusal.text());
    } catch (WrongUsage mistake) {
      throw refused(paths, mistake.text);
    }
  }

  private static IllegalArgumentException refused(List<String> paths, Text text) {
    return new IllegalArgumentException("Sigmax: " + Secrets.of(paths).hide(text.in(WORDING)));
  }

  /** A query may select the numbers alone. */
  static void log(List<String> warnings) {
    warnings.forEach(warning -> LoggerFactory.getLogger("dev.sigmax").warn("Sigmax: {}", warning));
  }

  @Override
  public StructType schema() {
    String first = isRanked() ? "k int, value" : question.isSquare() ? "radius" : "norm";
    return StructType.fromDDL(
        first
            + " double, "
            + OF_RUN
            + (question instanceof TopQuestion ? ", share double" : "")
            + (isRanked() ? ", vector_error double" : "")
            + ", ids array<string>");
  }

  private boolean isRanked() {
    return question instanceof TopQuestion || question instanceof EigenQuestion;
  }

  @Override
  public List<Row> answer(SparkSession session, List<String> wanted) {
    Options options = question.options();
    Result result =
        worded(
            () ->
                Cancellation.run(
                    session,
                    UUID.randomUUID().toString(),
                    () -> Arguments.input(session, paths, options),
                    question));
    NormReport report =
        new NormReport(Secrets.of(paths).hide(Arguments.name(paths, options)), result, WORDING);
    log(report.warnings());
    if (options.find(NormFiles.MODEL).isPresent()) {
      worded(() -> Arguments.savedModel(session, result));
    }
    String json = JsonReport.of(report);
    Object[] notices = report.warnings().toArray();
    Object[] ids =
        IntStream.range(0, wanted.contains("ids") ? result.matrix.cols() : 0)
            .mapToObj(result.matrix::nameOf)
            .toArray();

    List<Row> rows = new ArrayList<>();
    for (Spectrum.Value value : result.answer.values()) {
      Bracket bracket = value.bracket();
      List<Object> cells = new ArrayList<>(isRanked() ? List.of(rows.size() + 1) : List.of());
      cells.addAll(
          List.of(
              bracket.norm(),
              bracket.lower(),
              bracket.upper(),
              JsonReport.boundKind(bracket.proved()),
              report.status(),
              result.rows,
              result.matrix.cols(),
              wanted.contains("vector") ? result.vector(rows.size()) : new double[0],
              notices,
              json));
      cells.addAll(
          question instanceof TopQuestion ? List.of(result.share(bracket.norm())) : List.of());
      cells.addAll(isRanked() ? List.of(value.vectorError()) : List.of());
      cells.add(ids);
      rows.add(RowFactory.create(cells.toArray()));
    }
    return rows;
  }
}
