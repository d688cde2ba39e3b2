package dev.sigmax.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sigmax.NormResult;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What is stored of one date: a result of norm or a failure, and the job's own fields. */
public final class DayRecord {
  static final int FORMAT_VERSION = 1;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** As a tree, so that fields which this release doesn't know are kept. */
  final ObjectNode json;

  private final LocalDate date;

  private DayRecord(LocalDate date, ObjectNode json) {
    this.date = date;
    this.json = json;
  }

  /** From a line of {@link JsonReport}, or from a stored file. */
  static DayRecord parse(LocalDate date, String text) throws JsonProcessingException {
    ObjectNode json =
        MAPPER.createObjectNode().put("format_version", 0).put("date", date.toString());
    if (MAPPER.readTree(text) instanceof ObjectNode parsed) {
      json.setAll(parsed);
    }
    return new DayRecord(date, json.put("date", date.toString()));
  }

  private static DayRecord ofReport(LocalDate date, String line) {
    try {
      return parse(date, line);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A report is always JSON.", e);
    }
  }

  static DayRecord ofResult(LocalDate date, String input, NormResult result) {
    DayRecord record = ofReport(date, JsonReport.of(input, result, ExitCode.of(result)));
    record.json.set("top_columns", MAPPER.valueToTree(TopColumns.of(result)));
    return record;
  }

  static DayRecord ofFailure(LocalDate date, String input, String message, int exitCode) {
    return ofReport(date, JsonReport.ofError("input", input, message, exitCode));
  }

  DayRecord copy() {
    return new DayRecord(date, json.deepCopy());
  }

  void set(String field, Object value) {
    json.set(field, MAPPER.valueToTree(value));
  }

  /** Sets the exit code too. */
  void setFindings(List<Check.Finding> findings) {
    ArrayNode checks = json.putArray("checks");
    findings.forEach(
        finding ->
            checks
                .addObject()
                .put("name", finding.check().key())
                .put("threshold", finding.threshold())
                .put("verdict", finding.verdict().name().toLowerCase(Locale.ROOT))
                .put("message", finding.message()));
    json.put(
        "exit_code",
        !checks("failed").isEmpty()
            ? ExitCode.CHECK_FAILED
            : converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED);
  }

  /** A sentence for each check whose verdict matches the pattern. */
  public List<String> checks(String verdicts) {
    return items("checks")
        .filter(check -> check.path("verdict").asText().matches(verdicts))
        .map(
            check ->
                check.path("name").asText()
                    + " "
                    + check.path("verdict").asText()
                    + ": "
                    + check.path("message").asText()
                    + ".")
        .toList();
  }

  Stream<JsonNode> items(String field) {
    return StreamSupport.stream(json.path(field).spliterator(), false);
  }

  public List<String> notices() {
    return items("notices").map(JsonNode::asText).toList();
  }

  public LocalDate date() {
    return date;
  }

  /** Empty where there is no such field. */
  public String text(String field) {
    return json.path(field).asText();
  }

  double number(String field) {
    return json.path(field).asDouble(Double.NaN);
  }

  boolean isSet(String field) {
    return json.path(field).asBoolean();
  }

  /** Whether there are bounds, converged or not. */
  public boolean hasResult() {
    return json.has("upper");
  }

  boolean converged() {
    return text("status").equals("converged");
  }

  public int exitCode() {
    return json.path("exit_code").asInt();
  }

  double norm() {
    return number("norm");
  }

  double lower() {
    return number("lower");
  }

  double upper() {
    return number("upper");
  }

  public String line() {
    try {
      return MAPPER.writeValueAsString(json);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A tree is always JSON.", e);
    }
  }
}
