package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.EdgeNames;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.io.table.TableKind;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A table of rows, columns and values, or of edges. All its files make one matrix together. */
public final class TripletFormat implements Format {
  @Override
  public String name() {
    return "triplets";
  }

  @Override
  public Text help() {
    return Text.of(
        "Edges, or a row, a column and a value, as text, Parquet, ORC or Delta. Ids may be names."
            + " Most such files need {format triplets}.");
  }

  /** Only where the file says so, since any other is a valid table too. */
  @Override
  public boolean recognises(String fileName, String head) {
    String text = head.replaceFirst("^\357\273\277", "");
    return GraphHeader.KONECT.matcher(text).lookingAt() || text.startsWith("MatrixEntry(");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    Optional<Attempt<RowSource>> printed = PrintedEdges.open(files, reading);
    if (printed.isPresent()) {
      return printed.get().map(List::of);
    }
    boolean named = hasNames(files, reading);
    Map<InputFile, TableHead> heads =
        TableHead.of(files, named ? TableKind.NAMES : TableKind.NUMBERS, reading);
    List<TableHead> all = List.copyOf(heads.values());
    List<TripletLayout> layouts = new ArrayList<>();
    heads.forEach(
        (file, head) ->
            layouts.add(
                new TripletLayout(file, head, named, Decimal.of(head, all, reading), reading)));
    if (named) {
      checkHeaders(layouts, reading);
    }
    for (TripletLayout layout : layouts) {
      if (layout.undirected != layouts.get(0).undirected) {
        throw new Fault(
                "of this file and "
                    + layouts.get(0).file().name()
                    + ", only one says that the graph is undirected.",
                "If both are, use {undirected}.")
            .in(layout.file(), 0);
      }
      if (layout.columns.isWeighted() != layouts.get(0).columns.isWeighted()) {
        throw new Fault(
                "of this file and " + layouts.get(0).file().name() + ", only one has values.",
                "Give all parts the same columns.")
            .in(layout.file(), 0);
      }
    }
    return layouts.isEmpty()
        ? Attempt.done(List.of())
        : TripletSource.open(
                layouts.get(0).file().name(),
                new FileTriplets<>(layouts, reading, TripletRows::new),
                named,
                layouts.get(0).undirected,
                reading)
            .map(List::of);
  }

  /** Whether the ids are names, in the first file that has more than a header. */
  private static boolean hasNames(List<InputFile> files, Reading reading) {
    for (InputFile file : files) {
      TableHead head = TableHead.find(file, TableKind.NAMES, reading).orElse(null);
      if (head != null) {
        try {
          int[] places = TripletLayout.columnsOf(file, head, reading).places;
          return places.length > 1 && head.hasNamesIn(places[0], places[1]);
        } catch (Refusal unknownColumn) {
          // A table of numbers may have more kinds of header.
          return false;
        }
      }
    }
    return false;
  }

  /** Among names, only its words tell a header from an edge. */
  private static void checkHeaders(List<TripletLayout> layouts, Reading reading) {
    TableHead first = layouts.get(0).head;
    for (TripletLayout layout : layouts) {
      TableHead head = layout.head;
      if (head.width != first.width
          || (head.hasHeader ? !first.hasHeader : head.firstCells.equals(first.names()))
          || (head.hasHeader != first.hasHeader
              && !Arrays.equals(layout.columns.places, layouts.get(0).columns.places))) {
        throw new Fault(
                "its columns are not those of the first part.",
                "Give all parts the same columns, or say with {header} whether they have one.")
            .in(layout.file(), 0);
      }
    }
    if (reading.options().find(ReadOptions.HEADER).isEmpty()
        && !(first.hasHeader && EdgeNames.ends(first.names()).isPresent())) {
      reading
          .notes()
          .warn(
              layouts.get(0).file().name(),
              "the ids are names, and the first row, %s, was read as %s. If that is wrong, use"
                  + " {header %s}.",
              Text.listed(first.hasHeader ? first.names() : first.firstCells),
              first.hasHeader ? "a header" : "an edge",
              first.hasHeader ? "no" : "yes");
    }
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.UNDIRECTED);
  }
}
