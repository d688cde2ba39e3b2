package dev.sigmax.bridge;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.Scores;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.dataset.FrameScores;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.question.Question;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.store.Digests;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.types.StructType;

/**
 * The form that the Python package uses: one option with a request in JSON, and an answer in named
 * parts. A mistake is a part too, since each kind of session wraps exceptions in its own way.
 */
final class PythonCall implements Relations.Call {
  static final String OPTION = "python";

  /** Raise it with the package's, whenever either side would misread the other. */
  private static final int PROTOCOL = 1;

  private static final String NAME = "the DataFrame";
  private static final int PIECE_BYTES = 1 << 23;
  private static final int MOST_NAMES = 1_000_000;
  private static final ObjectMapper JSON =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .build());
  private static final Wording WORDING =
      Arguments.wording(
          (name, value) -> {
            if (value.isEmpty()) {
              return name
                  + (name.matches("center|standardize|undirected|flatten|strict|all")
                      ? "=True"
                      : "=");
            }
            return name + "=" + (value.matches("[0-9.e+-]+") ? value : '"' + value + '"');
          });

  private final String text;

  PythonCall(String text) {
    this.text = text;
  }

  @Override
  public StructType schema() {
    return StructType.fromDDL("part string, piece int, content binary");
  }

  @Override
  public List<Row> answer(SparkSession session, List<String> wanted) {
    JsonNode request;
    try {
      request = JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "The option " + OPTION + " is for Sigmax's Python package.", e);
    }
    Secrets secrets = Secrets.of(texts(request.path("paths")));
    List<Row> rows = new ArrayList<>();
    try {
      Optional<Dataset<Row>> frame = takeView(session, request.path("view").asText());
      if (request.path("protocol").asInt() != PROTOCOL) {
        add(rows, "mismatch", String.valueOf(getClass().getPackage().getImplementationVersion()));
        return rows;
      }
      switch (request.path("command").asText()) {
        case "cancel" -> Cancellation.cancel(request.path("id").asText());
        case "scorer" -> register(session, frame.orElseThrow(), request, rows);
        default -> solve(session, frame, request, secrets, rows);
      }
    } catch (Refusal refusal) {
      add(rows, "refusal", secrets.hide(refusal.text().in(WORDING)));
    } catch (WrongUsage mistake) {
      add(rows, "refusal", secrets.hide(mistake.text.in(WORDING)));
    }
    return rows;
  }

  /** Spark's public way to drop a view would also take the user's DataFrame out of the cache. */
  private static Optional<Dataset<Row>> takeView(SparkSession session, String view) {
    SessionCatalog catalog = session.sessionState().catalog();
    if (catalog.getRawTempView(view).isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(session.table(view));
    } finally {
      catalog.dropTempView(view);
    }
  }

  private static Options options(JsonNode request) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    request
        .path("options")
        .properties()
        .forEach(option -> given.put(option.getKey(), texts(option.getValue())));
    return Arguments.parse(command(request), given).options();
  }

  private static String command(JsonNode request) {
    return request.path("command").asText().equals("svd") ? "svd" : "norm";
  }

  private static void solve(
      SparkSession session,
      Optional<Dataset<Row>> frame,
      JsonNode request,
      Secrets secrets,
      List<Row> rows) {
    List<String> paths = texts(request.path("paths"));
    Options given = options(request);
    Options options =
        request.has("start")
            ? given.with(NormOptions.START, numbers(request.path("start")))
            : given;
    if (frame.isPresent()) {
      WrongUsage.unless(Query.of(options).isEmpty(), "Give a DataFrame, or else {table} or {sql}.");
      Query.refuseOptionsOfFiles(options);
    }
    Result result =
        Cancellation.run(
            session,
            request.path("id").asText(),
            () ->
                frame
                    .<Input>map(some -> SparkInput.frame(NAME, some))
                    .orElseGet(() -> Arguments.input(session, paths, options)),
            Question.of(command(request), options));
    NormReport report =
        new NormReport(
            frame.isPresent() ? NAME : secrets.hide(Arguments.name(paths, options)),
            result,
            WORDING);
    List<String> names = result.matrix.columnNames();
    ObjectNode shown =
        JSON.createObjectNode().put("text", report.text()).put("html", report.html());
    shown.set("warnings", JSON.valueToTree(report.warnings()));
    shown.set("column_names", JSON.valueToTree(names.size() > MOST_NAMES ? List.of() : names));
    shown.set("columns", JSON.valueToTree(fields(names)));
    add(rows, "result", JsonReport.of(report));
    add(rows, "shown", shown.toString());
    add(rows, "vectors", result.answer.vectors());
    result
        .matrix
        .kept()
        .ifPresent(
            kept ->
                add(
                    rows,
                    "kept",
                    new double[][] {
                      IntStream.range(0, kept.count()).mapToDouble(kept::columnAt).toArray()
                    }));
    add(
        rows,
        "shifts",
        result.answer instanceof Spectrum ? Scores.shiftsOf(result) : new double[0][]);
  }

  /** The columns of a DataFrame that would give these names: x, for x[0] and x[1]. */
  private static List<String> fields(List<String> names) {
    List<String> fields = new ArrayList<>();
    for (int col = 0, index = 0; col < names.size() && fields.size() <= MOST_NAMES; col++) {
      String name = names.get(col);
      if (index > 0 && name.equals(fields.get(fields.size() - 1) + "[" + index + "]")) {
        index++;
      } else {
        index = name.endsWith("[0]") ? 1 : 0;
        fields.add(name.substring(0, name.length() - 3 * index));
      }
    }
    return fields.size() > MOST_NAMES ? List.of() : fields;
  }

  /** The same scorer always gets the same name, so that functions don't pile up in the session. */
  private static void register(
      SparkSession session, Dataset<Row> frame, JsonNode request, List<Row> rows) {
    FrameScores.Function function =
        Scores.function(
            NAME,
            frame,
            options(request),
            matrix(request.path("vectors")),
            matrix(request.path("shifts")));
    String name =
        "sigmax_scores_"
            + Digests.of(
                function.layout()
                    + request.path("options")
                    + request.path("vectors")
                    + request.path("shifts"));
    session.udf().register(name, function.scores());
    add(
        rows,
        "scorer",
        JSON.createObjectNode()
            .put("name", name)
            .set("columns", JSON.valueToTree(function.columns()))
            .toString());
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private static double[][] matrix(JsonNode list) {
    return list.valueStream().map(PythonCall::numbers).toArray(double[][]::new);
  }

  /** Little-endian doubles, in Base64. */
  private static double[] numbers(JsonNode text) {
    byte[] bytes = Base64.getDecoder().decode(text.asText());
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
    return numbers;
  }

  private static void add(List<Row> rows, String part, String content) {
    rows.add(RowFactory.create(part, rows.size(), content.getBytes(StandardCharsets.UTF_8)));
  }

  private static void add(List<Row> rows, String part, double[][] vectors) {
    for (double[] vector : vectors) {
      for (int at = 0; at < vector.length; at += PIECE_BYTES / Double.BYTES) {
        int count = Math.min(vector.length - at, PIECE_BYTES / Double.BYTES);
        ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(vector, at, count);
        rows.add(RowFactory.create(part, rows.size(), bytes.array()));
      }
    }
  }
}
