package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sigmax.bounds.Bracket;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** One JSON object on one line, in plain ASCII, which reads the same in every locale. */
final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  @FunctionalInterface
  interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  static String object(Fields fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  /** JSON has no infinity and no NaN. */
  static void numberOrNull(JsonGenerator json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }

  static void numberOrNull(JsonGenerator json, String name, double value) throws IOException {
    json.writeFieldName(name);
    numberOrNull(json, value);
  }

  static void bracket(JsonGenerator json, String name, Bracket bracket) throws IOException {
    json.writeObjectFieldStart(name);
    bracketFields(json, bracket);
    json.writeEndObject();
  }

  /** With the value under that name, and its bounds beside it. */
  static void flat(JsonGenerator json, String name, Bracket bracket) throws IOException {
    json.writeNumberField(name, bracket.norm());
    json.writeNumberField("lower", bracket.lower());
    json.writeNumberField("upper", bracket.upper());
  }

  static void bracketFields(JsonGenerator json, Bracket bracket) throws IOException {
    flat(json, "value", bracket);
  }

  static void seconds(JsonGenerator json, double total, double read, double solve)
      throws IOException {
    json.writeObjectFieldStart("seconds");
    json.writeNumberField("total", toMillis(total));
    json.writeNumberField("read", toMillis(read));
    json.writeNumberField("solve", toMillis(solve));
    json.writeEndObject();
  }

  static double toMillis(double seconds) {
    return Math.rint(seconds * 1000) / 1000;
  }
}
