package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.drift.Measure;
import dev.sigmax.drift.Measures;
import java.io.IOException;
import java.util.List;

/** The fields of a comparison, as {@code compare} prints them and a job stores them. */
public final class DriftJson {
  private DriftJson() {}

  public static String of(Measures measures) {
    return Json.object(json -> write(json, measures));
  }

  static void write(JsonGenerator json, Measures measures) throws IOException {
    write(json, measures.stretch(), "stretch", "stretch");
    json.writeBooleanField("grew", measures.grew());
    write(json, measures.shift(), "mean_shift", "shift");
    json.writeObjectField("drifted", measures.drifted().orElse(null));
    json.writeStringField("summary", measures.summary());
    JsonReport.writeList(json, "added_columns", measures.added());
    JsonReport.writeList(json, "removed_columns", measures.removed());
    json.writeNumberField("reference_rows", measures.referenceRows());
    json.writeNumberField("rows", measures.rows());
    json.writeNumberField("compared_cols", measures.comparedCols());
    json.writeObjectField("span", measures.span() == 0 ? null : measures.span());
    JsonReport.writeList(json, "drift_warnings", measures.warnings());
  }

  private static void write(JsonGenerator json, Measure measure, String name, String prefix)
      throws IOException {
    Json.bracket(json, name, measure.bracket());
    Json.numberOrNull(json, "expected_" + name, measure.expected());
    Json.numberOrNull(json, name + "_limit", measure.limit());
    json.writeArrayFieldStart(prefix + "_columns");
    for (Measure.Culprit column : measure.columns()) {
      json.writeStartObject();
      json.writeStringField("name", column.name());
      json.writeNumberField("weight", column.weight());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField(prefix + "_reason", measure.reason());
  }

  public static Measures read(JsonNode json) {
    return new Measures(
        read(json, "stretch", "stretch"),
        json.path("grew").asBoolean(),
        read(json, "mean_shift", "shift"),
        json.path("reference_rows").asLong(),
        json.path("rows").asLong(),
        json.path("compared_cols").asInt(),
        json.path("span").asInt(),
        texts(json, "added_columns"),
        texts(json, "removed_columns"),
        texts(json, "drift_warnings"));
  }

  private static Measure read(JsonNode json, String name, String prefix) {
    JsonNode bracket = json.path(name);
    return new Measure(
        new Bracket(
            bracket.path("lower").asDouble(),
            bracket.path("value").asDouble(),
            bracket.path("upper").asDouble(),
            true),
        json.path("expected_" + name).asDouble(Double.NaN),
        json.path(name + "_limit").asDouble(Double.NaN),
        json.path(prefix + "_columns")
            .valueStream()
            .map(
                column ->
                    new Measure.Culprit(
                        column.path("name").asText(), column.path("weight").asDouble()))
            .toList(),
        json.path(prefix + "_reason").asText());
  }

  private static List<String> texts(JsonNode json, String name) {
    return json.path(name).valueStream().map(JsonNode::asText).toList();
  }
}
