package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.table.Comments;
import dev.sigmax.io.table.TableKind;
import dev.sigmax.io.text.Lines;
import dev.sigmax.io.text.Numerals;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.io.text.Words;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** Edges as NetworkX prints them, with their attributes, or as Spark prints a MatrixEntry. */
final class PrintedEdges extends TextLayout {
  private static final long serialVersionUID = 1;
  private static final int SAMPLED_LINES = 200;
  private static final Pattern OF_NETWORKX = Pattern.compile("(?s)\\S++\\h\\S++\\h\\{(['\"].*)?}?");
  private static final Pattern ENTRY =
      Pattern.compile("MatrixEntry\\(([^,]*+),\\h*+([^,]*+),\\h*+([^,)]*+)\\)");
  private static final Pattern EDGE = Pattern.compile("(?s)(\\S++)\\h(\\S++)\\h(\\{.*})");
  private static final Pattern WEIGHT =
      Pattern.compile("[{ ]['\"]weight['\"]: *+(?:np\\.\\w++\\()?([^,})]*+)");
  private static final Pattern WHOLE = Pattern.compile("[0-9]{1,18}");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]*\\.?[0-9]+");

  private final boolean networkx;
  private final boolean named;
  private final boolean missingAllowed;

  /** Among the two ids and the value: the row, the column and, if there is one, the value. */
  private final int[] places;

  private PrintedEdges(
      InputFile file, boolean networkx, boolean named, int[] places, Reading reading) {
    super(file, reading.options().get(ReadOptions.SKIP), 0, reading);
    this.networkx = networkx;
    this.named = named;
    this.places = places;
    this.missingAllowed = reading.allowsMissing();
  }

  /** Nothing if the first file is a table. */
  static Optional<Attempt<RowSource>> open(List<InputFile> files, Reading reading) {
    InputFile file = files.get(0);
    List<String> first = Lines.readHead(file, reading, PrintedEdges::firstLines);
    boolean networkx = !first.isEmpty() && OF_NETWORKX.matcher(first.get(0)).matches();
    if (first.isEmpty() || !(networkx || first.get(0).startsWith("MatrixEntry("))) {
      return Optional.empty();
    }
    int[] places = Selection.inOrder(file.name(), List.of(), 3, reading);
    if (places.length < 2) {
      return Optional.empty();
    }
    long worded =
        first.stream()
            .flatMap(line -> partsOf(networkx, line).stream())
            .filter(
                parts ->
                    !NUMBER.matcher(parts.get(places[0])).matches()
                        || !NUMBER.matcher(parts.get(places[1])).matches())
            .count();
    boolean named = 2 * worded > first.size();
    List<PrintedEdges> layouts =
        files.stream()
            .map(part -> new PrintedEdges(part, networkx, named, places, reading))
            .toList();
    return Optional.of(
        TripletSource.open(
            file.name(),
            new FileTriplets<>(layouts, reading, Cursor::new),
            named,
            GraphHeader.of(file).isUndirected(file, reading),
            reading));
  }

  private static List<String> firstLines(Lines lines) throws IOException {
    List<String> first = new ArrayList<>();
    while (first.size() < SAMPLED_LINES
        && lines.position() < InputFile.HEAD_BYTES
        && lines.next()) {
      first.addAll(isData(lines) ? List.of(lines.text()) : List.of());
    }
    return first;
  }

  private static boolean isData(Lines lines) {
    return lines.firstMark() >= 0 && !Comments.isComment(lines, TableKind.NAMES, true);
  }

  /** The two ids and the value. NetworkX takes an edge without a weight for 1. */
  private static Optional<List<String>> partsOf(boolean networkx, String line) {
    Matcher parts = (networkx ? EDGE : ENTRY).matcher(line);
    if (!parts.matches()) {
      return Optional.empty();
    }
    Matcher weight = WEIGHT.matcher(parts.group(3));
    return Optional.of(
        List.of(
            parts.group(1),
            parts.group(2),
            !networkx ? parts.group(3) : weight.find() ? weight.group(1) : "1"));
  }

  private static final class Cursor extends Triplets {
    private final PrintedEdges layout;
    private final SplitReport report;
    private final Lines lines;
    private final Numerals numerals = Numerals.ofPrograms();

    Cursor(Split<PrintedEdges> split, Configuration hadoop, SplitReport report) throws IOException {
      this.layout = split.layout;
      this.report = report;
      this.lines = Lines.of(split, hadoop, report);
    }

    @Override
    public boolean next() throws IOException {
      do {
        if (!lines.next()) {
          return false;
        }
      } while (!isData(lines));
      String line = Encoding.decode(lines.bytes(), lines.from(), lines.to()).strip();
      List<String> parts =
          partsOf(layout.networkx, line)
              .orElseThrow(
                  () ->
                      new Fault(
                          "the line is not an edge like those above it.",
                          "Check that the file was not cut short, and that no name has a blank in"
                              + " it."));
      rowName = parts.get(layout.places[0]).getBytes(StandardCharsets.UTF_8);
      colName = parts.get(layout.places[1]).getBytes(StandardCharsets.UTF_8);
      row = layout.named ? 0 : id(parts.get(layout.places[0]));
      col = layout.named ? 0 : id(parts.get(layout.places[1]));

      if (layout.places.length > 2) {
        value = Words.number(parts.get(layout.places[2]), numerals, layout.missingAllowed);
      }
      if (layout.networkx && !line.endsWith("{}") && !line.contains("weight':")) {
        report.warn("an edge with attributes, but none named weight, counted as 1.");
      }
      report.records++;
      return true;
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
}
