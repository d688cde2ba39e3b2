package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Duplicates;
import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.OrderedRows;
import dev.sigmax.io.entry.PackedEntries;
import dev.sigmax.io.entry.RowAssembler;
import dev.sigmax.io.file.Fault;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Numbering;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.model.Provenance;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.IdentifiedRows;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** The matrix of some triplets: a row and a column for each id that occurs, in ascending order. */
public final class TripletSource {
  /** A guess: that of a few million columns. */
  private static final double SURVEY_BYTES = 0x1p25;

  private final String name;
  private final TripletScan scan;
  private final Reading reading;
  private final ReportLog<long[]> counts;

  private final ReportedRdd<TripletBatch> batches;

  /** For each id in turn; none where the ids are the input's own. */
  private final NameTable idNames;

  private final Broadcast<NameTable> sentNames;

  /** Whether the rows are those of the columns' ids, and are known by their places. */
  private final boolean shared;

  private boolean changed;

  private TripletSource(
      String name,
      TripletScan scan,
      ReportedRdd<TripletBatch> batches,
      NameTable idNames,
      Reading reading) {
    this.name = name;
    this.scan = scan;
    this.batches = batches;
    this.idNames = idNames;
    this.sentNames = reading.share(idNames);
    this.reading = reading;
    this.counts = reading.newLog();
    this.shared = reading.options().get(ReadOptions.SHARED_IDS);
  }

  /**
   * One pass reads and caches the triplets, and finds their ids. Names take one more over that
   * cache.
   */
  public static Attempt<RowSource> open(
      String name, TripletScan scan, boolean named, boolean undirected, Reading reading) {
    List<String> types = scan.idTypes(named);
    boolean oneSet = undirected || reading.options().get(ReadOptions.SHARED_IDS);
    reading.notes().provenance =
        Provenance.ofTriplets(
            oneSet && !types.get(0).equals(types.get(1)) ? TripletScan.widestTypes(named) : types,
            named,
            undirected);
    if (reading.options().find(ReadOptions.LABEL_COLUMN).isPresent()) {
      throw new Fault("triplets have no column of labels.", "Use {labels}.").in(name);
    }
    reading.notes().columnsDependOnAllRows = true;
    reading.note(Reading.Trait.NO_EMPTY_COLUMNS);
    ReportedRdd<TripletBatch> batches =
        scan.read(named ? DistinctNames.batchBytes(reading) : 0)
            .persist("Sigmax triplets", StorageLevel.MEMORY_AND_DISK());
    reading.onClose(batches::unpersist);
    return (named ? DistinctNames.of(name, scan, batches, reading) : Attempt.done(new NameTable()))
        .then(names -> new TripletSource(name, scan, batches, names, reading).open(undirected));
  }

  private ReportedRdd<TripletBatch.Stretch> stretches() {
    Broadcast<NameTable> names = sentNames;
    return batches.map(
        (partition, some) ->
            Iterators.flatMap(
                some,
                batch ->
                    batch.names.size() == 0 ? batch.stretches() : batch.numberedBy(names.value())));
  }

  private Attempt<RowSource> open(boolean undirected) {
    boolean oneSet = shared;
    TripletSurvey survey =
        reading
            .byCore(stretches())
            .reduce(
                OrderedMerge.of(
                    some -> new TripletSurvey(some, undirected, oneSet),
                    TripletSurvey::merge,
                    SURVEY_BYTES,
                    Capacity.of(reading.spark(), 1)));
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

    Shape shape =
        new Shape(undirected || shared ? ids.length : survey.mostRows(), ids.length, entries);
    Description description =
        new Description(name, shape, names, false, idNames.size() == 0 ? 1 : 2);
    // The rows come by their ids, which the file may list in any order.
    RowSource.Keeps keeps = new RowSource.Keeps(false, true);
    Broadcast<Numbering> columns = reading.share(new Numbering(ids));
    ReportedRdd<Entries> all =
        stretches()
            .<Entries, Boolean>map(
                (partition, strange) -> changed |= strange,
                NumberedTriplets.step(columns, undirected, shared, idNames.size() > 0));
    reading.notes().symmetric = undirected || survey.asymmetry == 0;
    Supplier<Attempt<Long>> checker =
        () ->
            scan.confirm()
                .map(reports -> counts.lines(cuts.length + 1).stream().map(Duplicates::of).toList())
                .map(found -> rows(ids, found));
    if (shared) {
      long[] places = LongStream.of(cuts).map(id -> Arrays.binarySearch(ids, id)).toArray();
      return new RowSource(
          description,
          RowSource.Keeps.BOTH,
          cuts.length + 1,
          () -> shuffled(all, places, ids.length, rows -> rows),
          checker);
    }
    OrderedRows ordered =
        undirected || cuts.length == 0 || idNames.size() > 0
            ? null
            : scan.ordered().filter(rows -> rows.findLeads(all)).orElse(null);
    if (ordered != null) {
      return new RowSource(
          description,
          keeps,
          all.partitions(),
          () -> ordered.blocks(all, ids.length),
          () -> scan.confirm().then(reports -> ordered.confirm()).map(found -> rows(ids, found)));
    }
    return new RowSource(
        description,
        keeps,
        cuts.length + 1,
        () -> shuffled(all, cuts, ids.length, rows -> rows),
        checker,
        Optional.of(() -> shuffled(all, cuts, ids.length, withIds())));
  }

  private Form<IdentifiedRows> withIds() {
    Broadcast<NameTable> sent = sentNames;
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

  private <T> ReportedRdd<T> shuffled(
      ReportedRdd<Entries> entries, long[] cuts, int cols, Form<T> form) {
    ReportedRdd<PackedEntries> gathered = EntryShuffle.byRows(reading, entries, cuts);
    if (cuts.length > 0 || entries.partitions() > 1) {
      // The shuffle's files take the place of the cache, whose memory the sorting needs.
      gathered.peek(1, unread -> true);
      batches.unpersist();
    }
    boolean everyRow = shared;
    return gathered.map(
        counts,
        (partition, some) -> {
          long first = everyRow && partition > 0 ? cuts[partition - 1] : 0;
          long end = !everyRow ? 0 : partition < cuts.length ? cuts[partition] : cols;
          Duplicates count = new Duplicates();
          return new ReportedRdd.Output<>(
              form.apply(new RowAssembler(some, cols, first, (int) (end - first), count)),
              count::counts);
        });
  }

  private long rows(long[] colIds, List<Duplicates> all) {
    if (changed) {
      throw Reading.changed(name);
    }
    for (Duplicates count : all) {
      if (count.conflictCol >= 0) {
        throw new Fault(
                "the edge between %s and %s has another weight in each direction, repeats summed."
                    .formatted(
                        idText(shared ? colIds[(int) count.conflictRow] : count.conflictRow),
                        idText(colIds[count.conflictCol])),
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
}
