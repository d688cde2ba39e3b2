package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Duplicates;
import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.OrderedRows;
import dev.sigmax.io.entry.RowAssembler;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.IdentifiedRows;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** The matrix of some triplets: a row and a column for each id that occurs, in ascending order. */
public final class TripletSource {
  private final String name;
  private final TripletScan scan;
  private final Reading reading;
  private final ReportLog<long[]> counts;

  /** For each id in turn; none where the ids are the input's own. */
  private final NameTable idNames;

  private TripletSource(String name, TripletScan scan, NameTable idNames, Reading reading) {
    this.name = name;
    this.scan = scan;
    this.idNames = idNames;
    this.reading = reading;
    this.counts = reading.newLog();
  }

  /** It takes a pass to find the ids, and one more if they are names. */
  public static Attempt<RowSource> open(
      String name, TripletScan scan, boolean named, boolean undirected, Reading reading) {
    if (reading.options().find(ReadOptions.LABEL_COLUMN).isPresent()) {
      throw new Fault("triplets have no column of labels.", "Use {labels}.").in(name);
    }
    reading.notes().columnsDependOnAllRows = true;
    return named
        ? NumberedNames.of(name, scan, reading)
            .then(
                numbered ->
                    new TripletSource(name, numbered, numbered.names, reading).open(undirected))
        : new TripletSource(name, scan, new NameTable(), reading).open(undirected);
  }

  private Attempt<RowSource> open(boolean undirected) {
    TripletSurvey survey =
        scan.read((triplets, split) -> TripletSurvey.of(triplets, undirected))
            .treeReduce(
                batches -> Iterators.fold(batches, new TripletSurvey(), TripletSurvey::merge),
                TripletSurvey::merge);
    return scan.confirm()
        .map(lines -> source(survey, undirected, (undirected ? 2.0 : 1.0) * lines));
  }

  private String idText(long id) {
    return idNames.size() == 0 ? Triplets.idText(id) : idNames.get((int) Triplets.unsigned(id));
  }

  private RowSource source(TripletSurvey survey, boolean undirected, double entries) {
    if (entries == 0) {
      throw Refusal.that(name, "has no triplets.", "Check the step that made it.");
    }
    long[] ids = survey.colIds;
    long[] cuts = survey.cuts(scan.partitions(EntryShuffle.ENTRY_BYTES * entries));
    List<String> names =
        new AbstractList<>() {
          @Override
          public String get(int col) {
            return idText(ids[col]);
          }

          @Override
          public int size() {
            return ids.length;
          }
        };

    Shape shape = new Shape(undirected ? ids.length : survey.mostRows(), ids.length, entries);
    Description description =
        new Description(name, shape, names, false, idNames.size() == 0 ? 1 : 2);
    // The rows come by their ids, which the file may list in any order.
    RowSource.Keeps keeps = new RowSource.Keeps(false, true);
    TripletScan.Use<Entries> opener = opener(reading.share(ids), undirected);
    TripletScan.Ordered found =
        undirected || cuts.length == 0 ? null : scan.ordered(opener).orElse(null);
    if (found != null) {
      OrderedRows ordered = found.rows();
      return new RowSource(
          description,
          keeps,
          found.partitions(),
          () -> ordered.blocks(scan.read(opener), ids.length),
          () -> scan.confirm().then(reports -> ordered.confirm()).map(all -> rows(ids, all)));
    }
    return new RowSource(
        description,
        keeps,
        cuts.length + 1,
        () -> shuffled(scan.read(opener), cuts, ids.length, rows -> rows),
        () ->
            scan.confirm()
                .map(reports -> counts.lines(cuts.length + 1).stream().map(Duplicates::of).toList())
                .map(all -> rows(ids, all)),
        Optional.of(() -> shuffled(scan.read(opener), cuts, ids.length, withIds())));
  }

  private Form<IdentifiedRows> withIds() {
    Broadcast<NameTable> sent = reading.share(idNames);
    return rows ->
        Iterators.map(
            rows,
            block -> {
              long[] ids = rows.latestIds().map(Triplets::unsigned).toArray();
              NameTable all = sent.value();
              String[] names = new String[all.size() == 0 ? 0 : ids.length];
              Arrays.setAll(names, row -> all.get((int) ids[row]));
              return new IdentifiedRows(block, ids, names);
            });
  }

  /** What a task makes of its rows. */
  @FunctionalInterface
  private interface Form<T> extends Function<RowAssembler, Iterator<T>>, Serializable {}

  private static TripletScan.Use<Entries> opener(Broadcast<long[]> ids, boolean undirected) {
    return (triplets, split) -> new Reader(triplets, ids.value(), undirected, split);
  }

  private <T> ReportedRdd<T> shuffled(
      ReportedRdd<Entries> entries, long[] cuts, int cols, Form<T> form) {
    return EntryShuffle.byRows(entries, cuts)
        .map(
            counts,
            (partition, batches) -> {
              Duplicates count = new Duplicates();
              return new ReportedRdd.Output<>(
                  form.apply(new RowAssembler(batches, cols, 0, 0, count)), count::counts);
            });
  }

  private long rows(long[] colIds, List<Duplicates> all) {
    for (Duplicates count : all) {
      if (count.conflictCol >= 0) {
        throw new Fault(
                "the edge between %s and %s has another weight in each direction, repeats summed."
                    .formatted(idText(count.conflictRow), idText(colIds[count.conflictCol])),
                reading.options().get(ReadOptions.UNDIRECTED)
                    ? "Make them agree, or leave out {undirected}."
                    : "Make them agree, or remove what calls the graph undirected.")
            .in(name);
      }
    }
    long repeats = all.stream().mapToLong(count -> count.repeats).sum();
    if (repeats > 0) {
      reading
          .notes()
          .warn(
              name,
              "%s%s an earlier row and column. The values were summed.",
              repeats,
              repeats == 1 ? " line repeats" : " lines repeat");
    }
    return all.stream().mapToLong(count -> count.rows).sum();
  }

  private static final class Reader implements SplitReader<Entries> {
    private final Triplets triplets;
    private final long[] colIds;
    private final boolean undirected;
    private Entries batch;

    Reader(Triplets triplets, long[] colIds, boolean undirected, int split) {
      this.triplets = triplets;
      this.colIds = colIds;
      this.undirected = undirected;
      this.batch = Entries.first(split);
    }

    @Override
    public @Nullable Entries next() throws IOException {
      batch = batch.following();
      while (!batch.isFull() && triplets.next()) {
        batch.add(triplets.row, column(triplets.col), triplets.value);
        if (undirected && triplets.row != triplets.col) {
          batch.addMirror(triplets.col, column(triplets.row), triplets.value);
        }
      }
      return batch.isEmpty() ? null : batch;
    }

    private int column(long id) throws Fault {
      // Ids without gaps need no search.
      long offset = id - colIds[0];
      boolean direct = offset >= 0 && offset < colIds.length && colIds[(int) offset] == id;
      int col = direct ? (int) offset : Arrays.binarySearch(colIds, id);
      if (col < 0) {
        throw Fault.changed();
      }
      return col;
    }

    @Override
    public void close() throws IOException {
      triplets.close();
    }
  }
}
