package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.io.text.Lines;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** One Matrix Market file, whose entries are counted and checked against its header. */
final class MatrixMarketSource {
  private final MatrixMarketLayout layout;
  private final Reading reading;
  private final Scan<MatrixMarketLayout> scan;

  MatrixMarketSource(MatrixMarketLayout layout, Reading reading) {
    this.layout = layout;
    this.reading = reading;
    this.scan = new Scan<>(reading, List.of(layout));
  }

  /** An array lists no indices, so a split's place in it is known only from a count. */
  Attempt<RowSource> open() {
    long[] before = new long[scan.partitions() + 1];
    if (layout.header.coordinate || scan.partitions() == 1) {
      return Attempt.done(source(before, 0));
    }
    scan.read(MatrixMarketSource::counter).collect();
    return scan.confirm()
        .map(
            reports -> {
              reports.forEach(
                  report -> before[report.split + 1] = before[report.split] + report.records);
              return source(before, 1);
            });
  }

  private RowSource source(long[] valuesBefore, int setupPasses) {
    MatrixMarketHeader header = layout.header;
    reading.notes().symmetric =
        header.symmetry == MatrixMarketHeader.Symmetry.SYMMETRIC && !header.complex;
    Shape shape = new Shape((double) header.rows, header.cols * header.parts(), header.nonzeros());
    RowSource all =
        EntrySource.of(
            reading,
            new Description(layout.file().name(), shape, List.of(), header.complex, setupPasses),
            header.rows,
            scan,
            (split, hadoop, report) ->
                new MatrixMarketReader(split, valuesBefore[split.index], hadoop, report),
            header.coordinate && header.symmetry == MatrixMarketHeader.Symmetry.GENERAL);
    return layout.selection.applyTo(
        all.checkedBy(() -> all.confirm().map(confirmed -> rows(scan.reports()))), reading.notes());
  }

  /** Gives nothing, and leaves the number of values in the report. */
  private static SplitReader<Entries> counter(
      Split<MatrixMarketLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    Lines lines = Lines.of(split, hadoop, report);
    return new SplitReader<>() {
      @Override
      public @Nullable Entries next() throws IOException {
        while (MatrixMarketHeader.nextData(lines)) {
          report.records++;
        }
        return null;
      }

      @Override
      public void close() throws IOException {
        lines.close();
      }
    };
  }

  private long rows(List<SplitReport> reports) {
    long found = reports.stream().mapToLong(report -> report.records).sum();
    if (found != layout.header.entries) {
      throw layout.wrongCount("the file has " + found).in(layout.file(), layout.headLines());
    }
    int marks = reports.stream().mapToInt(report -> report.marks).reduce(0, (a, b) -> a | b);
    if (marks == (MatrixMarketReader.BELOW_DIAGONAL | MatrixMarketReader.ABOVE_DIAGONAL)) {
      reading
          .notes()
          .warn(
              layout.file().name(),
              "entries on both sides of the diagonal were all mirrored, so one that is listed both"
                  + " ways counts twice. If the file holds the whole matrix, say \"general\" in its"
                  + " banner.");
    }
    return layout.header.rows;
  }
}
