package dev.sigmax.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sigmax.engine.Applied;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.dataset.FrameModel;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.question.Question;
import dev.sigmax.report.CompareReport;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.report.PlanReport;
import dev.sigmax.store.ModelFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** One request of the Python package, and the work that it asks for. */
final class PythonRequest {
  static final String NAME = "the DataFrame";
  static final String REFERENCE = "the reference DataFrame";

  private static final Wording ARGUMENTS =
      Arguments.wording(
          (name, value) -> {
            if (value.isEmpty()) {
              return name.equals("model_out")
                  ? "save()"
                  : name
                      + (name.matches("center|standardize|undirected|flatten|strict|all")
                          ? "=True"
                          : "=");
            }
            return name + "=" + (value.matches("[0-9.e+-]+") ? value : '"' + value + '"');
          });

  private final SparkSession session;
  private final JsonNode request;
  private final Optional<Dataset<Row>> frame;
  private final Parts parts;

  PythonRequest(SparkSession session, JsonNode request, Optional<Dataset<Row>> frame, Parts parts) {
    this.session = session;
    this.request = request;
    this.frame = frame;
    this.parts = parts;
  }

  static Wording wording(JsonNode request) {
    return request.path("stage").asBoolean() ? Wording.STAGE : ARGUMENTS;
  }

  private String text(String field) {
    return request.path(field).asText();
  }

  private List<String> paths() {
    return Parts.texts(request.path("paths"));
  }

  void answer() {
    String model = text("model");
    switch (text("command")) {
      case "cancel" -> Cancellation.cancel(text("id"));
      case "norm", "svd", "eig", "radius" -> solve(text("command"));
      case "compare" -> compare();
      case "explain" -> explain(text("of"));
      case "load" ->
          parts.addModel(ModelFiles.load(paths().get(0), session.sessionState().newHadoopConf()));
      case "load-first-stage" -> parts.addModel(FirstStages.load(session, paths().get(0)));
      case "receive" ->
          HeldModel.receive(
              session,
              model,
              request.path("piece").asInt(),
              request.path("last").asBoolean(),
              frame.orElseThrow().collectAsList().get(0).getAs(0));
      case "release" -> HeldModel.release(session, model);
      default ->
          HeldModel.find(session, model)
              .ifPresentOrElse(this::use, () -> parts.add("unknown_model", model));
    }
  }

  private Options parsed(String command) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    request
        .path("options")
        .properties()
        .forEach(option -> given.put(option.getKey(), Parts.texts(option.getValue())));
    return Arguments.parse(command, given);
  }

  private Options options(String command) {
    Options options = parsed(command);
    if (frame.isPresent()) {
      WrongUsage.unless(Query.of(options).isEmpty(), "Give a DataFrame, or else {table} or {sql}.");
      Query.refuseOptionsOfFiles(options);
    }
    return request.has("start") ? options.with(NormOptions.START, numbers(text("start"))) : options;
  }

  private SparkInput input(Options options) {
    return frame
        .map(some -> SparkInput.frame(NAME, some))
        .orElseGet(() -> Arguments.input(session, paths(), options));
  }

  private String name(Options options) {
    return frame.isPresent() ? NAME : Secrets.of(paths()).hide(Arguments.name(paths(), options));
  }

  private void solve(String command) {
    Options options = options(command);
    Result result =
        Cancellation.run(session, text("id"), () -> input(options), Question.of(command, options));
    NormReport report = new NormReport(name(options), result, wording(request));
    parts.add("result", JsonReport.of(report));
    show(
        Parts.JSON.createObjectNode().put("text", report.text()).put("html", report.html()),
        report.warnings());
    if (!command.equals("norm")) {
      parts.addModel(Arguments.savedModel(session, result));
    } else {
      parts.add("vector", result.answer.vectors()[0]);
      parts.addColumns(result.matrix.columnNames(), result.matrix.columns());
    }
  }

  private void compare() {
    Optional<Dataset<Row>> reference = PythonCall.takeView(session, text("view") + "_reference");
    Options options = parsed("compare");
    WrongUsage.unless(
        frame.isEmpty() || Query.of(options).isEmpty(),
        "Give a DataFrame, or else {table} or {sql}.");
    CompareReport report =
        CompareCall.run(
            session,
            text("id"),
            reference.map(some -> SparkInput.frame(REFERENCE, some)),
            new CompareCall.Given(frame.map(some -> SparkInput.frame(NAME, some)), paths()),
            options,
            wording(request));
    parts.add("result", report.json());
    show(
        Parts.JSON.createObjectNode().put("text", report.text()).put("html", report.html()),
        report.notices());
  }

  private void show(ObjectNode shown, List<String> warnings) {
    parts.add("shown", shown.set("warnings", Parts.JSON.valueToTree(warnings)).toString());
  }

  private void explain(String command) {
    Options options = options(command);
    SparkInput.Explained explained = input(options).explain(Question.of(command, options));
    List<String> notices = explained.notes().notices(wording(request));
    parts.add("result", PlanReport.json(name(options), explained, notices));
    show(
        Parts.JSON.createObjectNode().put("text", PlanReport.text(name(options), explained)),
        notices);
  }

  private void use(HeldModel held) {
    FrameModel model = held.model();
    switch (text("command")) {
      case "save" ->
          ModelFiles.save(model.model, paths().get(0), session.sessionState().newHadoopConf());
      case "column-factors" -> parts.add("view", held.show(model.columnFactors(session)));
      case "rows" -> {
        Options options = options("transform");
        Applied applied = Applied.run(model.model, input(options), options);
        parts.add("view", held.show(applied.frame(session)));
        show(Parts.JSON.createObjectNode(), applied.notes().notices(wording(request)));
      }
      default ->
          register(
              held,
              request.path("uncentred").asBoolean() ? model.uncentred() : model,
              frame.orElseThrow());
    }
  }

  private void register(HeldModel held, FrameModel model, Dataset<Row> rows) {
    FrameModel.Use use =
        new FrameModel.Use(
            NAME,
            Parts.texts(request.path("columns")),
            request.path("whiten").asBoolean(),
            false,
            true,
            wording(request));
    if (request.path("t2").asBoolean()) {
      model.requireRows();
    }
    String purpose =
        String.join(" ", text("command"), text("uncentred"), use.toString(), rows.schema().json());
    parts.add(
        "call",
        held.call(
            session,
            purpose,
            () ->
                text("command").equals("score")
                    ? model.scoring(rows, use)
                    : model.restoring(rows, use)));
  }

  /** Little-endian doubles, in Base64. */
  private static double[] numbers(String text) {
    byte[] bytes = Base64.getDecoder().decode(text);
    double[] numbers = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
    return numbers;
  }
}
