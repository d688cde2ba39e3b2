package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.io.text.Words;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** word2vec, fastText, GloVe and node2vec as text: a token and its numbers on each line. */
public final class WordVectorsFormat implements Format {
  private static final Pattern SIZES = Pattern.compile("([0-9]{1,18})\\h+([0-9]{1,9})");
  private static final Pattern NAMED = Pattern.compile("(?s).*(\\.vec|\\.emb|glove.*\\.txt)");
  private static final Pattern VECTOR = Pattern.compile("([^ \\t]++)(?: -?[0-9][0-9.e-]*+){4,}+ ?");
  private static final int SAMPLED_LINES = 50;
  private static final int SAMPLED_BYTES = 1 << 16;

  @Override
  public String name() {
    return "word2vec";
  }

  @Override
  public Text help() {
    return Text.of(
        "The text of word2vec, fastText, GloVe and node2vec: a token and its numbers on each"
            + " line.");
  }

  /** By the line of sizes. */
  @Override
  public boolean recognises(String fileName, String head) {
    List<String> lines =
        head.replaceFirst("^\357\273\277", "").lines().limit(2).map(String::strip).toList();
    Matcher sizes = SIZES.matcher(lines.isEmpty() ? "" : lines.get(0));
    int words = lines.size() < 2 ? 0 : lines.get(1).split("[ \t]+").length;
    return sizes.matches()
        && words > 2
        && (words == Integer.parseInt(sizes.group(2)) + 1 || NAMED.matcher(fileName).matches());
  }

  /**
   * Without a line of sizes it is a table too. It is taken for word vectors if its name says so, or
   * a token is one that a table would stumble over: a quote or a number. A first line without a
   * decimal point may be a header of numbers, so it is left to the table's reader.
   */
  public static boolean lacksOnlySizes(String fileName, String head) {
    List<String> lines = head.substring(0, head.lastIndexOf('\n') + 1).lines().limit(1000).toList();
    List<Matcher> rows = lines.stream().map(VECTOR::matcher).filter(Matcher::matches).toList();
    List<String> tokens = rows.stream().map(row -> row.group(1)).toList();
    boolean worded =
        2
                * tokens.stream()
                    .filter(token -> token.matches("(?i)(?!na$|nan$|null$)[a-z\\x80-\\xff].*"))
                    .count()
            > lines.size();
    return worded
        && 10 * rows.size() >= 9 * lines.size()
        && VECTOR.matcher(lines.get(0)).matches()
        && lines.get(0).matches("\\S++ .*\\..*")
        && (NAMED.matcher(fileName).matches()
            || tokens.stream().anyMatch(token -> token.matches("\"|[0-9]+")));
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    List<Part> parts =
        files.stream()
            .map(file -> Lines.readHead(file, reading, lines -> head(file, lines, reading)))
            .toList();
    Part first = parts.get(0);
    String name = first.file().name();
    parts.forEach(
        part -> Description.requireSameWidth(name, first.cols, part.file().name(), part.cols));
    if (first.promisedRows < 0) {
      reading
          .notes()
          .leaveOut(
              name,
              List.of("1"),
              "it holds the tokens of word vectors, which have " + first.cols + " numbers each");
    }
    double rows = parts.stream().mapToDouble(part -> part.estimatedRows).sum();
    RowSource all =
        new Scan<>(reading, parts)
            .rows(
                new Description(name, new Shape(rows, first.cols, rows * first.cols), List.of()),
                Reader::new);
    return Attempt.done(
        List.of(
            first.selection.applyTo(
                all.checkedBy(() -> all.confirm().map(found -> counted(found, parts, reading))),
                reading.notes())));
  }

  /** The first lines of a large file are a usual sample, so too few are no refusal. */
  private static long counted(long found, List<Part> parts, Reading reading) {
    long promised = parts.stream().mapToLong(part -> part.promisedRows).sum();
    if (promised != found && parts.stream().allMatch(part -> part.promisedRows >= 0)) {
      reading
          .notes()
          .warn(
              parts.get(0).file().name(),
              "the line of sizes promises %s vectors, but there are %s. Check that the file is"
                  + " whole.",
              promised,
              found);
    }
    return found;
  }

  private static Part head(InputFile file, Lines lines, Reading reading) throws IOException {
    long headLines = lines.count();
    long headBytes = lines.position();
    Words words = new Words();
    List<Integer> counts = new ArrayList<>();
    Matcher sizes = SIZES.matcher("");
    while (counts.size() < SAMPLED_LINES
        && (counts.isEmpty() || lines.position() < SAMPLED_BYTES)
        && lines.next()) {
      if (lines.count() == reading.options().get(ReadOptions.SKIP) + 1L
          && sizes.reset(lines.text()).matches()) {
        headLines = lines.count();
        headBytes = lines.position();
      } else if (lines.firstMark() >= 0) {
        counts.add(words.split(lines) - 1);
      }
    }
    boolean sized = sizes.matches();
    int cols =
        sized
            ? Integer.parseInt(sizes.group(2))
            : counts.stream()
                .max(Comparator.comparing(count -> Collections.frequency(counts, count)))
                .orElse(0);
    if (cols < 1 || cols > Limits.TABLE_COLUMNS) {
      throw cols < 1
          ? new Fault(
              "no line has a token and its numbers.", "Name the file's real format with {format}.")
          : Limits.tooWide();
    }
    Part part = new Part(file, headLines, headBytes, cols, reading);
    part.promisedRows = sized ? Long.parseLong(sizes.group(1)) : -1;
    part.estimatedRows =
        Math.max(
            1,
            file.unpackedLength()
                / file.encoding().unit()
                * counts.size()
                / Math.max(1, lines.position() - headBytes));
    return part;
  }

  private static final class Part extends TextLayout {
    private static final long serialVersionUID = 1;

    private final int cols;
    private final Selection selection;
    private final boolean missingAllowed;
    private long promisedRows;
    private double estimatedRows;

    Part(InputFile file, long headLines, long headBytes, int cols, Reading reading) {
      super(file, headLines, headBytes, reading);
      this.cols = cols;
      this.selection = new Selection(file.name(), List.of(), cols, reading);
      this.missingAllowed = reading.allowsMissing();
    }
  }

  /** The numbers are a line's last words. All before them is the token. */
  private static final class Reader implements SplitReader<Block> {
    private final Part part;
    private final SplitReport report;
    private final Lines lines;
    private final Words words = new Words();

    Reader(Split<Part> split, Configuration hadoop, SplitReport report) throws IOException {
      this.part = split.layout;
      this.report = report;
      this.lines = Lines.of(split, hadoop, report);
    }

    @Override
    public @Nullable Block next() throws IOException {
      DenseRows block = new DenseRows(part.cols, report.records > 0);
      while (!block.isFull() && lines.next()) {
        if (lines.firstMark() >= 0) {
          readRow(block);
          block.endRow();
          report.records++;
        }
      }
      return block.isEmpty() ? null : block.build();
    }

    private void readRow(DenseRows block) throws Fault {
      int token = words.split(lines) - part.cols;
      // A blank token leaves a blank at the line's start. A further decimal number is no word of a
      // token.
      boolean tooFew =
          token < 0 || (token == 0 && lines.firstMark() == (lines.bytes()[lines.from()] & 0xFF));
      if (tooFew || (token > 1 && words.text(token - 1).matches("[+-]?[0-9]*\\.[0-9]+([eE].*)?"))) {
        throw new Fault(
            "the line has a token and %s numbers, and not %s."
                .formatted(part.cols + token - 1, part.cols),
            "Give every vector the same length, and check that the file was not cut short.");
      }
      for (int col = 0; col < part.cols; col++) {
        double value = words.number(token + col);
        if (!Double.isFinite(value) && part.selection.keeps(col)) {
          words.requireMissing(token + col, part.missingAllowed);
        }
        block.add(col, value);
      }
    }

    @Override
    public void close() throws IOException {
      lines.close();
    }
  }
}
