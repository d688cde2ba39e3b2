package dev.sigmax.io.table;

import dev.sigmax.io.scan.Encoding;
import dev.sigmax.io.scan.Fault;
import dev.sigmax.io.scan.InputFile;
import dev.sigmax.io.scan.Notes;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.io.scan.Reading;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Separator;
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
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** How one table is written, as its first lines show. */
public final class TableHead implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern ENDPOINT =
      Pattern.compile(
          "(?i)(source|src|from|target|dst|dest|to|row|col|node|vertex|user|item|movie).*|[uvij]|.*id[12]?");

  public final Separator separator;

  /** The cells of the first row, and those that are more than trailing separators. */
  final int cells;

  public final int width;

  /** Whether rows may start with # or %. */
  final boolean labelledRows;

  final boolean octave;

  /** The header's line, which may come again where parts were joined; empty without one. */
  final byte[] headerLine;

  /** From the header or a last comment; empty without either. */
  private final String[] names;

  public final transient boolean hasHeader;
  public final transient boolean rowNames;
  final transient Decimal decimal;
  final transient BitSet numeric = new BitSet();
  final transient boolean likeEdges;
  final transient List<String> notices;
  public final transient long headLines;
  public final transient long headBytes;
  final transient double rowBytes;

  private TableHead(
      Sample sample,
      Separator separator,
      List<SampleRow> rows,
      Heading heading,
      boolean labelledRows)
      throws IOException {
    List<SampleRow> data = rows.subList(heading.firstData, rows.size());
    SampleRow first = data.get(0);
    this.separator = separator;
    this.labelledRows = labelledRows;
    this.octave = sample.octave;
    this.cells = first.cells;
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
    this.rowNames = hasHeader && width > 1 && names[0].isEmpty();
    data.forEach(row -> numeric.or(row.numeric));
    long points = data.stream().mapToLong(row -> row.pointProofs).sum();
    long commas = data.stream().mapToLong(row -> row.commaProofs).sum();
    this.decimal =
        points + commas == 0 ? Decimal.OPEN : points >= commas ? Decimal.POINT : Decimal.COMMA;
    this.likeEdges = isLikeEdges(data);
    this.notices = heading.notices;
    this.headLines = sample.fileLine(first.line) - 1;
    this.headBytes = sample.startOf(first.line);
    this.rowBytes = (double) (sample.end() - headBytes) / data.size();
  }

  /** The heads of those files that have data, in their order. */
  public static Map<InputFile, TableHead> of(List<InputFile> files, Reading reading) {
    Map<InputFile, TableHead> heads = new LinkedHashMap<>();
    for (InputFile file : files) {
      Sample sample = Lines.readHead(file, reading, Sample::new);
      file.refusing(() -> of(sample, reading.options())).ifPresent(head -> heads.put(file, head));
    }
    heads.forEach((file, head) -> head.notices.forEach(text -> reading.notice(file, text)));
    return heads;
  }

  private static Optional<TableHead> of(Sample sample, ReadOptions options) throws IOException {
    Optional<TableHead> head = of(sample, options, false);
    boolean labels = head.map(found -> found.rowNames || !found.numeric.get(0)).orElse(true);
    return labels ? of(sample, options, true) : head;
  }

  private static Optional<TableHead> of(Sample sample, ReadOptions options, boolean labelledRows)
      throws IOException {
    Optional<Separator> told =
        options.separator.flatMap(Separator::named).or(() -> sample.declared);
    Separator separator =
        told.isPresent()
            ? told.get()
            : Separators.of(sample, labelledRows, options.decimalComma.orElse(false));
    List<SampleRow> rows = sample.rows(separator, labelledRows, Integer.MAX_VALUE);
    Heading heading = new Heading(sample, separator, rows, options.header);
    if (heading.firstData < rows.size()) {
      return Optional.of(new TableHead(sample, separator, rows, heading, labelledRows));
    }
    if (labelledRows && rows.size() > 1 && heading.header < 0) {
      throw noNumbers();
    }
    return Optional.empty();
  }

  static Fault noNumbers() {
    return new Fault(
        "no cell in the first lines is a number. If the separator is an unusual one, give it with"
            + " --separator; if a long text comes first, pass over it with --skip.");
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

  /** Two columns of ids, some of which come again, but never as the same pair. */
  private boolean isLikeEdges(List<SampleRow> data) {
    if (width < 2 || width > 4 || data.stream().anyMatch(row -> row.ids[0] < 0 || row.ids[1] < 0)) {
      return false;
    }
    if (hasHeader) {
      return ENDPOINT.matcher(names[0]).matches() && ENDPOINT.matcher(names[1]).matches();
    }
    long pairs = data.stream().map(row -> List.of(row.ids[0], row.ids[1])).distinct().count();
    long ids = data.stream().flatMapToLong(row -> LongStream.of(row.ids)).distinct().count();
    return data.size() >= (width < 4 ? 3 : 20)
        && pairs >= 0.9 * data.size()
        && ids <= 1.5 * data.size();
  }

  /** As many as the first row has cells, or none. */
  public List<String> names() {
    return Arrays.asList(names);
  }

  /** A column's name, or else its position from 1: what --drop takes. */
  public String nameOf(int col) {
    return col >= names.length || names[col].isEmpty() ? Integer.toString(col + 1) : names[col];
  }

  /** A column as a person finds it in the file. */
  public String place(int col) {
    return "column " + Notes.listed(List.of(nameOf(col)));
  }
}
