package dev.sigmax.io;

import dev.sigmax.matrix.Shape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds a table's separator, header and size from its first lines. It guesses nothing quietly. */
final class TableSniffer {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[+\\-\u2212]?[.,]?[0-9]");

  /** A table with at least one row of data. */
  record Table(TableLayout layout, Shape shape) {}

  private final InputFile file;
  private final Reading reading;
  private final Lines lines;

  private TableSniffer(InputFile file, Reading reading, Lines lines) {
    this.file = file;
    this.reading = reading;
    this.lines = lines;
  }

  static Optional<Table> sniff(InputFile file, Reading reading) {
    return Lines.readHead(
        file, reading.hadoop(), lines -> new TableSniffer(file, reading, lines).sniff());
  }

  private Optional<Table> sniff() throws IOException, Fault {
    if (!TableReader.nextRow(lines, /* rowNames= */ false)) {
      return Optional.empty();
    }
    byte separator = Separators.of(lines.text());
    Cells cells = new Cells(separator);
    Optional<Boolean> told = reading.options().header();
    List<String> names = List.of();
    if (told.isPresent() ? told.get() : isHeader(cells)) {
      names = texts(cells);
      if (!TableReader.nextRow(lines, /* rowNames= */ names.get(0).isEmpty())) {
        return Optional.empty();
      }
      if (separator == '\t' && Separators.of(lines.text()) == Cells.BLANKS) {
        separator = Cells.BLANKS;
        cells = new Cells(separator);
      }
    } else if (told.isEmpty() && countsUp(texts(cells))) {
      reading.notice(
          file,
          "the first row counts 0, 1, 2, ... and was read as data. If it holds column names, use"
              + " --header yes.");
    }
    cells.reset(lines);
    int width = cells.skipRest();
    boolean rowNames = width > 1 && !names.isEmpty() && hasRowNames(names, width, cells);
    if (rowNames) {
      reading.notice(file, "the first column has no name, and was left out as row names.");
      names = names.subList(names.size() - (width - 1), names.size());
    } else if (!names.isEmpty() && names.size() != width) {
      throw new Fault(
          "the row has "
              + TableReader.cellCount(width)
              + ", but the header has "
              + names.size()
              + ". Make them agree, or remove the header.");
    }
    int cols = rowNames ? width - 1 : width;
    TableLayout layout =
        new TableLayout(file, separator, lines.start(), lines.count() - 1, cols, rowNames, names);
    return Optional.of(new Table(layout, estimate(layout)));
  }

  /** A header has a word in it and no number, unless its first name is empty, as pandas writes. */
  private boolean isHeader(Cells cells) throws Fault {
    boolean number = false;
    String word = "";
    cells.reset(lines);
    while (cells.next()) {
      number |= !Double.isNaN(cells.parse());
      if (word.isEmpty() && !cells.isGap() && !STARTS_AS_NUMBER.matcher(cells.text()).lookingAt()) {
        word = cells.quoted();
      }
    }
    List<String> texts = texts(cells);
    if (texts.get(0).isEmpty() && texts.size() > 2 && countsUp(texts.subList(1, texts.size()))) {
      return true;
    }
    if (number && !word.isEmpty()) {
      throw new Fault(
          word
              + " is not a number, but others in this row are. If the row holds column names, use"
              + " --header yes; if not, put a number there.");
    }
    return !word.isEmpty();
  }

  private static boolean countsUp(List<String> texts) {
    return texts.size() > 1
        && IntStream.range(0, texts.size()).allMatch(i -> texts.get(i).equals(Integer.toString(i)));
  }

  /** pandas leaves the first name empty. R leaves it out, and quotes the row's name. */
  private boolean hasRowNames(List<String> names, int width, Cells cells) {
    if (names.size() == width) {
      return names.get(0).isEmpty();
    }
    cells.reset(lines);
    return names.size() == width - 1
        && cells.next()
        && (lines.firstMark() == '"' || Double.isNaN(cells.parse()));
  }

  private List<String> texts(Cells cells) {
    List<String> texts = new ArrayList<>();
    cells.reset(lines);
    while (cells.next()) {
      texts.add(cells.text());
    }
    return texts;
  }

  /** Takes the first rows' length for typical. Their zeros may not be, so it counts every cell. */
  private Shape estimate(TableLayout layout) throws IOException, Fault {
    double sampled = 1;
    while (lines.position() - layout.dataStart < SAMPLE_BYTES
        && TableReader.nextRow(lines, layout.rowNames)) {
      sampled++;
    }
    double rows = sampled * layout.units() / (lines.position() - layout.dataStart);
    return new Shape(rows, layout.cols, rows * layout.cols);
  }
}
