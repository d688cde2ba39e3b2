package dev.sigmax.io.sparse;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.table.Times;
import dev.sigmax.io.text.Separator;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An edge list that is no table of numbers: its ids are names, or NetworkX or Spark has printed it.
 */
final class EdgeLayout extends TextLayout {
  private static final long serialVersionUID = 1;

  /** What a line looks like. */
  enum Style {
    CELLS,
    NETWORKX,
    MATRIX_ENTRY
  }

  final Style style;
  final Separator separator;
  final int width;

  /** The cells of the row, the column and, if there is one, the value. */
  final int[] columns;

  final boolean named;
  final boolean missingAllowed;

  private EdgeLayout(
      InputFile file, EdgeSample sample, int[] columns, boolean named, Reading reading) {
    super(
        file,
        sample.hasHeader ? sample.firstLine : reading.options().get(ReadOptions.SKIP),
        sample.firstEnd,
        reading);
    this.style = sample.style;
    this.separator = sample.separator;
    this.width = sample.rows.get(0).size();
    this.columns = columns;
    this.named = named;
    this.missingAllowed = reading.allowsMissing();
  }

  /** Nothing if the first file is a table with numbers as its ids. */
  static Optional<Attempt<RowSource>> open(List<InputFile> files, Reading reading) {
    InputFile file = files.get(0);
    EdgeSample first = EdgeSample.of(file, reading);
    if (!first.mayBeEdges()) {
      return Optional.empty();
    }
    List<String> header = first.hasHeader ? first.rows.get(0) : List.of();
    List<List<String>> data = first.rows.subList(first.hasHeader ? 1 : 0, first.rows.size());
    int[] listed = listed(file, first, header, reading);
    boolean named =
        listed.length > 1
            && 2
                    * data.stream()
                        .filter(
                            row ->
                                EdgeSample.isWord(row, listed[0])
                                    || EdgeSample.isWord(row, listed[1]))
                        .count()
                > data.size();
    if (listed.length < 2 || (!named && first.style == Style.CELLS)) {
      return Optional.empty();
    }
    boolean weighted =
        listed.length > 2
            && (!reading.options().get(ReadOptions.COLUMNS).isEmpty()
                || data.stream().anyMatch(row -> !EdgeSample.isWord(row, listed[2])));
    int[] columns = Arrays.copyOf(listed, weighted ? 3 : 2);
    checkPlaces(file, header, data, columns, reading);
    giveNotice(file, first, header, listed, columns, named, reading);
    List<EdgeLayout> layouts = new ArrayList<>();
    for (InputFile part : files) {
      EdgeSample own = part.equals(file) ? first : EdgeSample.of(part, reading);
      if (!own.rows.isEmpty()) {
        own.requireLike(first, part);
        layouts.add(new EdgeLayout(part, own, columns, named, reading));
      }
    }
    boolean undirected = isUndirected(file, reading);
    return Optional.of(
        TripletSource.open(
            file.name(),
            new FileTriplets<>(layouts, reading, EdgeRows::new),
            named,
            undirected,
            reading));
  }

  private static void checkPlaces(
      InputFile file,
      List<String> header,
      List<List<String>> data,
      int[] columns,
      Reading reading) {
    if (!reading.options().get(ReadOptions.COLUMNS).isEmpty()) {
      return;
    }
    for (int k = 0; k < 2 && !header.isEmpty(); k++) {
      String name = header.get(columns[k]);
      if (TripletColumns.namesValues(name)) {
        throw TripletColumns.valuesAsIds().at("column " + Text.quote(name)).in(file, 0);
      }
    }
    if (columns.length > 2) {
      double[] weights =
          data.stream()
              .filter(
                  row ->
                      columns[2] < row.size() && row.get(columns[2]).matches("[0-9]+(\\.[0-9]*)?"))
              .mapToDouble(row -> Double.parseDouble(row.get(columns[2])))
              .toArray();
      TripletColumns.noteWeights(
          file.name(),
          header.isEmpty() ? "" : header.get(columns[2]),
          2 * weights.length > data.size() && Times.areAll(weights, true),
          reading.notes());
    }
  }

  private static boolean isUndirected(InputFile file, Reading reading) {
    boolean asked = reading.options().get(ReadOptions.UNDIRECTED);
    if (!asked && GraphHeader.of(file).undirected()) {
      reading.notes().notice(file.name(), GraphHeader.MIRRORED);
      return true;
    }
    return asked;
  }

  /** None where the file is a table of numbers, whose own reader knows more kinds of header. */
  private static int[] listed(
      InputFile file, EdgeSample first, List<String> header, Reading reading) {
    try {
      return first.numbered
          ? new int[0]
          : Selection.inOrder(file.name(), header, first.rows.get(0).size(), reading);
    } catch (Refusal unknownColumn) {
      return new int[0];
    }
  }

  private static void giveNotice(
      InputFile file,
      EdgeSample first,
      List<String> header,
      int[] listed,
      int[] columns,
      boolean named,
      Reading reading) {
    Notes notes = reading.notes();
    List<String> unused =
        IntStream.of(listed)
            .skip(columns.length)
            .mapToObj(col -> header.isEmpty() ? Integer.toString(col + 1) : header.get(col))
            .toList();
    TripletColumns.leaveOut(file.name(), unused, notes);
    if (named
        && first.style == Style.CELLS
        && reading.options().find(ReadOptions.HEADER).isEmpty()) {
      notes.notice(
          file.name(),
          "the ids are names, and the first row, %s, was read as %s. If that is wrong, use {header"
              + " %s}.",
          Text.listed(first.rows.get(0)),
          first.hasHeader ? "a header" : "an edge",
          first.hasHeader ? "no" : "yes");
    }
  }
}
