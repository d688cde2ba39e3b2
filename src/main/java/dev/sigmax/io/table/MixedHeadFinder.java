package dev.sigmax.io.table;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the head of a table whose data is not told by its numbers: it has vectors, or names. */
final class MixedHeadFinder {
  private static final int SAMPLED_ROWS = 200;
  private static final int MOST_TITLES = 20;

  /** Without a tab in it, a line is one cell. */
  private static final List<String> OF_VECTORS = List.of("tab", ",", ";", "|");

  /** A name may well have a comma or a blank in it. */
  private static final List<String> OF_NAMES = List.of("tab", ";", "|", "::", ",", "space");

  private final Sample sample;
  private final Separator separator;
  private final List<SampleRow> rows;
  private final int width;

  private MixedHeadFinder(Sample sample, Separator separator) throws IOException {
    this.sample = sample;
    this.separator = separator;
    this.rows = Separators.rowsIfReadable(sample, separator, true, SAMPLED_ROWS);
    this.width =
        SampleRow.commonestLength(
            rows.stream().filter(row -> hasNames() || !row.vectors.whole.isEmpty()));
  }

  /** Nothing if the table is not of its sample's kind, or has no data. */
  static Optional<TableHead> find(InputFile file, Sample sample, Reading reading)
      throws IOException {
    Options options = reading.options();
    boolean names = sample.kind == TableKind.NAMES;
    sample.quoting =
        options
            .find(ReadOptions.QUOTE)
            .map(told -> told.equals("double") ? Quoting.DOUBLE : Quoting.NONE)
            .orElse(names ? Quoting.IN_LINE : Quoting.DOUBLE);
    List<Separator> tried =
        options
            .find(ReadOptions.SEPARATOR)
            .flatMap(Separator::named)
            .or(() -> sample.declared)
            .map(List::of)
            .orElseGet(
                () ->
                    (names ? OF_NAMES : OF_VECTORS)
                        .stream().flatMap(name -> Separator.named(name).stream()).toList());
    for (Separator separator : tried) {
      MixedHeadFinder finder = new MixedHeadFinder(sample, separator);
      Heading heading =
          finder.heading(options.find(ReadOptions.HEADER).map(ReadOptions.Header.YES::equals));
      List<SampleRow> data = finder.rows.subList(heading.firstData, finder.rows.size());
      if (finder.isRegular(data) && !(names && finder.cutsNumbers(tried, data))) {
        return Optional.of(
            new TableHead(
                file,
                sample,
                new HeadFinder.Candidate(separator, true, finder.rows, heading),
                reading));
      }
    }
    return Optional.empty();
  }

  private boolean hasNames() {
    return sample.kind == TableKind.NAMES;
  }

  private boolean isRegular(List<SampleRow> data) {
    List<SampleRow> fitting = data.stream().filter(row -> row.cells == width).toList();
    return 2 * fitting.size() > data.size()
        && (hasNames()
            ? width > 1
            : IntStream.range(0, width)
                .anyMatch(col -> Content.usual(fitting, col) == Content.VECTOR));
  }

  /** As a comma does to "1 2 0,5", where another separator gives two numbers to start with. */
  private boolean cutsNumbers(List<Separator> tried, List<SampleRow> data) throws IOException {
    for (Separator other : startWithNumbers(data) ? List.<Separator>of() : tried) {
      if (startWithNumbers(Separators.rowsIfReadable(sample, other, true, SAMPLED_ROWS))) {
        return true;
      }
    }
    return false;
  }

  private static boolean startWithNumbers(List<SampleRow> some) {
    return !some.isEmpty()
        && 2 * some.stream().filter(row -> row.numeric.get(0) && row.numeric.get(1)).count()
            >= some.size();
  }

  /** The header is the first row that looks like one and has only titles above it. */
  private Heading heading(Optional<Boolean> told) throws IOException {
    for (int index = 0; told.orElse(true) && index < Math.min(MOST_TITLES, rows.size()); index++) {
      boolean belowIt = mayBeTitle(index) && isHeader(index + 1, false);
      if (!belowIt && isHeader(index, told.isPresent())) {
        return new Heading(sample, separator, rows, index, index + 1);
      }
      if (!mayBeTitle(index)) {
        break;
      }
    }
    int titles = 0;
    while (told.isEmpty()
        && titles < rows.size()
        && rows.get(titles).filled == 1
        && mayBeTitle(titles)
        && (rows.get(titles).cells != width || standsApart(titles))) {
      titles++;
    }
    return new Heading(sample, separator, rows, -1, titles);
  }

  private boolean standsApart(int index) {
    return index + 1 < rows.size() && rows.get(index + 1).line > rows.get(index).lastLine + 1;
  }

  private boolean mayBeTitle(int index) {
    SampleRow row = rows.get(index);
    return row.vectors.whole.isEmpty()
        && !VectorCells.opensAsVector(row.labels[0])
        && (row.cells != width || (row.numbers == 0 && (row.filled < width || standsApart(index))));
  }

  private boolean isHeader(int index, boolean told) throws IOException {
    if (index == rows.size()
        || rows.get(index).cells != width
        || rows.get(index).filled < Math.min(2, width)) {
      return false;
    }
    SampleRow row = rows.get(index);
    List<String> texts = sample.texts(row.line, separator);
    List<SampleRow> below = rows.subList(index + 1, rows.size());
    if (told || !hasNames()) {
      int col =
          below.stream().flatMapToInt(other -> other.vectors.whole.stream()).findFirst().orElse(0);
      return told
          || (row.vectors.whole.isEmpty()
              && row.content(col) != Content.NOTHING
              && !VectorCells.opensAsVector(texts.get(col)));
    }
    // By its usual words, or by a word above numbers.
    boolean usual =
        (EdgeNames.ends(texts).isPresent() || texts.stream().limit(2).allMatch(EdgeNames::isOfEnd))
            && below.stream()
                .noneMatch(other -> Stream.of(other.labels).anyMatch(EdgeNames::isOfEnd));
    return usual
        || row.words.stream()
            .anyMatch(
                col ->
                    Content.usual(below, col) == Content.NUMBER
                        && below.stream().noneMatch(other -> other.words.get(col)));
  }
}
