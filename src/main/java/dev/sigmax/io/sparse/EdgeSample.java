package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's first rows, as the cells that the most likely separator gives. */
final class EdgeSample {
  private static final int SAMPLED_ROWS = 200;

  private static final Pattern NETWORKX = Pattern.compile("(?s)\\S++\\h\\S++\\h\\{(['\"].*)?}?");

  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9.][0-9.,eE+-]*");

  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(source|src|from|target|dst|dest|to|row|col|column|node|vertex|user|item|movie|gene|protein|head|tail|id)[_"
              + " .]?(id|name|node)?[_ .]?[12ab]?");

  private static final List<Separator> SEPARATORS =
      Stream.of("tab", ";", "|", "::", ",", "space")
          .map(name -> Separator.named(name).orElseThrow())
          .toList();

  final List<List<String>> rows = new ArrayList<>();
  final Separator separator;
  EdgeLayout.Style style = EdgeLayout.Style.CELLS;
  boolean hasHeader;

  /**
   * Whether some separator makes most rows start with two numbers, and no other columns were
   * chosen.
   */
  boolean numbered;

  long firstLine;
  long firstEnd;

  private EdgeSample(Lines lines, Separator separator) throws IOException {
    this.separator = separator;
    Cells cells = new Cells(lines, separator, Quoting.IN_LINE);
    try {
      while (rows.size() < SAMPLED_ROWS
          && lines.position() < InputFile.HEAD_BYTES
          && lines.next()) {
        if (EdgeRows.isData(lines)) {
          add(lines, cells);
        }
      }
    } catch (Fault forTheTableReader) {
      rows.clear();
    }
  }

  private void add(Lines lines, Cells cells) throws IOException {
    String text = lines.text();
    if (rows.isEmpty()) {
      style =
          text.startsWith("MatrixEntry(")
              ? EdgeLayout.Style.MATRIX_ENTRY
              : NETWORKX.matcher(text).matches()
                  ? EdgeLayout.Style.NETWORKX
                  : EdgeLayout.Style.CELLS;
      firstLine = lines.count();
      firstEnd = lines.position();
    }
    List<String> row = new ArrayList<>();
    for (cells.reset();
        style == EdgeLayout.Style.CELLS && row.size() < SAMPLED_ROWS && cells.next(); ) {
      row.add(cells.text());
    }
    rows.add(
        style == EdgeLayout.Style.CELLS
            ? row
            : EdgeRows.printed(style, text).orElse(List.of("0", "0", "1")));
  }

  static EdgeSample of(InputFile file, Reading reading) {
    Options options = reading.options();
    List<EdgeSample> all =
        options
            .find(ReadOptions.SEPARATOR)
            .flatMap(Separator::named)
            .map(List::of)
            .orElse(SEPARATORS)
            .stream()
            .map(
                separator ->
                    Lines.readHead(file, reading, lines -> new EdgeSample(lines, separator)))
            .toList();
    EdgeSample best = all.stream().filter(EdgeSample::isRegular).findFirst().orElse(all.get(0));
    best.hasHeader =
        best.style == EdgeLayout.Style.CELLS
            && options
                .find(ReadOptions.HEADER)
                .map(ReadOptions.Header.YES::equals)
                .orElseGet(best::startsWithHeader);
    best.numbered =
        best.style == EdgeLayout.Style.CELLS
            && options.get(ReadOptions.COLUMNS).isEmpty()
            && options.get(ReadOptions.DROP).isEmpty()
            && all.stream().anyMatch(EdgeSample::startsWithNumbers);
    return best;
  }

  /** Not with a single column, or with R's and pandas' row names. */
  boolean mayBeEdges() {
    return !rows.isEmpty()
        && rows.get(0).size() > 1
        && !(hasHeader && rows.get(0).get(0).isEmpty());
  }

  private boolean startsWithNumbers() {
    return !rows.isEmpty()
        && 2
                * rows.stream()
                    .filter(row -> row.size() > 1 && !isWord(row, 0) && !isWord(row, 1))
                    .count()
            >= rows.size();
  }

  private boolean isRegular() {
    return !rows.isEmpty()
        && rows.get(0).size() > 1
        && 2 * rows.stream().filter(row -> row.size() == rows.get(0).size()).count() > rows.size();
  }

  /** By its usual words, or by a word above numbers. */
  private boolean startsWithHeader() {
    List<String> first = rows.isEmpty() ? List.of("") : rows.get(0);
    List<List<String>> below = rows.subList(Math.min(1, rows.size()), rows.size());
    return (first.stream().limit(2).allMatch(HEADING.asMatchPredicate())
            && below.stream().noneMatch(row -> row.stream().anyMatch(HEADING.asMatchPredicate())))
        || IntStream.range(0, first.size())
            .anyMatch(
                col ->
                    isWord(first, col)
                        && !below.isEmpty()
                        && below.stream().noneMatch(row -> isWord(row, col)));
  }

  void requireLike(EdgeSample first, InputFile file) {
    if (style != first.style
        || rows.get(0).size() != first.rows.get(0).size()
        || (hasHeader && !rows.get(0).equals(first.rows.get(0)))) {
      throw new Fault(
              "its columns are not those of the first part.",
              "Give all parts the same columns, or say with {header} whether they have one.")
          .in(file, 0);
    }
  }

  static boolean isWord(List<String> row, int col) {
    return col < row.size() && !NUMBER.matcher(row.get(col)).matches();
  }
}
