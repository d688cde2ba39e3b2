package dev.sigmax.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.io.frame.Records;
import dev.sigmax.io.frame.SampledFields;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fields of JSON rows. A Spark vector is an object, whose members are put together here. */
final class JsonRecords implements Records, JsonRows.Receiver {
  static final List<String> VECTOR_MEMBERS = List.of(".values", ".indices", ".size");

  private final JsonRows rows;
  private final List<Field> fields;
  private final Map<String, FieldValue> values = new HashMap<>();
  private final FieldValue[][] byField;

  /** Whether a member that is none of the fields must have no numbers. */
  private final Predicate<String> watched;

  private final List<String> copied;
  private final @Nullable Object[] cells;

  JsonRecords(JsonRows rows, FrameColumns columns, Predicate<String> watched) {
    this.rows = rows;
    this.fields = columns.fields;
    this.copied = columns.copied.stream().map(field -> field.name).toList();
    this.cells = new Object[copied.size()];
    this.watched = watched;
    this.byField =
        fields.stream()
            .map(
                field ->
                    (field.kind == Field.Kind.VECTOR ? VECTOR_MEMBERS : List.of(""))
                        .stream()
                            .map(
                                member ->
                                    values.computeIfAbsent(
                                        field.name + member, name -> new FieldValue()))
                            .toArray(FieldValue[]::new))
            .toArray(FieldValue[][]::new);
  }

  @Override
  public boolean next() throws IOException {
    values.values().forEach(FieldValue::clear);
    Arrays.fill(cells, null);
    return rows.next(this);
  }

  @Override
  public void see(String name, JsonParser value) throws IOException {
    int place = copied.indexOf(name);
    if (place >= 0 && !value.currentToken().isScalarValue()) {
      throw new Fault("this is no single value.", "Leave it out of {keep}.")
          .at("column " + Text.quote(name));
    }
    if (place >= 0 && !value.hasToken(JsonToken.VALUE_NULL)) {
      cells[place] =
          value.currentToken().isNumeric()
              ? value.getText()
              : value.getText().getBytes(StandardCharsets.UTF_8);
    }
  }

  @Override
  public @Nullable Object[] cells() {
    return cells.clone();
  }

  @Override
  public boolean wants(String name) {
    return values.containsKey(name) || watched.test(name);
  }

  @Override
  public void take(String name, Field.Kind kind, FieldValue value) throws Fault {
    FieldValue own = values.get(name);
    if (own == null && kind != Field.Kind.OTHER && value.size > 0) {
      throw SampledFields.unforeseen(name);
    }
    if (own != null && ((kind == Field.Kind.OTHER && !value.absent) || !own.absent)) {
      throw new Fault(
          own.absent ? "this is no number, and no array of numbers." : "the row has it twice.",
          "Correct it, or leave its column out with {drop}.");
    }
    if (own != null) {
      own.takeFrom(value);
    }
  }

  @Override
  public void read(int field, FieldValue into) {
    FieldValue[] members = byField[field];
    into.takeFrom(members[0]);
    if (fields.get(field).kind == Field.Kind.VECTOR && !into.absent && !members[2].absent) {
      into.indices.set(Arrays.copyOf(members[1].values.array, members[1].values.count));
      into.finish((int) Math.max(0, members[2].values.array[0]));
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
