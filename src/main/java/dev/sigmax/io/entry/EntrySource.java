package dev.sigmax.io.entry;

import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.matrix.Description;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;

/** The rows of a file of entries whose header gives its size. */
public final class EntrySource {
  private EntrySource() {}

  /**
   * The shape has at least the nonzeros.
   *
   * @param mayAscend whether the format lets the entries come row by row
   */
  public static <L extends Layout> RowSource of(
      Reading reading,
      Description description,
      long rows,
      Scan<L> scan,
      SplitReader.Opener<L, Entries> opener,
      boolean mayAscend) {
    RowSource shuffled =
        EntryShuffle.source(
            reading,
            description,
            rows,
            scan.wantedPartitions(),
            reading.options().get(ReadOptions.EVERY_ROW),
            () -> scan.read(opener),
            () -> scan.confirm().map(reports -> rows));
    // A single task needs no shuffle anyway.
    OrderedRows ordered =
        mayAscend && scan.partitions() > 1
            ? OrderedRows.ifAllowed(reading, scan).orElse(null)
            : null;
    if (ordered == null) {
      return shuffled;
    }
    return new RowSource(
        shuffled.description(),
        shuffled.keeps(),
        shuffled.partitions(),
        () ->
            ordered.findLeads(scan.readStarts(opener))
                ? ordered.blocks(scan.read(opener), description.shape().cols())
                : shuffled.blocks(),
        () ->
            shuffled
                .confirm()
                .then(
                    count ->
                        ordered.hasLeads()
                            ? ordered.confirm().map(counts -> count)
                            : Attempt.done(count)));
  }
}
