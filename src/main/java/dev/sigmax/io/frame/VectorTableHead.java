package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.table.VectorCells;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Numerals;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a table is written that has vectors as text in its cells, or a vector on each line. */
final class VectorTableHead extends TextLayout {
  private static final long serialVersionUID = 1;
  private static final Pattern OPENS = Pattern.compile("[A-Za-z]*+[\\[({]");

  private static final int MOST_CELLS = 1 << 12;

  /** Without a tab in it, a line is one cell. */
  private static final List<Separator> SEPARATORS =
      List.of(Separator.TAB, Separator.COMMA, Separator.SEMICOLON);

  /** What a cell holds. */
  enum Content {
    VECTOR,
    NUMBER,
    TEXT,
    NOTHING;

    boolean hasNumbers() {
      return this == VECTOR || this == NUMBER;
    }
  }

  final Separator separator;
  final Quoting quoting;
  final String[] names;
  final Content[] contents;
  final boolean hasHeader;
  final boolean hasRowNames;

  private VectorTableHead(InputFile file, Sample sample, boolean hasHeader, Reading reading) {
    super(
        file,
        hasHeader ? sample.firstLines : reading.options().get(ReadOptions.SKIP),
        sample.firstEnd,
        reading);
    this.separator = sample.separator;
    this.quoting = sample.quoting;
    this.hasHeader = hasHeader;
    this.contents = sample.usual();
    this.names = new String[contents.length];
    Arrays.setAll(
        names,
        col ->
            hasHeader && !sample.first.get(col).isEmpty()
                ? sample.first.get(col)
                : names.length == 1 ? "" : Integer.toString(col + 1));
    this.hasRowNames = hasHeader && names.length > 1 && sample.first.get(0).isEmpty();
  }

  /** Nothing for a table without vectors. */
  static Optional<VectorTableHead> of(InputFile file, Reading reading) {
    Options options = reading.options();
    Quoting quoting =
        options.find(ReadOptions.QUOTE).map("double"::equals).orElse(true)
            ? Quoting.DOUBLE
            : Quoting.NONE;
    for (Separator separator :
        options
            .find(ReadOptions.SEPARATOR)
            .flatMap(Separator::named)
            .map(List::of)
            .orElse(SEPARATORS)) {
      Sample sample = Lines.readHead(file, reading, lines -> new Sample(lines, separator, quoting));
      List<Content> usual = List.of(sample.usual());
      if (usual.contains(Content.VECTOR)) {
        if (usual.size() == MOST_CELLS) {
          throw new Fault(
                  "a table with vectors has over 4,095 columns.",
                  "Put its numbers into the vectors.")
              .in(file, 0);
        }
        int col = usual.indexOf(Content.VECTOR);
        boolean worded =
            sample.rows.get(0).get(col) != Content.NOTHING
                && !OPENS.matcher(sample.first.get(col)).lookingAt();
        return Optional.of(
            new VectorTableHead(
                file,
                sample,
                options.find(ReadOptions.HEADER).map(ReadOptions.Header.YES::equals).orElse(worded),
                reading));
      }
    }
    return Optional.empty();
  }

  /** All parts read a column in the same way. */
  void takeContentsOf(VectorTableHead first) {
    System.arraycopy(first.contents, 0, contents, 0, contents.length);
  }

  static Content contentOf(Cells cell) {
    if (cell.isMissing()) {
      return Content.NOTHING;
    }
    String text = cell.text();
    if (OPENS.matcher(text).lookingAt()
        && VectorCells.isVector(text)
        && cell.endsWithOneOf("])}")) {
      return Content.VECTOR;
    }
    boolean number =
        Stream.of(false, true)
            .anyMatch(comma -> !Double.isNaN(cell.parse(Numerals.ofSheets(comma))));
    return number ? Content.NUMBER : Content.TEXT;
  }

  /** The first rows, as one separator divides them. */
  private static final class Sample {
    private final Separator separator;
    private final Quoting quoting;
    private final List<List<Content>> rows = new ArrayList<>();
    private final List<String> first = new ArrayList<>();
    private long firstLines;
    private long firstEnd;

    Sample(Lines lines, Separator separator, Quoting quoting) throws IOException {
      this.separator = separator;
      this.quoting = quoting;
      Cells cells = new Cells(lines, separator, quoting);
      try {
        while (rows.size() < SampledFields.MOST_RECORDS
            && (rows.size() < 3 || lines.position() < SampledFields.MOST_BYTES)
            && lines.next()) {
          if (lines.firstMark() >= 0) {
            addRow(lines, cells);
          }
        }
      } catch (Fault fault) {
        // With this separator it is no such table. If the fault is real, a reader finds it again.
        rows.clear();
      }
    }

    private void addRow(Lines lines, Cells cells) throws IOException {
      List<Content> row = new ArrayList<>();
      for (cells.reset(); row.size() < MOST_CELLS && cells.next(); ) {
        row.add(contentOf(cells));
        if (rows.isEmpty()) {
          first.add(cells.text());
          firstLines = lines.countJoined();
          firstEnd = lines.position();
        }
      }
      rows.add(row);
    }

    /** What most of each column's cells hold, or nothing if the rows differ in length. */
    Content[] usual() {
      int width = first.size();
      if (rows.isEmpty()
          || 2 * rows.stream().filter(row -> row.size() == width).count() <= rows.size()) {
        return new Content[0];
      }
      // The first row may be a header.
      List<List<Content>> data =
          rows.get(0).contains(Content.VECTOR) ? rows : rows.subList(1, rows.size());
      Content[] usual = new Content[width];
      Arrays.setAll(
          usual,
          col -> {
            List<Content> seen =
                data.stream().filter(row -> row.size() == width).map(row -> row.get(col)).toList();
            return Stream.of(Content.VECTOR, Content.NUMBER, Content.TEXT)
                .filter(seen::contains)
                .max(Comparator.comparing(some -> Collections.frequency(seen, some)))
                .orElse(Content.NOTHING);
          });
      return usual;
    }
  }
}
