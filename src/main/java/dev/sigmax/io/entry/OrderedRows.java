package dev.sigmax.io.entry;

import dev.sigmax.io.scan.Scan;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/**
 * Makes blocks of entries that come by ascending rows, with no shuffle.
 *
 * <p>A cut between two partitions may fall inside a row. So a short job first fetches each
 * partition's first row, its <i>lead</i>, and the partition before takes that over. The order is
 * only assumed from the partitions' first entries. If it breaks later, the input is opened again.
 */
public final class OrderedRows {
  /** Leads go through the driver to every executor. */
  private static final int MOST_LEAD_ENTRIES = 1 << 21;

  private final Reading reading;
  private final ReportLog<long[]> counts;
  private List<Entries> leads = List.of();

  private OrderedRows(Reading reading) {
    this.reading = reading;
    this.counts = reading.newLog();
    reading.noteRowsInPlace();
  }

  /** Nothing if the run needs a shuffle, whatever the order is. */
  public static Optional<OrderedRows> ifAllowed(Reading reading, Scan<?> scan) {
    // Only a shuffle can spread a file that is not cut.
    boolean allowed =
        scan.partitions() == scan.wantedPartitions()
            && !reading.options().get(ReadOptions.EVERY_ROW)
            && reading.savedPartitions().map(Plan.Partitions::inPlace).orElse(true)
            && !reading.knows(ReadHint.Topic.SCATTERED_ROWS);
    return allowed ? Optional.of(new OrderedRows(reading)) : Optional.empty();
  }

  /** Looks at the first batch of each partition, and returns whether the rows seem to ascend. */
  public boolean findLeads(ReportedRdd<Entries> starts) {
    int most = MOST_LEAD_ENTRIES / starts.partitions();
    ReportedRdd<Entries> all =
        reading.byCore(starts.mapUnreported((partition, batches) -> lead(batches, most)));
    List<Entries> found = all.collect();
    boolean ascend =
        found.size() == starts.partitions()
            && IntStream.range(1, found.size())
                .allMatch(k -> found.get(k - 1).rows[0] < found.get(k).rows[0]);
    leads = ascend ? found : List.of();
    return ascend;
  }

  /** The first row of a batch that is in order and goes on after that row. */
  private static Iterator<Entries> lead(Iterator<Entries> batches, int most) {
    Entries batch = batches.hasNext() ? batches.next() : Entries.first(0);
    Entries lead = Entries.first(0);
    for (int k = 0; k < batch.size; k++) {
      if (batch.cols[k] < 0 || (k > 0 && batch.rows[k] < batch.rows[k - 1])) {
        return Collections.emptyIterator();
      }
      if (batch.rows[k] == batch.rows[0]) {
        lead.add(batch.rows[k], batch.cols[k], batch.values[k]);
      }
    }
    return lead.size < batch.size && lead.size <= most
        ? List.of(lead).iterator()
        : Collections.emptyIterator();
  }

  boolean hasLeads() {
    return !leads.isEmpty();
  }

  /** Once the leads are found. Rows without entries are left out. */
  public ReportedRdd<Block> blocks(ReportedRdd<Entries> entries, int cols) {
    Broadcast<Entries[]> sent = reading.share(leads.toArray(Entries[]::new));
    return entries.map(
        counts,
        (partition, batches) -> {
          Entries[] all = sent.value();
          Iterator<Entries> own =
              partition + 1 == all.length
                  ? batches
                  : Iterators.concat(batches, List.of(all[partition + 1]).iterator());
          RowStream rows = new RowStream(own, partition == 0 ? 0 : all[partition].size, cols);
          return new ReportedRdd.Output<>(
              Iterators.untilNull(rows::next),
              () -> rows.isInOrder() ? rows.counts.counts() : new long[0]);
        });
  }

  /** After a pass over those blocks: each partition's counts, unless the order broke. */
  public Attempt<List<Duplicates>> confirm() {
    List<long[]> all = counts.lines(leads.size());
    if (all.stream().allMatch(line -> line.length > 0)) {
      return Attempt.done(all.stream().map(Duplicates::of).toList());
    }
    return reading.reread(ReadHint.Topic.SCATTERED_ROWS);
  }
}
