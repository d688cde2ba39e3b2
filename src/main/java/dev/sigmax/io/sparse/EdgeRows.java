package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Numerals;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Words;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** A cursor over the edges of one split of an {@link EdgeLayout}. */
final class EdgeRows extends Triplets {
  private static final Pattern ENTRY =
      Pattern.compile("MatrixEntry\\(([^,]*+),\\h*+([^,]*+),\\h*+([^,)]*+)\\)");
  private static final Pattern EDGE = Pattern.compile("(?s)(\\S++)\\h(\\S++)\\h(\\{.*})");
  private static final Pattern WEIGHT =
      Pattern.compile("[{ ]['\"]weight['\"]: *+(?:np\\.\\w++\\()?([^,})]*+)");
  private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");

  private final EdgeLayout layout;
  private final SplitReport report;
  private final Lines lines;
  private final Cells cells;
  private final Numerals numerals = Numerals.ofPrograms();

  EdgeRows(Split<EdgeLayout> split, Configuration hadoop, SplitReport report) throws IOException {
    this.layout = split.layout;
    this.report = report;
    this.lines = Lines.of(split, hadoop, report);
    this.cells = new Cells(lines, layout.separator, Quoting.IN_LINE);
  }

  /** A name may start with # or %, so a comment needs a blank after its mark. */
  static boolean isData(Lines lines) {
    int mark = lines.firstMark();
    return mark >= 0 && !((mark == '#' || mark == '%') && lines.text().matches("(?s)[#%]+( .*)?"));
  }

  /** The two ids and the value of a printed edge. NetworkX takes an edge without a weight for 1. */
  static Optional<List<String>> printed(EdgeLayout.Style style, String line) {
    Matcher parts = (style == EdgeLayout.Style.NETWORKX ? EDGE : ENTRY).matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Matcher weight = WEIGHT.matcher(parts.group(3));
    return Optional.of(
        List.of(
            parts.group(1),
            parts.group(2),
            style == EdgeLayout.Style.MATRIX_ENTRY
                ? parts.group(3)
                : weight.find() ? weight.group(1) : "1"));
  }

  @Override
  public boolean next() throws IOException {
    do {
      if (!lines.next()) {
        return false;
      }
    } while (!isData(lines));
    if (layout.style == EdgeLayout.Style.CELLS) {
      readCells();
    } else {
      readPrinted();
    }
    if (rowName.isEmpty() || colName.isEmpty()) {
      throw new Fault("an id is empty.", "Give each edge both its ends.");
    }
    row = layout.named ? 0 : id(rowName);
    col = layout.named ? 0 : id(colName);
    report.records++;
    return true;
  }

  private void readCells() throws IOException {
    int at = 0;
    for (cells.reset(); cells.next() && (at < layout.width || !cells.isEmpty()); at++) {
      if (at == layout.columns[0]) {
        rowName = name();
      } else if (at == layout.columns[1]) {
        colName = name();
      } else if (layout.columns.length > 2 && at == layout.columns[2]) {
        value = cells.number(numerals, layout.missingAllowed);
      }
    }
    if (at != layout.width) {
      throw new Fault(
          "the row has " + at + " cells, but the first row has " + layout.width + ".",
          "Put quotes around a name with a separator in it, or give {separator}.");
    }
  }

  private String name() throws Fault {
    if (cells.length() > 4096) {
      throw new Fault("a name is longer than 4,096 bytes.", "Shorten it, or check {separator}.");
    }
    return cells.text();
  }

  private void readPrinted() throws IOException {
    String line = Encoding.decode(lines.bytes(), lines.from(), lines.to()).strip();
    List<String> parts =
        printed(layout.style, line)
            .orElseThrow(
                () ->
                    new Fault(
                        "the line is not an edge like those above it.",
                        "Check that the file was not cut short, and that no name has a blank in"
                            + " it."));
    rowName = parts.get(layout.columns[0]);
    colName = parts.get(layout.columns[1]);
    if (layout.columns.length > 2) {
      value = Words.number(parts.get(layout.columns[2]), numerals, layout.missingAllowed);
    }
    if (layout.style == EdgeLayout.Style.NETWORKX
        && !line.endsWith("{}")
        && !line.contains("weight':")) {
      report.notice("an edge with attributes, but none named weight, counted as 1.");
    }
  }

  private static long id(String text) throws Fault {
    if (!WHOLE.matcher(text).matches()) {
      throw new Fault(
          Text.quote(text) + " is no id, where the first lines have numbers.",
          "Use whole numbers from 0 up, or names throughout.");
    }
    return unsigned(Long.parseLong(text));
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
