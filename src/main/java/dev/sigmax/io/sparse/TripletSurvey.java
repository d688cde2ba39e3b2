package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.IdSet;
import dev.sigmax.io.entry.NarrowIds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a first pass learns of triplets: the ids of the columns, and a sample of those of the rows.
 */
final class TripletSurvey implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int SAMPLED = 1 << 14;

  /** A task forgets the rows that it has seen once there are this many. */
  private static final int MOST_ROWS_SEEN = 1 << 21;

  long[] colIds;

  /**
   * A sum that is 0 if each entry has its mirror image, whatever the values are. It only prompts a
   * hint.
   */
  long asymmetry;

  /** At least the number of different rows, unless they are the columns too. */
  private double rowBound;

  private long leastRow = Long.MAX_VALUE;
  private long greatestRow = Long.MIN_VALUE;

  /**
   * Pairs of a hash of an entry and its row, ascending. Those with the least hashes are a fair
   * sample, which is the same in whatever order surveys are merged.
   */
  private long[][] sample = new long[0][];

  /** No greater hash can enter the sample. */
  private long threshold = Long.MAX_VALUE;

  TripletSurvey(Iterator<TripletBatch.Stretch> stretches, boolean undirected, boolean shared) {
    IdSet cols = new IdSet();
    IdSet rows = new IdSet();
    List<long[]> sampled = new ArrayList<>();
    while (stretches.hasNext()) {
      TripletBatch.Stretch stretch = stretches.next();
      cols.addAll(stretch.cols);
      addRows(stretch.rows, stretch.cols, sampled);
      (undirected || shared ? cols : rows).addAll(stretch.rows);
      if (undirected) {
        addRows(stretch.cols, stretch.rows, sampled);
      }
      if (rows.size() > MOST_ROWS_SEEN) {
        rowBound += rows.size();
        rows = new IdSet();
      }
    }
    keepLeast(sampled);
    colIds = cols.ascending();
    rowBound += rows.size();
  }

  private void addRows(NarrowIds rows, NarrowIds cols, List<long[]> sampled) {
    leastRow = Math.min(leastRow, rows.least);
    greatestRow = Math.max(greatestRow, rows.greatest);
    for (int k = 0; k < rows.size; k++) {
      long hash = hash(rows.get(k) * 1_000_003 + cols.get(k));
      asymmetry += hash - hash(cols.get(k) * 1_000_003 + rows.get(k));
      if (hash < threshold) {
        sampled.add(new long[] {hash, rows.get(k)});
        if (sampled.size() == SAMPLED) {
          keepLeast(sampled);
        }
      }
    }
  }

  /** SplitMix64's first number for that seed, less a bit. The cuts of checkpoints rest on it. */
  private static long hash(long seed) {
    long z = seed + 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return (z ^ (z >>> 31)) >>> 1;
  }

  /** It empties the list. */
  private void keepLeast(List<long[]> pairs) {
    Collections.addAll(pairs, sample);
    pairs.sort(
        (one, other) ->
            one[0] == other[0] ? Long.compare(one[1], other[1]) : Long.compare(one[0], other[0]));
    sample = pairs.subList(0, Math.min(SAMPLED, pairs.size())).toArray(long[][]::new);
    threshold = sample.length < SAMPLED ? Long.MAX_VALUE : sample[SAMPLED - 1][0];
    pairs.clear();
  }

  TripletSurvey merge(TripletSurvey other) {
    colIds = IdSet.union(colIds, other.colIds);
    rowBound += other.rowBound;
    asymmetry += other.asymmetry;
    leastRow = Math.min(leastRow, other.leastRow);
    greatestRow = Math.max(greatestRow, other.greatestRow);
    keepLeast(new ArrayList<>(List.of(other.sample)));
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
