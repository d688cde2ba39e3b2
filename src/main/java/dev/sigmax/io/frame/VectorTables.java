package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tables with vectors as text. The vectors stand beside the columns of numbers, as arrays do in
 * Parquet.
 */
public final class VectorTables {
  private VectorTables() {}

  /** Nothing if the first file has no vectors among the columns that are wanted. */
  public static Optional<RowSource> open(List<InputFile> files, Reading reading) {
    InputFile file = files.get(0);
    VectorTableHead first =
        hasBrackets(file, reading) ? VectorTableHead.of(file, reading).orElse(null) : null;
    if (first == null) {
      return Optional.empty();
    }
    Selection selection =
        new Selection(file.name(), List.of(first.names), first.names.length, reading);
    if (IntStream.range(0, first.names.length)
        .noneMatch(
            col -> selection.keeps(col) && first.contents[col] == VectorTableHead.Content.VECTOR)) {
      return Optional.empty();
    }
    if (Set.copyOf(List.of(first.names)).size() < first.names.length) {
      throw new Fault("two columns have the same name.", "Rename one.").in(file, 0);
    }
    SampledFields sample = new SampledFields();
    double rowBytes =
        Lines.readHead(file, reading, lines -> measure(first, lines, selection, sample));
    if (first.hasRowNames) {
      Objects.requireNonNull(sample.fields.get(first.names[0])).bookkeeping =
          "it has no name, and so holds row names";
    }
    sample.estimatedRows =
        files.stream().mapToDouble(part -> part.unpackedLength() / part.encoding().unit()).sum()
            / rowBytes;
    List<VectorTableHead> heads =
        files.stream().flatMap(part -> like(first, part, reading).stream()).toList();
    boolean watching = reading.options().get(ReadOptions.COLUMNS).isEmpty();
    return Optional.of(
        sample.source(
            heads,
            reading,
            (split, hadoop, report, used) ->
                new VectorTableRecords(
                    split.layout,
                    Lines.of(split, hadoop, report),
                    report,
                    used.stream().map(field -> field.name).toList(),
                    watching)));
  }

  /** A quick test that most tables fail. */
  private static boolean hasBrackets(InputFile file, Reading reading) {
    return Lines.readHead(
        file,
        reading,
        lines -> {
          try {
            while ((lines.count() < 3 || lines.position() < SampledFields.MOST_BYTES)
                && lines.next()) {
              byte[] bytes = lines.bytes();
              if (IntStream.range(lines.from(), lines.to())
                  .anyMatch(at -> "[({".indexOf(bytes[at]) >= 0)) {
                return true;
              }
            }
            return false;
          } catch (Fault forTheTableReader) {
            return false;
          }
        });
  }

  /** Returns the usual length of a row. */
  private static double measure(
      VectorTableHead head, Lines lines, Selection selection, SampledFields sample)
      throws IOException {
    List<String> numeric = new ArrayList<>();
    for (int col = 0; col < head.names.length; col++) {
      sample.add(head.names[col], Field.Kind.OTHER, new FieldValue());
      numeric.addAll(
          selection.keeps(col) && head.contents[col].hasNumbers()
              ? List.of(head.names[col])
              : List.of());
    }
    while (lines.count() < head.headLines()) {
      lines.next();
    }
    Records records = new VectorTableRecords(head, lines, new SplitReport(0), numeric, false);
    FieldValue value = new FieldValue();
    int rows = 0;
    for (;
        rows < SampledFields.MOST_RECORDS
            && (rows < 3 || lines.position() < SampledFields.MOST_BYTES)
            && records.next();
        rows++) {
      for (int field = 0; field < numeric.size(); field++) {
        records.read(field, value);
        boolean number =
            head.contents[List.of(head.names).indexOf(numeric.get(field))]
                == VectorTableHead.Content.NUMBER;
        sample.add(numeric.get(field), number ? Field.Kind.NUMBER : Field.Kind.VECTOR, value);
      }
    }
    return (double) lines.position() / Math.max(1, rows);
  }

  /** Nothing for a part that has only its header. */
  private static Optional<VectorTableHead> like(
      VectorTableHead first, InputFile file, Reading reading) {
    Optional<VectorTableHead> own = VectorTableHead.of(file, reading);
    if (own.isEmpty()
        && first.hasHeader
        && Lines.readHead(file, reading, VectorTables::isOneLine)) {
      return own;
    }
    if (own.filter(head -> Arrays.equals(head.names, first.names)).isEmpty()) {
      throw new Fault(
              "its columns are not those of " + first.file().name() + ".",
              "Give all parts the same columns, or use {each}.")
          .in(file, 0);
    }
    own.get().takeContentsOf(first);
    return own;
  }

  private static boolean isOneLine(Lines lines) throws IOException {
    lines.next();
    return !lines.next();
  }
}
