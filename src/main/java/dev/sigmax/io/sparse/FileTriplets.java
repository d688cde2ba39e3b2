package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.OrderedRows;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Partitioning;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** The triplets of some files. */
public final class FileTriplets<L extends Layout> implements TripletScan {
  /** Opens a split. */
  @FunctionalInterface
  public interface Opener<L extends Layout> extends Serializable {
    Triplets open(Split<L> split, Configuration hadoop, SplitReport report) throws IOException;
  }

  private final List<L> layouts;
  private final Reading reading;
  private final Opener<L> opener;
  private final Scan<L> scan;

  public FileTriplets(List<L> layouts, Reading reading, Opener<L> opener) {
    this.layouts = layouts;
    this.reading = reading;
    this.opener = opener;
    this.scan = new Scan<>(reading, layouts);
  }

  @Override
  public ReportedRdd<TripletBatch> read(double nameBytes) {
    Opener<L> own = opener;
    return scan.read(
        (split, hadoop, report) ->
            TripletBatch.reader(own.open(split, hadoop, report), split.index, nameBytes));
  }

  @Override
  public Attempt<Long> confirm() {
    return scan.confirmRecords();
  }

  @Override
  public int partitions(double workingBytes) {
    return Partitioning.of(reading, layouts, workingBytes);
  }

  @Override
  public Optional<OrderedRows> ordered() {
    return OrderedRows.ifAllowed(reading, scan);
  }
}
