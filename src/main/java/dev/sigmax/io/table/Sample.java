package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first lines of a table, from which its dialect is told. */
final class Sample {
  private static final int USUAL_BYTES = 1 << 16;
  private static final int USUAL_ROWS = 12;
  private static final int WIDE_BYTES = 1 << 22;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.?)\"?[,;\\t]*");

  /** Each line ends in LF. */
  final byte[] text;

  /** From Excel's "sep=" line. */
  Optional<Separator> declared = Optional.empty();

  final TableKind kind;
  boolean octave;

  Quoting quoting = Quoting.DOUBLE;

  /** The lines that were skipped, or reach down to the "sep=" line. */
  long preface;

  /** Where each line starts in the file, and then where the last one ends. */
  private final List<Long> starts = new ArrayList<>();

  private long linesAbove;

  Sample(Lines lines, TableKind kind) throws IOException {
    this.kind = kind;
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    linesAbove = lines.count();
    preface = linesAbove;
    starts.add(lines.position());
    int rows = 0;
    boolean inQuotes = false;
    boolean begun = false;
    while (!isEnough(kept.size(), rows) && lines.next()) {
      boolean row = lines.firstMark() >= 0 && !Comments.isComment(lines, kind, true);
      boolean declaration = !begun && readPreface(lines.text(), row);
      row &= !declaration;
      preface = declaration ? lines.count() : preface;
      // Of all that stands above the first row, only the line just above it can matter.
      if (!begun && !row) {
        kept.reset();
        starts.subList(0, starts.size() - 1).clear();
        linesAbove = lines.count() - 1;
      }
      kept.write(lines.bytes(), lines.from(), declaration ? 0 : lines.to() - lines.from());
      kept.write('\n');
      starts.add(lines.position());
      // NumPy prints a vector on many lines.
      for (int at = lines.from(); kind == TableKind.VECTORS && at < lines.to(); at++) {
        inQuotes ^= lines.bytes()[at] == '"';
      }
      rows += row && !(inQuotes && kept.size() < WIDE_BYTES) ? 1 : 0;
      begun |= row;
    }
    text = kept.toByteArray();
  }

  private boolean isEnough(int bytes, int rows) {
    return (bytes >= USUAL_BYTES && rows >= USUAL_ROWS)
        || (bytes >= WIDE_BYTES && rows >= 2)
        || (rows > 0
            && (starts.size() > 4 * USUAL_BYTES || bytes > Limits.LINE_BYTES + USUAL_BYTES));
  }

  /** Returns whether the line declares the separator. */
  private boolean readPreface(String line, boolean row) throws Fault {
    octave |= line.startsWith("# Created by Octave") || line.startsWith("# name: ");
    if (octave && !row) {
      Comments.checkOctave(line, false);
    }
    Matcher declaration = DECLARED.matcher(line);
    if (declaration.matches()) {
      declared = Separator.named(declaration.group(1));
    }
    return declaration.matches();
  }

  boolean hasUnpairedQuote() {
    boolean open = false;
    for (byte b : text) {
      if (b == '\n' && open) {
        return true;
      }
      open ^= b == '"';
    }
    return false;
  }

  /** The rows among the first lines, as that separator divides them. */
  List<SampleRow> rows(Separator separator, boolean labelledRows, int most) throws IOException {
    List<SampleRow> rows = new ArrayList<>();
    Lines lines = Lines.of(text);
    Cells cells = new Cells(lines, separator, quoting);
    TableNumbers numbers = new TableNumbers(Decimal.OPEN, separator, new SplitReport(0));
    while (rows.size() < most && lines.next()) {
      if (lines.firstMark() >= 0 && !Comments.isComment(lines, kind, labelledRows)) {
        try {
          rows.add(new SampleRow(lines, cells, numbers, kind));
        } catch (Fault fault) {
          // The sample may end inside a quoted cell. If the fault is real, the reader finds it.
          if (rows.stream().noneMatch(row -> row.numbers > 0)) {
            throw fault.at("line " + fileLine((int) lines.count() - 1));
          }
          break;
        }
      }
    }
    rows.removeIf(row -> row.filled == 0);
    return rows;
  }

  /** The cursor on a line, counted from 0. */
  Lines at(int line) throws IOException {
    Lines lines = Lines.of(text);
    for (int i = 0; i <= line; i++) {
      lines.next();
    }
    return lines;
  }

  List<String> texts(int line, Separator separator) throws IOException {
    Cells cells = new Cells(at(line), separator, quoting);
    cells.reset();
    List<String> texts = new ArrayList<>();
    while (cells.next()) {
      texts.add(cells.text());
    }
    return texts;
  }

  /** The file's number, from 1, of a line of the sample. */
  long fileLine(int line) {
    return linesAbove + line + 1;
  }

  long startOf(int line) {
    return starts.get(line);
  }

  long end() {
    return starts.get(starts.size() - 1);
  }
}
