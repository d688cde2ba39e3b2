package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sigmax.NormResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;

/** A result, or a failure, as one line of JSON. Scripts rely on the names: add, never change. */
public final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  /** Plain ASCII reads the same in every locale. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  @FunctionalInterface
  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private JsonReport() {}

  public static String of(String input, NormResult result) {
    String status = result.converged() ? "converged" : "not_converged";
    return line(input, status, json -> writeResult(json, result));
  }

  public static String ofError(String input, String message) {
    return line(input, "error", json -> json.writeStringField("message", message));
  }

  private static String line(String input, String status, Fields fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      json.writeStartObject();
      json.writeNumberField("format_version", FORMAT_VERSION);
      json.writeStringField("input", input);
      json.writeStringField("status", status);
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  private static void writeResult(JsonGenerator json, NormResult result) throws IOException {
    if (!result.converged()) {
      json.writeStringField("message", TextReport.whyNotConverged(result));
    }
    json.writeNumberField("norm", result.norm());
    json.writeNumberField("lower", result.lower());
    json.writeNumberField("upper", result.upper());
    json.writeStringField("bound", boundKind(result.proved()));
    json.writeNumberField("failure_probability", result.failureProbability());
    json.writeNumberField("tolerance", result.tolerance());
    json.writeNumberField("rows", result.rows());
    json.writeNumberField("cols", result.cols());
    json.writeNumberField("nonzeros", result.nonzeros());
    writeOrNull(json, "frobenius", result.frobenius());
    writeOrNull(json, "stable_rank", result.stableRank());
    json.writeStringField("method", result.method());
    json.writeStringField("route", result.route().name().toLowerCase(Locale.ROOT));
    json.writeStringField("route_reason", result.routeReason());
    json.writeStringField("kernel", result.kernel());
    json.writeNumberField("seed", result.seed());
    json.writeNumberField("partitions", result.partitions());
    json.writeNumberField("iterations", result.iterations());
    json.writeNumberField("restarts", result.restarts());
    json.writeNumberField("passes", result.passes());
    json.writeObjectFieldStart("seconds");
    json.writeNumberField("total", toMillis(result.totalSeconds()));
    json.writeNumberField("read", toMillis(result.readSeconds()));
    json.writeNumberField("solve", toMillis(result.solveSeconds()));
    json.writeEndObject();
    json.writeArrayFieldStart("notices");
    for (String notice : result.notices()) {
      json.writeString(notice);
    }
    json.writeEndArray();
  }

  static String boundKind(boolean proved) {
    return proved ? "proved" : "probabilistic";
  }

  /** JSON has no infinity. */
  private static void writeOrNull(JsonGenerator json, String name, double value)
      throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  private static double toMillis(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }
}
