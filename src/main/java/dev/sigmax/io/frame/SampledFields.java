package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.CopiedColumn;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** The fields of a text that has no schema, as its first records show them. */
public final class SampledFields {
  public static final int MOST_RECORDS = 100;
  public static final int MOST_BYTES = 1 << 16;

  /** Opens a split, for the fields that are used or copied. */
  @FunctionalInterface
  public interface Opener<L extends Layout> extends Serializable {
    Records open(Split<L> split, Configuration hadoop, SplitReport report, FrameColumns columns)
        throws IOException;
  }

  public final Map<String, Field> fields = new LinkedHashMap<>();

  /** In all the files. */
  public double estimatedRows;

  private final Map<String, Double> squares = new HashMap<>();
  private final Map<String, Integer> unreadVotes = new HashMap<>();

  /** The first value that has numbers gives a field its kind and its width. */
  public void add(String name, Field.Kind kind, FieldValue value) throws Fault {
    Field field = fields.get(name);
    if (field == null || (field.width == 0 && kind != Field.Kind.OTHER)) {
      field = new Field(name, kind);
      fields.put(name, field);
    }
    if (fields.size() > Limits.NAMED_PARTS) {
      throw tooMany();
    }
    if (kind == Field.Kind.OTHER && field.width == 0 && !value.absent) {
      // One odd text is no vector.
      int votes = unreadVotes.merge(name, value.unread == null ? -1 : 1, Integer::sum);
      field.unread =
          votes <= 0 ? null : value.unread == null ? field.unread : new Unread(value.unread, true);
    }
    if (kind != Field.Kind.OTHER) {
      field.measure(value);
      squares.merge(
          name,
          Arrays.stream(value.values.array, 0, value.values.count)
              .filter(Double::isFinite)
              .map(x -> x * x)
              .sum(),
          Double::sum);
    }
  }

  public <L extends Layout> RowSource source(List<L> layouts, Reading reading, Opener<L> opener) {
    String name = layouts.get(0).file().name();
    FrameColumns columns =
        new FrameColumns(name, List.copyOf(fields.values()), reading, measured -> {});
    if (reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
      warnOfHeavyNumbers(name, columns.fields, reading.notes());
    }
    double rows = Math.max(1, estimatedRows);
    List<String> names = columns.fields.get(0).name.isEmpty() ? List.of() : columns.names();
    return new Scan<>(reading, layouts)
        .rows(
            new Description(
                name, new Shape(rows, columns.width(), rows * columns.entriesInRow()), names),
            columns.copied.stream().map(field -> CopiedColumn.untyped(field.name)).toList(),
            (split, hadoop, report) ->
                new RecordBlocks(
                    opener.open(split, hadoop, report, columns),
                    columns,
                    RecordBlocks.BY_LINE,
                    report));
  }

  private void warnOfHeavyNumbers(String input, List<Field> used, Notes notes) {
    List<Field> vectors = used.stream().filter(field -> field.kind != Field.Kind.NUMBER).toList();
    double theirs =
        vectors.stream().mapToDouble(field -> squares.getOrDefault(field.name, 0.0)).sum();
    List<String> heavy =
        used.stream()
            .filter(
                field ->
                    field.kind == Field.Kind.NUMBER
                        && squares.getOrDefault(field.name, 0.0) > theirs)
            .map(field -> field.name)
            .toList();
    if (!vectors.isEmpty() && !heavy.isEmpty()) {
      notes.warn(
          input,
          "in the first rows, %s outweighs the vectors beside it, so the norm is mostly its own. If"
              + " it is no part of the matrix, use {drop}.",
          Text.listed(heavy));
    }
  }

  /** For numbers where the first records had none. */
  public static Fault unforeseen(String name) {
    return new Fault(
            "it has numbers here, but none in the first rows.",
            "Choose the columns with {columns}, or put such a row first.")
        .at("column " + Text.quote(name));
  }

  public static Fault tooMany() {
    return new Fault(
        "the rows have over 100,000 members.",
        "Write an object for each row, with its numbers in an array.");
  }
}
