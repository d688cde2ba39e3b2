package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Ids;
import dev.sigmax.io.scan.SplitReader;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a first pass learns of triplets: the ids of the columns, and a sample of those of the rows.
 */
final class TripletSurvey implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BATCH = 1 << 21;
  private static final int SAMPLED = 1 << 14;

  long[] colIds = new long[0];

  /** At least the number of different rows. */
  private double rowBound;

  private long leastRow = Long.MAX_VALUE;
  private long greatestRow = Long.MIN_VALUE;

  /**
   * Pairs of a hash of an entry and its row, ascending. Those with the least hashes are a fair
   * sample, which is the same in whatever order surveys are merged.
   */
  private long[][] sample = new long[0][];

  /** Reads a split in batches, and gives a survey of each. */
  static SplitReader<TripletSurvey> of(Triplets triplets, boolean undirected) {
    return new SplitReader<>() {
      @Override
      public @Nullable TripletSurvey next() throws IOException {
        LongStream.Builder rows = LongStream.builder();
        LongStream.Builder cols = LongStream.builder();
        int count = 0;
        for (; count < BATCH && triplets.next(); count++) {
          rows.add(triplets.row);
          cols.add(triplets.col);
          if (undirected) {
            rows.add(triplets.col);
            cols.add(triplets.row);
          }
        }
        return count == 0 ? null : ofBatch(rows.build().toArray(), cols.build().toArray());
      }

      @Override
      public void close() throws IOException {
        triplets.close();
      }
    };
  }

  private static TripletSurvey ofBatch(long[] rows, long[] cols) {
    TripletSurvey survey = new TripletSurvey();
    long threshold = (long) (Long.MAX_VALUE * Math.min(1, 1.2 * SAMPLED / rows.length));
    List<long[]> sampled = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      long hash = new SplittableRandom(rows[k] * 1_000_003 + cols[k]).nextLong() >>> 1;
      if (hash <= threshold) {
        sampled.add(new long[] {hash, rows[k]});
      }
    }
    survey.keepLeast(sampled.stream());
    survey.colIds = Ids.distinct(cols);
    long[] rowIds = Ids.distinct(rows);
    survey.rowBound = rowIds.length;
    survey.leastRow = rowIds[0];
    survey.greatestRow = rowIds[rowIds.length - 1];
    return survey;
  }

  private void keepLeast(Stream<long[]> pairs) {
    sample = pairs.sorted(Arrays::compare).limit(SAMPLED).toArray(long[][]::new);
  }

  TripletSurvey merge(TripletSurvey other) {
    colIds = Ids.union(colIds, other.colIds);
    rowBound += other.rowBound;
    leastRow = Math.min(leastRow, other.leastRow);
    greatestRow = Math.max(greatestRow, other.greatestRow);
    keepLeast(Stream.concat(Arrays.stream(sample), Arrays.stream(other.sample)));
    return this;
  }

  double mostRows() {
    long span = greatestRow - leastRow;
    return span < 0 ? rowBound : Math.min(rowBound, span + 1.0);
  }

  /** The first rows of all partitions but the first, for about equal numbers of entries. */
  long[] cuts(int partitions) {
    long[] rows = Arrays.stream(sample).mapToLong(pair -> pair[1]).sorted().toArray();
    return IntStream.range(1, partitions)
        .mapToLong(p -> rows[(int) ((long) p * rows.length / partitions)])
        .distinct()
        .toArray();
  }
}
