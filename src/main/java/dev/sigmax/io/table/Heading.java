package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.text.Separator;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds where the data starts among a table's first rows, and which row above it is the header. */
final class Heading {

  /** An index into the rows; their number if there is no data. */
  int firstData;

  /** An index into the rows, or −1. */
  int header = -1;

  /** Whether the header lacks the first column's name altogether, as R writes it. */
  boolean shortHeader;

  final List<Text> notices = new ArrayList<>();

  private final Sample sample;
  private final Separator separator;
  private final List<SampleRow> rows;
  private final int usualLength;
  private final BitSet numeric = new BitSet();

  /** For a table whose header and data have been found in another way. */
  Heading(Sample sample, Separator separator, List<SampleRow> rows, int header, int firstData)
      throws IOException {
    this(sample, separator, rows, Optional.of(false));
    this.header = header;
    this.firstData = firstData;
    noteTitles();
  }

  Heading(Sample sample, Separator separator, List<SampleRow> rows, Optional<Boolean> told)
      throws IOException {
    this.sample = sample;
    this.separator = separator;
    this.rows = rows;
    this.usualLength = SampleRow.usualLength(rows);
    rows.stream().filter(this::fits).forEach(row -> numeric.or(row.numeric));
    if (told.equals(Optional.of(false))) {
      return;
    }
    while (firstData < rows.size() && isAboveData(firstData)) {
      firstData++;
    }
    if (firstData == rows.size()) {
      return;
    }
    findWordyHeader(told.isPresent());
    if (header < 0 && (told.isPresent() || isHeaderOfNumbers())) {
      header = firstData++;
      shortHeader =
          firstData < rows.size() && rows.get(header).cells == rows.get(firstData).filled - 1;
    }
    noteTitles();
  }

  private boolean fits(SampleRow row) {
    return row.filled <= usualLength && usualLength <= row.cells;
  }

  private boolean hasWordAmongNumbers(SampleRow row) {
    return row.words.intersects(numeric);
  }

  private boolean isAboveData(int index) {
    SampleRow row = rows.get(index);
    boolean misplaced = hasWordAmongNumbers(row);
    if (row.words.isEmpty()) {
      return false;
    }
    if (row.numbers == 0) {
      // Else it is a label with nothing but missing cells beside it.
      boolean belowHeader = index > 0 && isNames(rows.get(index - 1));
      return misplaced || !fits(row) || !(belowHeader || row.hasMissingToken);
    }
    boolean aboveHeader = rows.stream().skip(index + 1L).limit(1).anyMatch(this::isNames);
    return aboveHeader
        ? misplaced || !fits(row)
        : misplaced && !fits(row) && row.cells != usualLength - 1;
  }

  private boolean isNames(SampleRow row) {
    return row.numbers == 0 && hasWordAmongNumbers(row);
  }

  /** The last row above the data that has a name for each column. */
  private void findWordyHeader(boolean told) throws Fault {
    SampleRow data = rows.get(firstData);
    for (int index = firstData - 1; index >= 0 && header < 0; index--) {
      SampleRow row = rows.get(index);
      boolean complete = row.filled <= data.cells && row.cells >= data.filled;
      if (row.numbers == 0 && complete && (row.filled > 1 || data.filled == 1)) {
        header = index;
      }
    }
    if (header < 0 && firstData > 0 && rows.get(firstData - 1).line == data.line - 1) {
      judgeUnevenHeader(rows.get(firstData - 1), data, told);
    }
  }

  /** A row of words just above the data, with another length: R's header, a title or a mistake. */
  private void judgeUnevenHeader(SampleRow row, SampleRow data, boolean told) throws Fault {
    boolean oneShort = row.cells == data.filled - 1;
    boolean named = data.startsQuoted || !data.numeric.get(0) || countsFromOne();
    if (oneShort && row.numbers == 0 && (told || (named && (row.cells > 1 || row.startsQuoted)))) {
      header = firstData - 1;
      shortHeader = true;
    } else if (oneShort && row.cells == 1) {
      refuseIfCommaMayBeDecimal(data);
    } else if (oneShort
        || (row.filled > 1 && row.numbers == 0 && !separator.is(Separator.BLANKS))) {
      throw at(
          data,
          "the row has %s, but the header has %s."
              .formatted(TableRows.cellCount(data.cells), row.cells),
          "Make them agree; or, if that line is a title, use {skip %s}.",
          sample.fileLine(row.line));
    }
  }

  private boolean countsFromOne() {
    List<SampleRow> data = rows.subList(firstData, rows.size());
    return data.size() > 1
        && IntStream.range(0, data.size()).allMatch(i -> data.get(i).ids[0] == i + 1);
  }

  private void refuseIfCommaMayBeDecimal(SampleRow data) throws Fault {
    if (separator.is(Separator.COMMA)
        && rows.stream()
            .skip(firstData)
            .allMatch(row -> row.fractions == 0 && row.numbers == row.cells)) {
      throw at(
          data,
          "under one name, the comma may be a decimal mark.",
          "Use {decimal comma}; or, for two columns under a title, {skip %s}.",
          sample.fileLine(data.line) - 1);
    }
  }

  /** Judges the row that would be the first of the data. */
  private boolean isHeaderOfNumbers() throws IOException {
    SampleRow row = rows.get(firstData);
    List<SampleRow> below = rows.subList(firstData + 1, rows.size());
    if (row.numbers == 0 || below.isEmpty()) {
      return false;
    }
    List<String> texts = sample.texts(row.line, separator);
    if (hasWordAmongNumbers(row)) {
      int col = row.words.stream().filter(numeric::get).findFirst().orElseThrow();
      throw at(
          row,
          Text.quote(texts.get(col)) + " is not a number, but others in this row are.",
          "If the row holds column names, use {header yes}; if it is a title, {skip %s}; else put a"
              + " number there.",
          sample.fileLine(row.line));
    }
    List<String> labels = row.numeric.stream().mapToObj(texts::get).toList();
    if (leavesRoomForRowNames(row, below, labels)) {
      return true;
    }
    if (areYears(labels) && !areYears(numbersOf(below.get(0)))) {
      throw at(
          row,
          "these may be years that name the columns.",
          "If the row holds column names, use {header yes}; if it is data, {header no}.");
    }
    return labels.size() > 1
        && row.numbers == row.filled
        && countsUp(labels)
        && isPandasHeader(below);
  }

  /** pandas leaves the first name empty. R leaves it out, and quotes each row's name. */
  private static boolean leavesRoomForRowNames(
      SampleRow row, List<SampleRow> below, List<String> labels) {
    boolean textual = below.stream().noneMatch(other -> other.numeric.get(0));
    if (row.startsEmpty && row.numbers == row.filled - 1) {
      return textual || countsUp(labels) || areYears(labels);
    }
    return row.cells == below.get(0).filled - 1 && (textual || below.get(0).startsQuoted);
  }

  /** pandas names its columns 0, 1, 2, ... by default, and writes every float with its mark. */
  private boolean isPandasHeader(List<SampleRow> below) {
    boolean floats =
        below.stream().allMatch(row -> row.fractions >= Math.max(1, 0.9 * row.numbers));
    notices.add(
        Text.of(
            "the first row counts 0, 1, 2, ... and was read as "
                + (floats
                    ? "column names. If it is data, use {header no}."
                    : "data. If it holds column names, use {header yes}.")));
    return floats;
  }

  private List<String> numbersOf(SampleRow row) throws IOException {
    return row.numeric.stream().mapToObj(sample.texts(row.line, separator)::get).toList();
  }

  private static boolean countsUp(List<String> texts) {
    return IntStream.range(0, texts.size()).allMatch(i -> texts.get(i).equals(Integer.toString(i)));
  }

  private static boolean areYears(List<String> texts) {
    return texts.size() > 1
        && texts.stream().allMatch(text -> text.matches("(18|19|20|21)[0-9]{2}"))
        && texts.stream().distinct().count() == texts.size();
  }

  private void noteTitles() throws IOException {
    List<SampleRow> titles = new ArrayList<>(rows.subList(0, firstData));
    if (header >= 0) {
      titles.remove(header);
    }
    if (!titles.isEmpty()) {
      notices.add(
          Text.plain(
              Text.quote(sample.at(titles.get(0).line).text())
                  + (titles.size() == 1
                      ? " was"
                      : " and " + (titles.size() - 1) + " more above the data were")
                  + " passed over as a title."));
    }
  }

  private Fault at(SampleRow row, String cause, String remedy, Object... arguments) {
    return new Fault(cause, remedy, arguments).at("line " + sample.fileLine(row.line));
  }
}
