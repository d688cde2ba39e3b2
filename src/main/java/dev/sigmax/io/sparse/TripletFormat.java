package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.ArrayList;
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
    Optional<Attempt<RowSource>> edges = EdgeLayout.open(files, reading);
    if (edges.isPresent()) {
      return edges.get().map(List::of);
    }
    Map<InputFile, TableHead> heads = TableHead.of(files, reading);
    List<TableHead> all = List.copyOf(heads.values());
    List<TripletLayout> layouts = new ArrayList<>();
    heads.forEach(
        (file, head) ->
            layouts.add(new TripletLayout(file, head, Decimal.of(head, all, reading), reading)));
    for (TripletLayout layout : layouts) {
      if (layout.undirected != layouts.get(0).undirected) {
        throw new Fault(
                "of this file and "
                    + layouts.get(0).file().name()
                    + ", only one says that the graph is undirected.",
                "If both are, use {undirected}.")
            .in(layout.file(), 0);
      }
      if (layout.isWeighted() != layouts.get(0).isWeighted()) {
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
                false,
                layouts.get(0).undirected,
                reading)
            .map(List::of);
  }

  @Override
  public List<Option<?>> ownOptions() {
    return List.of(ReadOptions.UNDIRECTED);
  }
}
