package dev.sigmax.io.frame;

import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.CopiedColumn;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** What Parquet and ORC share: parts are matched by the names of their fields. */
public abstract class FrameFormat implements Format {
  private static final double CELL_SECONDS = 2e-8;

  protected abstract FrameFile readFooter(InputFile file, Configuration hadoop) throws IOException;

  /** What messages call the files that start with this one. */
  protected String nameOf(InputFile first) {
    return first.name();
  }

  /** Of columns that count although the user has not named them. */
  protected void giveNotice(List<Field> used, InputFile first, Notes notes) {}

  /** A table may start with the same letters, but has no control characters after them. */
  public static boolean startsBinary(String head, String magic) {
    return head.startsWith(magic)
        && head.chars().limit(4096).anyMatch(c -> c < '\t' || (c > '\r' && c < ' '));
  }

  @Override
  public final Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<FrameFile> parts = partsOf(files, reading);
    if (parts.isEmpty()) {
      return Attempt.done(List.of());
    }
    String name = nameOf(parts.get(0).file());
    FrameColumns columns =
        new FrameColumns(
            name, allFields(parts), reading, wanted -> measure(wanted, parts, reading.hadoop()));
    if (reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
      giveNotice(columns.fields, parts.get(0).file(), reading.notes());
      parts.get(0).warn(columns.fields, reading.notes());
    }
    double rows = parts.stream().mapToDouble(part -> (double) part.rows()).sum();
    Shape shape = new Shape(rows, columns.width(), rows * columns.entriesInRow());
    List<CopiedColumn> copied = copied(name, columns, parts);
    boolean copying = !copied.isEmpty() && reading.options().get(ReadOptions.AS_STORED);
    RowSource source =
        new Scan<>(reading, parts)
            .rows(
                new Description(name, shape, columns.names()).rereadIn(CELL_SECONDS),
                copied,
                (split, hadoop, report) -> {
                  Records records =
                      split.layout.records(columns.fields, split.start, split.end, hadoop);
                  return new RecordBlocks(
                      copying
                          ? new CopyingRecords(
                              records,
                              split.layout.cells(columns.copied, split.start, split.end, hadoop),
                              copied)
                          : records,
                      columns,
                      split.start,
                      report);
                });
    return Attempt.done(List.of(source));
  }

  /** Whether its files can give {@link Scalars}. */
  protected boolean hasScalars() {
    return true;
  }

  private List<CopiedColumn> copied(String name, FrameColumns columns, List<FrameFile> parts) {
    List<CopiedColumn> all =
        hasScalars()
            ? columns.copied.stream().map(field -> field.asCopied(name)).toList()
            : List.of();
    for (FrameFile part : all.isEmpty() ? List.<FrameFile>of() : parts) {
      for (CopiedColumn column : all) {
        if (part.fields.stream()
            .noneMatch(
                field -> field.name.equals(column.name()) && field.asCopied(name).equals(column))) {
          throw new Fault(
                  "another part has this column, but this one has none, or one of another type.",
                  "Give all parts the same columns, or leave it out of {keep}.")
              .at("column " + Text.quote(column.name()))
              .in(part.file(), 0);
        }
      }
    }
    return all;
  }

  /** Those that have rows. */
  final List<FrameFile> partsOf(List<InputFile> files, Reading reading) {
    return files.stream()
        .map(
            file -> file.refusing(() -> Decoding.attempt(() -> readFooter(file, reading.hadoop()))))
        .filter(part -> part.rows() > 0 && !part.fields.isEmpty())
        .toList();
  }

  /** Those of any part, so that none that has numbers in some part goes unnoticed. */
  static List<Field> allFields(List<FrameFile> parts) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (FrameFile part : parts) {
      part.fields.forEach(
          field ->
              fields.merge(
                  field.name,
                  field,
                  (old, other) ->
                      old.kind == Field.Kind.OTHER
                              && (other.kind != Field.Kind.OTHER
                                  || !(old.text || old.unread != null))
                          ? other
                          : old));
    }
    parts.stream()
        .flatMap(part -> part.fields.stream())
        .filter(field -> field.bookkeeping != null)
        .forEach(
            field ->
                Objects.requireNonNull(fields.get(field.name)).bookkeeping = field.bookkeeping);
    return List.copyOf(fields.values());
  }

  private static void measure(List<Field> wanted, List<FrameFile> parts, Configuration hadoop) {
    for (FrameFile part : parts) {
      Map<String, Field.Kind> kinds = new HashMap<>();
      part.fields.forEach(field -> kinds.put(field.name, field.kind));
      List<Field> unknown = new ArrayList<>();
      for (Field field : wanted) {
        if (kinds.get(field.name) != field.kind) {
          throw new Fault(
                  "another part has numbers here, but this one has no such column, or one of"
                      + " another type.",
                  "Give all parts the same columns, or use {drop}.")
              .at("column " + Text.quote(field.name))
              .in(part.file(), 0);
        }
        if (field.width == 0 && !part.allNull.contains(field.name)) {
          field.width = field.kind == Field.Kind.NUMBER ? 1 : 0;
          unknown.addAll(field.width == 0 ? List.of(field) : List.of());
        }
      }
      if (!unknown.isEmpty()) {
        part.file().refusing(() -> readFirstValues(unknown, part, hadoop));
      }
    }
  }

  private static List<Field> readFirstValues(
      List<Field> fields, FrameFile part, Configuration hadoop) throws IOException {
    FieldValue value = new FieldValue();
    try (Records records = part.records(fields, 0, part.units(), hadoop)) {
      while (fields.stream().anyMatch(field -> field.width == 0) && records.next()) {
        for (int field = 0; field < fields.size(); field++) {
          records.read(field, value);
          fields.get(field).measure(value);
        }
      }
    }
    return fields;
  }
}
