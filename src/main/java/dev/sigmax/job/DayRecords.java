package dev.sigmax.job;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Option;
import dev.sigmax.report.DriftJson;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.report.TopColumns;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The stored form of a {@link DayRecord}: one line of JSON. Only this class knows its keys. */
final class DayRecords {
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper MAPPER =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** How a date's result came about. The passes and the seconds are those of all its steps. */
  record Work(
      int passes,
      double seconds,
      boolean tightened,
      Optional<LocalDate> warmStart,
      int datesRead,
      List<String> notices) {}

  private DayRecords() {}

  /** Nothing if the text is no record. */
  static Optional<DayRecord> read(LocalDate date, String file, String text) {
    Optional<ObjectNode> json = tree(date, text);
    if (json.isPresent() && json.get().path("format_version").asDouble() > FORMAT_VERSION) {
      throw Refusal.that(file, "was written by a later release of Sigmax.", "Use that release.");
    }
    return json.filter(fields -> fields.has("status")).map(fields -> typed(date, fields));
  }

  private static Optional<ObjectNode> tree(LocalDate date, String text) {
    return parsed(text)
        .map(
            fields ->
                MAPPER
                    .createObjectNode()
                    .put("format_version", 0)
                    .put("date", "")
                    .<ObjectNode>setAll(fields)
                    .put("date", date.toString()));
  }

  private static Optional<ObjectNode> parsed(String text) {
    try {
      return MAPPER.readTree(text) instanceof ObjectNode fields
          ? Optional.of(fields)
          : Optional.empty();
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  static String write(DayRecord record) {
    try {
      return MAPPER.writeValueAsString(record.source());
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A tree is always JSON.", e);
    }
  }

  private static DayRecord typed(LocalDate date, JsonNode json) {
    Map<String, Object> options = new TreeMap<>();
    json.path("options")
        .properties()
        .forEach(
            option ->
                options.put(option.getKey(), MAPPER.convertValue(option.getValue(), Object.class)));
    Optional<DayRecord.Stacked> stacked =
        field(json, "stacked")
            .map(
                some ->
                    new DayRecord.Stacked(
                        some.path("dates").asInt(1),
                        some.path("shares").asText(),
                        field(some, "from").map(from -> LocalDate.parse(from.asText()))));
    return new DayRecord(
        date,
        json.path("job").asText(),
        json.path("input").asText(),
        json.path("status").asText(),
        json.path("exit_code").asInt(),
        json.path("message").asText(),
        items(json, "notices", JsonNode::asText),
        new DayRecord.Basis(options, json.path("input_fingerprint").asText(), stacked),
        field(json, "upper").map(present -> answer(json)),
        items(json, "checks", DayRecords::finding),
        field(json, "drift").map(DriftJson::read),
        json.path("accepted").asBoolean(),
        field(json, "failed_rerun").map(rerun -> rerun.path("message").asText()),
        json.path("stale").asBoolean(),
        json.path("reused").asBoolean(),
        json);
  }

  private static DayRecord.Answer answer(JsonNode json) {
    return new DayRecord.Answer(
        new Bracket(
            json.path("lower").asDouble(),
            json.path("norm").asDouble(),
            json.path("upper").asDouble(),
            json.path("bound").asText().equals("proved")),
        json.path("rows").asLong(),
        json.path("cols").asInt(),
        json.path("stable_rank").asDouble(Double.NaN),
        items(json, "singular_values", value -> value.path("value").asDouble()),
        items(
            json,
            "top_columns",
            column ->
                new TopColumns.Weight(
                    column.path("name").asText(), column.path("weight").asDouble())),
        json.path("tightened").asBoolean());
  }

  private static Check.Finding finding(JsonNode check) {
    Check.Verdict verdict =
        Stream.of(Check.Verdict.values())
            .filter(some -> Option.spelling(some).equals(check.path("verdict").asText()))
            .findFirst()
            .orElse(Check.Verdict.UNDECIDED);
    return new Check.Finding(
        check.path("name").asText(),
        check.path("threshold").asDouble(Double.NaN),
        verdict,
        check.path("message").asText());
  }

  private static Optional<JsonNode> field(JsonNode json, String name) {
    return Optional.ofNullable(json.get(name));
  }

  private static <T> List<T> items(JsonNode json, String name, Function<JsonNode, T> reader) {
    return StreamSupport.stream(json.path(name).spliterator(), false).map(reader).toList();
  }

  static DayRecord ofResult(
      LocalDate date, String job, NormReport report, DayRecord.Basis basis, Work work) {
    ObjectNode json = tree(date, JsonReport.of(report)).orElseThrow();
    ArrayNode columns = json.putArray("top_columns");
    TopColumns.of(report.result(), 0)
        .forEach(
            column -> columns.addObject().put("name", column.name()).put("weight", column.share()));
    json.putArray("checks");
    json.put("passes", work.passes())
        .put("tightened", work.tightened())
        .put("warm_start", work.warmStart().map(LocalDate::toString).orElse(null));
    putJob(json, job, basis.options()).put("input_fingerprint", basis.inputFingerprint());
    basis
        .stacked()
        .ifPresent(
            stacked -> {
              ObjectNode fields = json.putObject("stacked").put("dates", stacked.dates());
              stacked.from().ifPresent(from -> fields.put("from", from.toString()));
              fields.put("shares", stacked.shares());
            });
    json.put("dates_read", work.datesRead());
    json.withObjectProperty("seconds").put("total", Math.rint(work.seconds() * 1e3) / 1e3);
    work.notices().forEach(json.withArrayProperty("notices")::add);
    return typed(date, json);
  }

  static DayRecord ofFailure(LocalDate date, String input, String message, int exitCode) {
    return typed(
        date, tree(date, JsonReport.ofError("input", input, "", message, exitCode)).orElseThrow());
  }

  static DayRecord withJob(DayRecord record, String job, Map<String, Object> options) {
    return edited(record, json -> putJob(json, job, options));
  }

  private static ObjectNode putJob(ObjectNode json, String job, Map<String, Object> options) {
    json.put("job", job).set("options", MAPPER.valueToTree(options));
    return json.put("finished_at", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
  }

  /** As it stands once it has been judged, and so is up to date. */
  static DayRecord judged(DayRecord record, List<Check.Finding> checks, DayDrift.Outcome drift) {
    return edited(
        record,
        json -> {
          putChecks(json, checks).remove("failed_rerun");
          putDrift(json, drift);
        });
  }

  /** The notices of an earlier comparison go with it. */
  private static void putDrift(ObjectNode json, DayDrift.Outcome drift) {
    List<String> outdated = items(json.path("baseline"), "notices", JsonNode::asText);
    List<String> notices =
        Stream.concat(
                items(json, "notices", JsonNode::asText).stream()
                    .filter(notice -> !outdated.contains(notice)),
                drift.notices().stream())
            .toList();
    notices.forEach(json.putArray("notices")::add);
    json.remove(List.of("drift", "baseline", "accepted"));
    drift
        .measures()
        .ifPresent(measures -> json.set("drift", parsed(DriftJson.of(measures)).orElseThrow()));
    if (!drift.dates().isEmpty() || !drift.notices().isEmpty()) {
      ObjectNode baseline = json.putObject("baseline");
      drift.dates().stream().map(LocalDate::toString).forEach(baseline.putArray("dates")::add);
      drift.notices().forEach(baseline.putArray("notices")::add);
    }
    if (drift.accepted()) {
      json.put("accepted", true);
    }
  }

  /** The exit code follows from them. */
  private static ObjectNode putChecks(ObjectNode json, List<Check.Finding> checks) {
    ArrayNode list = json.putArray("checks");
    checks.forEach(
        check ->
            list.addObject()
                .put("name", check.name())
                .put(
                    "threshold",
                    Double.isNaN(check.threshold()) ? null : Double.valueOf(check.threshold()))
                .put("verdict", Option.spelling(check.verdict()))
                .put("message", check.message()));
    int unchecked =
        json.path("status").asText().equals("converged") ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
    return json.put(
        "exit_code", Check.any(checks, Check.Verdict.FAILED) ? ExitCode.CHECK_FAILED : unchecked);
  }

  static DayRecord withFailedRerun(DayRecord record, DayRecord failure) {
    ObjectNode rerun = failure.source().deepCopy();
    return edited(
        record,
        json ->
            json.set(
                "failed_rerun", rerun.retain("status", "exit_code", "message", "finished_at")));
  }

  static DayRecord markedReused(DayRecord record) {
    return edited(record, json -> json.put("reused", true));
  }

  static DayRecord markedStale(DayRecord record, boolean stale) {
    return edited(record, json -> json.put("stale", stale));
  }

  private static DayRecord edited(DayRecord record, Consumer<ObjectNode> edit) {
    ObjectNode json = record.source().deepCopy();
    edit.accept(json);
    return typed(record.date(), json);
  }
}
