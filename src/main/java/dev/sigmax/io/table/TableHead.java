package dev.sigmax.io.table;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Quoting;
import dev.sigmax.io.text.Separator;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How one table is written, as its first lines show. */
public final class TableHead implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern SIZES = Pattern.compile("[0-9]+[ \\t]+([0-9]{1,9})");

  public final Separator separator;
  final TableKind kind;

  /** The cells of the first row, and those that are more than trailing separators. */
  final int cells;

  public final int width;

  /** Whether rows may start with # or %. */
  final boolean labelledRows;

  final boolean octave;
  final RowShape shape;
  final Quoting quoting;

  /** Whether the quoting is still a guess, and whether it never was one. */
  final boolean quotingOpen;

  final boolean quotingTold;

  /** The columns in which the first lines have text. */
  final BitSet worded = new BitSet();

  /** The header's line, which may come again where parts were joined; empty without one. */
  final byte[] headerLine;

  /** From the header or a last comment; empty without either. */
  private final String[] names;

  public final transient boolean hasHeader;
  public final transient boolean rowNames;
  final transient Decimal decimal;
  final transient BitSet numeric = new BitSet();
  final transient VectorCells vectors;

  /** Whether the data has quotes that their lines don't close, and is regular all the same. */
  final transient boolean hasStrayQuotes;

  /** Among the first few columns. */
  public final transient BitSet times;

  final transient Optional<Text> edgeWarning;
  final transient List<Text> notices;
  public final transient long headLines;
  public final transient long headBytes;
  final transient double rowBytes;

  /** The first rows of data, and the cells of the very first. */
  private final transient List<SampleRow> data;

  public final transient List<String> firstCells;

  TableHead(InputFile file, Sample sample, HeadFinder.Candidate candidate, Reading reading)
      throws IOException {
    Heading heading = candidate.heading();
    List<SampleRow> rows = candidate.rows();
    this.data = candidate.data();
    SampleRow first = data.get(0);
    this.kind = sample.kind;
    this.firstCells = sample.texts(first.line, candidate.separator());
    this.separator = candidate.separator();
    this.labelledRows = candidate.labelledRows();
    this.octave = sample.octave;
    this.cells = kind == TableKind.NUMBERS ? first.cells : SampleRow.commonestLength(data.stream());
    this.hasHeader = heading.header >= 0;
    int filled =
        data.stream().mapToInt(row -> row.filled).filter(n -> n <= cells).max().orElseThrow();
    SampleRow header = rows.get(Math.max(0, heading.header));
    this.width = hasHeader ? Math.max(filled, header.filled) : filled;
    this.headerLine =
        hasHeader && !header.words.isEmpty() ? bytesOf(sample.at(header.line)) : new byte[0];
    List<String> texts =
        hasHeader ? sample.texts(header.line, separator) : commentNames(sample, first);
    this.names = padded(texts, heading.shortHeader ? 1 : 0);
    this.rowNames =
        (hasHeader && width > 1 && names[0].isEmpty()) || followsSizes(file, reading.options());
    data.forEach(row -> numeric.or(row.numeric));
    data.forEach(row -> worded.or(row.texts));
    this.shape = new RowShape(separator, width, data);
    this.vectors = VectorCells.usual(data);
    this.hasStrayQuotes = isRegularDespiteStrayQuotes(candidate);
    this.quotingTold =
        kind != TableKind.NUMBERS || reading.options().find(ReadOptions.QUOTE).isPresent();
    this.quotingOpen = !quotingTold && !reading.knows(ReadHint.Topic.QUOTED_LINES);
    this.quoting = quotingTold ? sample.quoting : guessedQuoting(quotingOpen, reading);

    this.decimal = decimalOf(data);
    this.times = EdgeLists.timeColumns(data, names());
    this.edgeWarning = EdgeLists.warning(data, width, hasHeader ? names() : List.of(), times);
    this.notices = heading.notices;
    this.headLines = linesAbove(sample, candidate);
    this.headBytes = sample.startOf(first.line);
    this.rowBytes = (double) (sample.end() - headBytes) / data.size();
  }

  private boolean isRegularDespiteStrayQuotes(HeadFinder.Candidate candidate) {
    return candidate.data().stream().anyMatch(row -> row.hasStrayQuote)
        && candidate.data().stream().allMatch(row -> row.filled <= cells && row.cells >= width)
        && candidate.above().stream().noneMatch(row -> row.hasStrayQuote);
  }

  private static Decimal decimalOf(List<SampleRow> data) {
    long points = data.stream().mapToLong(row -> row.pointProofs).sum();
    long commas = data.stream().mapToLong(row -> row.commaProofs).sum();
    return points + commas == 0 ? Decimal.OPEN : points >= commas ? Decimal.POINT : Decimal.COMMA;
  }

  /** Where rows have labels, those above the first plain row may have passed for comments. */
  private static long linesAbove(Sample sample, HeadFinder.Candidate candidate) {
    if (!candidate.labelledRows() || sample.octave) {
      return sample.fileLine(candidate.data().get(0).line) - 1;
    }
    List<SampleRow> above = candidate.above();
    return above.isEmpty() ? sample.preface : sample.fileLine(above.get(above.size() - 1).lastLine);
  }

  /**
   * Below word2vec's line "rows d", a row is a token and d numbers. The token may be a number too.
   */
  private boolean followsSizes(InputFile file, Options options) {
    Matcher sizes = SIZES.matcher(file.firstLine());
    return options.get(ReadOptions.SKIP) > 0
        && !ReadOptions.isTriplets(options)
        && width > 2
        && sizes.matches()
        && Integer.parseInt(sizes.group(1)) == width - 1;
  }

  /** Nothing if the file has no data of that kind. It gives no notice. */
  public static Optional<TableHead> find(InputFile file, TableKind kind, Reading reading) {
    Sample sample = Lines.readHead(file, reading, lines -> new Sample(lines, kind));
    return file.refusing(
        () ->
            kind == TableKind.NUMBERS
                ? new HeadFinder(file, sample, reading).find()
                : MixedHeadFinder.find(file, sample, reading));
  }

  /** The heads of those files that have data, in their order. */
  public static Map<InputFile, TableHead> of(
      List<InputFile> files, TableKind kind, Reading reading) {
    Map<InputFile, TableHead> heads = new LinkedHashMap<>();
    for (InputFile file : files) {
      Optional<TableHead> head = find(file, kind, reading);
      if (head.isEmpty() && kind != TableKind.NUMBERS && !hasNoData(file, kind, reading)) {
        throw new Fault(
                "its columns are not those of " + files.get(0).name() + ".",
                "Give all parts the same columns, or use {each}.")
            .in(file, 0);
      }
      head.ifPresent(found -> heads.put(file, found));
    }
    heads.forEach(
        (file, head) ->
            head.notices.forEach(text -> reading.notes().warn(file.name(), "%s", text)));
    return heads;
  }

  /** A part may have only its header. */
  private static boolean hasNoData(InputFile file, TableKind kind, Reading reading) {
    Sample sample = Lines.readHead(file, reading, lines -> new Sample(lines, kind));
    List<SampleRow> rows = file.refusing(() -> sample.rows(Separator.COMMA, true, 2));
    return rows.isEmpty() || (rows.size() == 1 && rows.get(0).numbers == 0);
  }

  /** What most of the first cells of a column hold. */
  public Content content(int col) {
    return Content.usual(data, col);
  }

  /** Whether most of the first rows have text in one of these columns. */
  public boolean hasNamesIn(int col, int other) {
    return 2 * data.stream().filter(row -> row.texts.get(col) || row.texts.get(other)).count()
        > data.size();
  }

  public boolean hasOnlyWordsIn(int col) {
    return data.stream().allMatch(row -> row.words.get(col));
  }

  static Fault noNumbers() {
    return new Fault(
        "no cell in the first lines is a number.",
        "If the separator is an unusual one, give it with {separator}; if a long text comes first,"
            + " pass over it with {skip}. For an edge list, use {format triplets}.");
  }

  private static byte[] bytesOf(Lines line) {
    return Arrays.copyOfRange(line.bytes(), line.from(), line.to());
  }

  /** NumPy writes its header as a comment. */
  private List<String> commentNames(Sample sample, SampleRow first) throws IOException {
    if (first.line == 0 || octave) {
      return List.of();
    }
    Lines above = sample.at(first.line - 1);
    String comment = Encoding.decode(above.bytes(), above.from(), above.to()).strip();
    if (!comment.startsWith("#") || comment.contains("\"")) {
      return List.of();
    }
    Lines line = Lines.of(comment.substring(1).getBytes(StandardCharsets.UTF_8));
    Cells cursor = new Cells(line, separator);
    List<String> texts = new ArrayList<>();
    if (line.next()) {
      cursor.reset();
      while (texts.size() <= width && cursor.next()) {
        texts.add(cursor.text());
      }
    }
    return texts.size() == width && texts.stream().allMatch(text -> text.matches("\\D.*"))
        ? texts
        : List.of();
  }

  private String[] padded(List<String> texts, int shift) {
    String[] all = new String[texts.isEmpty() ? 0 : Math.max(width, cells)];
    Arrays.setAll(
        all, col -> col >= shift && col - shift < texts.size() ? texts.get(col - shift) : "");
    return all;
  }

  /** As many as the first row has cells, or none. */
  public List<String> names() {
    return Arrays.asList(names);
  }

  /** A column's name, or else its position from 1: what --drop takes. */
  public String nameOf(int col) {
    return col >= names.length || names[col].isEmpty() ? Integer.toString(col + 1) : names[col];
  }

  /** The same, in a form that needs no quotes in a command. */
  public String argument(int col) {
    return nameOf(col).matches("[\\p{L}\\w.]{1,40}") ? nameOf(col) : String.valueOf(col + 1);
  }

  /** A column as a person finds it in the file. */
  public String place(int col) {
    return "column " + Text.listed(List.of(nameOf(col)));
  }

  private static Quoting guessedQuoting(boolean open, Reading reading) {
    return open && reading.knows(ReadHint.Topic.STRAY_QUOTES) ? Quoting.IN_LINE : Quoting.DOUBLE;
  }
}
