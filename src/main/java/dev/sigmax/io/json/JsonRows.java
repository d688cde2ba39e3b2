package dev.sigmax.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.SampledFields;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.table.EncodedVectors;
import dev.sigmax.io.table.VectorCells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.VectorText;
import dev.sigmax.message.Text;
import java.io.CharConversionException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a JSON file, which hands each member's numbers to a receiver. */
final class JsonRows implements Closeable {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private static final Pattern DECIMAL = Pattern.compile("[+-]?[0-9]*\\.[0-9]+([eE][+-]?[0-9]+)?");

  /** How the rows stand in a file. */
  enum Style {
    LINES,
    /** One after the other, each on any number of lines. */
    SEQUENCE,
    ARRAY
  }

  /**
   * Is told of each member. A nested one has a name such as a.b, and a row that is an array has
   * none.
   */
  interface Receiver {
    /** Whether its numbers are of any interest. */
    boolean wants(String name);

    /** It may keep the value's arrays. The kind is OTHER for text and null. */
    void take(String name, Field.Kind kind, FieldValue value) throws Fault;

    /** Is shown each value's first token. */
    default void see(String name, JsonParser value) throws IOException {}

    /** Whether a value of the other kind should be searched for vectors that can't be read. */
    default boolean inspects() {
      return false;
    }
  }

  private final @Nullable Lines lines;
  private final Style style;
  private final SplitReport report;
  private final FieldValue value = new FieldValue();
  private final VectorText text = new VectorText(value.values::add, value.indices::add);
  private JsonParser parser;
  private int membersInRow;

  JsonRows(Lines lines) throws IOException {
    this.lines = lines;
    this.style = Style.LINES;
    this.report = new SplitReport(0);
    this.parser = JSON.createParser("");
  }

  /** The report follows the line. */
  JsonRows(InputStream whole, Style style, SplitReport report) throws IOException {
    this.lines = null;
    this.style = style;
    this.report = report;
    this.parser = JSON.createParser(whole);
  }

  /** The bytes that have been read. */
  long position() {
    JsonLocation place = parser.currentLocation();
    return lines == null
        ? Math.max(place.getByteOffset(), place.getCharOffset())
        : lines.position();
  }

  boolean next(Receiver receiver) throws IOException {
    try {
      JsonToken first = firstToken();
      membersInRow = 0;
      if (first == JsonToken.START_OBJECT) {
        members("", 0, receiver);
      } else if (first == JsonToken.START_ARRAY) {
        member("", receiver);
      } else if (first != null) {
        throw new Fault("a row must be an object or an array.", "Write one for each row.");
      }
      if (lines != null && parser.nextToken() != null) {
        throw new Fault("there is more than one row on this line.", "Write one on each line.");
      }
      return first != null;
    } catch (StreamConstraintsException e) {
      throw new Fault(
          "a text, a name or a number is too long, or too deeply nested.",
          "Check the step that wrote it, or leave its column out with {drop}.");
    } catch (JsonProcessingException | CharConversionException e) {
      String why =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new Fault(
          "this is no valid JSON: " + Text.quote(String.valueOf(why)) + ".",
          "Check that the file was not cut short.");
    } finally {
      report.lines = lines == null ? parser.currentLocation().getLineNr() : 0;
    }
  }

  private @Nullable JsonToken firstToken() throws IOException {
    while (lines != null && lines.next()) {
      if (lines.firstMark() >= 0) {
        parser.close();
        parser = JSON.createParser(lines.bytes(), lines.from(), lines.to() - lines.from());
        break;
      }
    }
    if (style == Style.ARRAY && parser.getParsingContext().inRoot()) {
      parser.nextToken();
    }
    JsonToken token = parser.nextToken();
    if (token == JsonToken.END_ARRAY && parser.nextToken() != null) {
      throw new Fault(
          "the file goes on after its array of rows.",
          "Write one array of rows, or one row on each line.");
    }
    return token == JsonToken.END_ARRAY ? null : token;
  }

  private void members(String prefix, int depth, Receiver receiver) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      if (++membersInRow > Limits.NAMED_PARTS) {
        throw SampledFields.tooMany();
      }
      String name = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        member(name, receiver);
      } else if (depth < Limits.DEPTH) {
        members(name + ".", depth + 1, receiver);
      } else {
        throw new Fault("objects are nested over 16 deep.", "Write flatter rows.");
      }
    }
  }

  private void member(String name, Receiver receiver) throws IOException {
    receiver.see(name, parser);
    if (!receiver.wants(name)) {
      parser.skipChildren();
      return;
    }
    value.clear();
    try {
      Field.Kind kind = readValue();
      boolean inspected = receiver.inspects() && parser.currentToken() == JsonToken.VALUE_STRING;
      value.unread =
          kind != Field.Kind.OTHER
              ? null
              : inspected ? EncodedVectors.in(parser.getText()).orElse(null) : value.unread;
      receiver.take(name, kind, value);
    } catch (Fault fault) {
      throw name.isEmpty() ? fault : fault.at("column " + Text.quote(name));
    }
  }

  private Field.Kind readValue() throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      return lines != null && takePlainNumbers(lines) ? Field.Kind.LIST : list();
    }
    if (token.isNumeric()) {
      value.values.add(parser.getDoubleValue());
      value.finish(-1);
      return Field.Kind.NUMBER;
    }
    if (token == JsonToken.VALUE_STRING && isVector()) {
      byte[] bytes = parser.getText().getBytes(StandardCharsets.UTF_8);
      text.read(bytes, 0, bytes.length);
      value.finish(text.sparseSize);
      return Field.Kind.LIST;
    }
    value.absent = token == JsonToken.VALUE_NULL;
    return Field.Kind.OTHER;
  }

  private boolean isVector() throws IOException {
    char[] chars = parser.getTextCharacters();
    int last = parser.getTextOffset() + parser.getTextLength() - 1;
    return parser.getTextLength() > 2
        && chars[parser.getTextOffset()] == '['
        && chars[last] == ']'
        && parser.getText().matches("[\\[\\]0-9eE+.,\\s-]*+")
        && VectorCells.isVector(parser.getText());
  }

  /**
   * Reads an array of nothing but numbers from the line itself, which is faster than token by
   * token. The parser shares those bytes, and is left blanks in their place.
   */
  private boolean takePlainNumbers(Lines line) throws IOException {
    byte[] bytes = line.bytes();
    int first = line.from() + (int) parser.currentLocation().getByteOffset();
    int closing = text.readPlainList(bytes, first, line.to());
    if (closing < 0) {
      value.clear();
      return false;
    }
    Arrays.fill(bytes, first, closing, (byte) ' ');
    value.finish(-1);
    return parser.nextToken() == JsonToken.END_ARRAY;
  }

  /** A list without any number, such as one of words, is of the other kind. */
  private Field.Kind list() throws IOException {
    boolean others = false;
    boolean numbers = false;
    for (JsonToken token = parser.nextToken();
        token != JsonToken.END_ARRAY;
        token = parser.nextToken()) {
      if (value.values.count == Limits.TABLE_COLUMNS) {
        throw Limits.tooWide();
      }
      if (token == JsonToken.START_ARRAY) {
        throw new Fault(
            "there are arrays inside the array.",
            "Write a flat one for each row, or leave its column out with {drop}.");
      }
      numbers |= token.isNumeric();
      others |=
          !token.isNumeric() && token != JsonToken.VALUE_NULL && !parser.getText().equals("NaN");
      value.values.add(token.isNumeric() ? parser.getDoubleValue() : Double.NaN);
      passOver(token);
    }
    if (others && numbers) {
      throw new Fault(
          "the array has other things among its numbers.",
          "Write only numbers in it, or leave its column out with {drop}.");
    }
    value.finish(-1);
    return others ? Field.Kind.OTHER : Field.Kind.LIST;
  }

  /** An element of a list. It notes the numbers that it hides. */
  private void passOver(JsonToken element) throws IOException {
    if (element.isBoolean()) {
      value.unread = "lists of truth values";
    } else if (element == JsonToken.VALUE_STRING
        && value.values.count == 2
        && DECIMAL.matcher(parser.getText()).matches()) {
      value.unread = "lists of numbers in quotes";
    }
    for (int depth = element.isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (token.isNumeric() && parser.getParsingContext().inArray() && value.unread == null) {
        String member =
            Objects.requireNonNullElse(parser.getParsingContext().getParent().getCurrentName(), "");
        value.unread =
            "vectors, under " + Text.quote(member) + ", that are nested inside a list of objects";
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (lines) {
      parser.close();
    }
  }
}
