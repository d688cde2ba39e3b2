package dev.sigmax.io.scan;

import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Secrets;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a partition's splits one after another, reports on each, and ends at the first fault. */
final class SplitValues<L extends Layout, T> {
  private final Iterator<Split<L>> splits;
  private final SplitReader.Opener<L, T> opener;
  private final Configuration hadoop;
  private final Consumer<SplitReport> reports;
  private @Nullable SplitReader<T> reader;
  private SplitReport report = new SplitReport(0);
  private boolean faulted;

  SplitValues(
      Iterator<Split<L>> splits,
      SplitReader.Opener<L, T> opener,
      Configuration hadoop,
      Consumer<SplitReport> reports) {
    this.splits = splits;
    this.opener = opener;
    this.hadoop = hadoop;
    this.reports = reports;
  }

  /** Null after the last. */
  @Nullable T next() {
    T ready = null;
    while (ready == null && !faulted && (reader != null || splits.hasNext())) {
      try {
        ready = advance();
      } catch (Fault fault) {
        finishSplit(fault);
      } catch (FileNotFoundException e) {
        finishSplit(
            new Fault(
                "an executor can't open the file.",
                "Put it on a file system that all of them share."));
      } catch (EOFException e) {
        finishSplit(
            new Fault("the file shrank while it was read.", "Run again once it is complete."));
      } catch (IOException e) {
        // This one may pass, so let Spark try the task again.
        throw new UncheckedIOException(withoutSecrets(e));
      }
    }
    return ready;
  }

  /** The executor logs the failure, and it may quote a URL. */
  private static IOException withoutSecrets(IOException failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    Secrets secrets = Secrets.of(List.of());
    return secrets.hide(trace.toString()).equals(trace.toString())
        ? failure
        : new IOException(secrets.hide(failure.toString()));
  }

  private @Nullable T advance() throws IOException {
    if (reader == null) {
      Split<L> split = splits.next();
      report = new SplitReport(split.index);
      if (split.copy != null) {
        split.copy.requireSameHere();
      }
      reader = opener.open(split, hadoop, report);
    }
    T value = reader.next();
    if (value == null) {
      finishSplit(null);
    }
    return value;
  }

  private void finishSplit(@Nullable Fault fault) {
    faulted = fault != null;
    report.fault = fault;
    if (faulted && report.ifFaulty != null) {
      report.learn(report.ifFaulty);
    }
    reports.accept(report);
    close();
  }

  void close() {
    try {
      if (reader != null) {
        reader.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      reader = null;
    }
  }
}
