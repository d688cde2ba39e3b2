package dev.sigmax.io.dataset;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.message.Refusal;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** A read of an RDD that the caller owns, with the same reports as a read of files. */
final class RddScan {
  /** Makes the reader of a partition. */
  @FunctionalInterface
  interface Opener<E, T> extends Serializable {
    SplitReader<T> open(Iterator<E> elements, SplitReport report);
  }

  private final String name;
  private final ReportLog<SplitReport> reports = new ReportLog<>();
  private final RowChecksum checksum;
  private final String ifChanged;
  private int partitions;

  RddScan(String name) {
    this(name, new RowChecksum(), "Cache or checkpoint it first.");
  }

  RddScan(String name, RowChecksum checksum, String ifChanged) {
    this.name = name;
    this.checksum = checksum;
    this.ifChanged = ifChanged;
  }

  <E, T> ReportedRdd<T> read(JavaRDD<E> rdd, Opener<E, T> opener) {
    partitions = rdd.getNumPartitions();
    return ReportedRdd.read(
        rdd,
        reports,
        (partition, elements) -> {
          SplitReport report = new SplitReport(partition);
          SplitReader<T> reader = opener.open(elements, report);
          return new ReportedRdd.Output<>(
              Iterators.<T>untilNull(() -> nextOrFault(reader, report)),
              () -> report,
              () -> report.fault != null);
        });
  }

  private static <T> @Nullable T nextOrFault(SplitReader<T> reader, SplitReport report) {
    try {
      return reader.next();
    } catch (Fault fault) {
      report.fault = fault;
      return null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** After a job: the number of elements, or a refusal for the first fault. */
  long confirm() {
    long records = 0;
    for (SplitReport report : reports.lines(partitions)) {
      if (report.fault != null) {
        throw report.fault.in(name + ", partition " + report.split);
      }
      records += report.records;
    }
    if (!checksum.agrees(reports.lines(partitions))) {
      throw Refusal.that(name, "changed between two passes.", "%s", ifChanged);
    }
    return records;
  }
}
