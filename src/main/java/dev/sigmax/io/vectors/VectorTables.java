package dev.sigmax.io.vectors;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.SampledFields;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.table.Content;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.io.table.TableKind;
import dev.sigmax.io.table.VectorCells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tables with vectors as text. The vectors stand beside the columns of numbers, as arrays do in
 * Parquet.
 */
public final class VectorTables {
  private static final int MOST_COLUMNS = 4095;

  private VectorTables() {}

  /** Nothing if the first file has no vectors among the columns that are wanted. */
  public static Optional<RowSource> open(List<InputFile> files, Reading reading) {
    InputFile file = files.get(0);
    TableHead first =
        hasBrackets(file, reading)
            ? TableHead.find(file, TableKind.VECTORS, reading).orElse(null)
            : null;
    if (first == null) {
      return Optional.empty();
    }
    if (first.width > MOST_COLUMNS) {
      throw new Fault(
              "a table with vectors has over 4,095 columns.", "Put its numbers into the vectors.")
          .in(file, 0);
    }
    List<String> names = VectorTableLayout.namesOf(first);
    Selection selection = new Selection(file.name(), names, names.size(), reading);
    if (IntStream.range(0, names.size())
        .noneMatch(col -> selection.keeps(col) && first.content(col) == Content.VECTOR)) {
      return Optional.empty();
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw new Fault("two columns have the same name.", "Rename one.").in(file, 0);
    }
    List<VectorTableLayout> layouts = layouts(files, first, reading);
    SampledFields sample = new SampledFields();
    double rowBytes =
        Lines.readHead(
            file,
            reading,
            lines -> measure(layouts.get(0), lines, selection, sample, reading.notes()));
    if (first.rowNames) {
      Objects.requireNonNull(sample.fields.get(names.get(0))).bookkeeping =
          "it has no name, and so holds row names";
    }
    sample.estimatedRows =
        files.stream().mapToDouble(part -> part.unpackedLength() / part.encoding().unit()).sum()
            / rowBytes;
    boolean watching =
        Stream.of(ReadOptions.COLUMNS, ReadOptions.KEEP, ReadOptions.MODEL_COLUMNS)
            .allMatch(list -> reading.options().get(list).isEmpty());
    return Optional.of(
        sample.source(
            layouts,
            reading,
            (split, hadoop, report, used) ->
                new VectorTableRecords(
                        split.layout,
                        Lines.of(split, hadoop, report),
                        report,
                        used.fields.stream().map(field -> field.name).toList(),
                        watching)
                    .copying(used.copied)));
  }

  private static List<VectorTableLayout> layouts(
      List<InputFile> files, TableHead first, Reading reading) {
    Map<InputFile, TableHead> heads = TableHead.of(files, TableKind.VECTORS, reading);
    List<TableHead> all = List.copyOf(heads.values());
    List<VectorTableLayout> layouts = new ArrayList<>();
    heads.forEach(
        (file, head) -> {
          if (!VectorTableLayout.namesOf(head).equals(VectorTableLayout.namesOf(first))) {
            throw new Fault(
                    "its columns are not those of " + files.get(0).name() + ".",
                    "Give all parts the same columns, or use {each}.")
                .in(file, 0);
          }
          layouts.add(
              new VectorTableLayout(file, head, first, Decimal.of(head, all, reading), reading));
        });
    return layouts;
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
              if (VectorCells.hasBracket(lines)) {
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
      VectorTableLayout layout, Lines lines, Selection selection, SampledFields sample, Notes notes)
      throws IOException {
    List<Integer> numeric = new ArrayList<>();
    for (int col = 0; col < layout.names.length; col++) {
      sample.add(layout.names[col], Field.Kind.OTHER, new FieldValue());
      numeric.addAll(
          selection.keeps(col) && layout.contents[col].hasNumbers() ? List.of(col) : List.of());
    }
    while (lines.count() < layout.headLines()) {
      lines.next();
    }
    VectorTableRecords records =
        new VectorTableRecords(
            layout,
            lines,
            new SplitReport(0),
            numeric.stream().map(col -> layout.names[col]).toList(),
            false);
    FieldValue value = new FieldValue();
    int rows = 0;
    for (;
        rows < SampledFields.MOST_RECORDS
            && (rows < 3 || lines.position() < SampledFields.MOST_BYTES)
            && records.next();
        rows++) {
      for (int field = 0; field < numeric.size(); field++) {
        int col = numeric.get(field);
        records.read(field, value);
        sample.add(
            layout.names[col],
            layout.contents[col] == Content.NUMBER ? Field.Kind.NUMBER : Field.Kind.VECTOR,
            value);
      }
    }
    if (records.metLabel) {
      notes.notice(layout.file().name(), "the points' labels are no part of the matrix.");
    }
    return (double) lines.position() / Math.max(1, rows);
  }
}
