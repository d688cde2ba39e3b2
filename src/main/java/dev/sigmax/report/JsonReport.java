package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.engine.Result;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import java.io.IOException;
import java.util.List;

/** A result, or a failure, as one line of JSON. Scripts rely on the names: add, never change. */
public final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  private JsonReport() {}

  public static String of(NormReport report) {
    return line(
        "input",
        report.input(),
        report.status(),
        json ->
            writeResult(
                json,
                report,
                report.exitCode(),
                report.result().converged() ? "" : report.whyNotConverged()));
  }

  /** The result of a run that failed afterwards, as it wrote its files. */
  public static String ofLateError(NormReport report, String message, int exitCode) {
    return line(
        "input", report.input(), "error", json -> writeResult(json, report, exitCode, message));
  }

  /** The field names what was worked on, such as "input". */
  public static String ofError(
      String field, String subject, String array, String message, int exitCode) {
    return line(
        field,
        subject,
        "error",
        json -> {
          writeArray(json, array);
          json.writeNumberField("exit_code", exitCode);
          json.writeStringField("message", message);
        });
  }

  /** What a dry run of a job would do on a date. */
  public static String ofIntention(String date, String input, String intention) {
    return line(
        "input",
        input,
        "planned",
        json -> {
          json.writeStringField("date", date);
          json.writeStringField("message", intention);
        });
  }

  static String line(String field, String subject, String status, Json.Fields fields) {
    return Json.object(
        json -> {
          json.writeNumberField("format_version", FORMAT_VERSION);
          json.writeStringField(field, subject);
          json.writeStringField("status", status);
          fields.write(json);
        });
  }

  private static void writeResult(
      JsonGenerator json, NormReport report, int exitCode, String message) throws IOException {
    Result result = report.result();
    writeArray(json, report.array());
    json.writeNumberField("exit_code", exitCode);
    if (!message.isEmpty()) {
      json.writeStringField("message", message);
    }
    report.view().writeFields(json, result);
    json.writeStringField("bound", boundKind(result.bracket().proved()));
    json.writeNumberField("failure_probability", result.failureProbability());
    json.writeNumberField("tolerance", result.options.get(NormOptions.TOLERANCE));
    json.writeNumberField("rows", result.rows);
    json.writeNumberField("cols", result.matrix.cols());
    json.writeNumberField("nonzeros", result.nonzeros);
    json.writeNumberField("used_cols", result.usedCols);
    Json.numberOrNull(json, "frobenius", result.frobenius);
    Json.numberOrNull(json, "stable_rank", result.stableRank);
    json.writeBooleanField("complex", result.matrix.complex());
    json.writeStringField("centering", Option.spelling(result.options.centering()));
    json.writeStringField(
        "normalization", Option.spelling(result.options.get(ReadOptions.NORMALIZE)));
    writeList(json, "left_out_columns", result.notes.leftOut());
    json.writeStringField("method", result.method().name());
    json.writeStringField("line_search", result.method().lineSearch());
    json.writeStringField("route", Option.spelling(result.route));
    json.writeStringField("route_reason", result.routeReason);
    json.writeStringField("kernel", result.kernel());
    json.writeNumberField("seed", result.options.get(NormOptions.SEED));
    json.writeNumberField("partitions", result.partitions);
    json.writeNumberField("tasks", result.tasks);
    json.writeNumberField("iterations", result.iterations);
    json.writeNumberField("restarts", result.restarts);
    json.writeNumberField("passes", result.passes);
    json.writeBooleanField("resumed", result.notes.resumed);
    Json.seconds(json, result.totalSeconds, result.readSeconds, result.solveSeconds);
    writeList(json, "notices", report.notices());
  }

  static void writeList(JsonGenerator json, String field, List<String> texts) throws IOException {
    json.writeArrayFieldStart(field);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  public static String boundKind(boolean proved) {
    return proved ? "proved" : "probabilistic";
  }

  private static void writeArray(JsonGenerator json, String array) throws IOException {
    if (!array.isEmpty()) {
      json.writeStringField("array", array);
    }
  }
}
