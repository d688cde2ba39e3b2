package dev.sigmax.job;

import dev.sigmax.engine.NoSummary;
import dev.sigmax.engine.SummaryInput;
import dev.sigmax.message.Refusal;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.SummaryFiles;
import java.io.IOException;
import java.time.LocalDate;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Running totals of an incremental job's summaries, so that a night reads few files however many
 * dates it stacks.
 *
 * <p>The calendar is halved again and again into ranges. A range's total is the sum of its halves',
 * and is stored under a digest of the summaries that it is made of. So a corrected date makes new
 * totals only for the ranges that it lies in, and the bits are the same whether or not a total was
 * stored.
 */
final class Totals {
  /** A total of fewer dates is not worth a file. */
  private static final int LEAST_STORED = 4;

  /** Every date of a four-digit year lies in it. */
  private static final Range ALL = new Range(-(1L << 22), 1L << 22);

  /** Days from 1970, from the first up to the end. */
  record Range(long first, long end) {
    private static final Pattern NAME = Pattern.compile("(-?[0-9]{1,9})_(-?[0-9]{1,9})-[0-9a-f]+");

    static Optional<Range> ofFile(String name) {
      Matcher parts = NAME.matcher(name);
      return parts.matches()
          ? Optional.of(new Range(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))))
          : Optional.empty();
    }

    boolean covers(LocalDate date) {
      return first <= date.toEpochDay() && date.toEpochDay() < end;
    }
  }

  /** Gives a date's own summary. */
  @FunctionalInterface
  interface Source {
    Summary of(LocalDate date) throws IOException;
  }

  private final JobStore store;
  private final NavigableMap<LocalDate, String> files;
  private final boolean windowIsFull;
  private final Source source;

  /** For those dates, with the files of their summaries. */
  Totals(
      JobStore store, NavigableMap<LocalDate, String> files, boolean windowIsFull, Source source) {
    this.store = store;
    this.files = files;
    this.windowIsFull = windowIsFull;
    this.source = source;
  }

  Summary sum() throws IOException {
    return sum(ALL);
  }

  private NavigableMap<LocalDate, String> within(Range range) {
    return files.subMap(
        LocalDate.ofEpochDay(range.first), true, LocalDate.ofEpochDay(range.end), false);
  }

  /** Of a range that has a date. */
  private Summary sum(Range range) throws IOException {
    NavigableMap<LocalDate, String> own = within(range);
    if (own.firstKey().equals(own.lastKey())) {
      return source.of(own.firstKey());
    }
    Range early = new Range(range.first, (range.first + range.end) / 2);
    Range late = new Range(early.end, range.end);
    if (within(early).isEmpty() || within(late).isEmpty()) {
      return sum(within(early).isEmpty() ? late : early);
    }
    // A range at either end will have other dates tomorrow.
    boolean lasting =
        own.size() >= LEAST_STORED
            && range.end <= files.lastKey().toEpochDay()
            && (!windowIsFull || range.first >= files.firstKey().toEpochDay());
    String file = lasting ? store.total(range, own.values()) : "";
    Optional<Summary> stored = lasting ? load(file) : Optional.empty();
    if (stored.isPresent()) {
      return stored.get();
    }
    Summary total = stacked(early, late);
    if (lasting) {
      store.removeTotals(range::equals);
      SummaryFiles.save(total, file, store.hadoop());
    }
    return total;
  }

  private Summary stacked(Range early, Range late) throws IOException {
    Summary top = sum(early);
    Summary below = sum(late);
    try {
      return SummaryInput.stacked(
          within(early).firstEntry().getValue(), top, within(late).firstEntry().getValue(), below);
    } catch (Refusal other) {
      throw new NoSummary(other.text());
    }
  }

  /** A damaged one is made again. */
  private Optional<Summary> load(String file) {
    try {
      return SummaryFiles.load(file, store.hadoop());
    } catch (Refusal damaged) {
      return Optional.empty();
    }
  }
}
