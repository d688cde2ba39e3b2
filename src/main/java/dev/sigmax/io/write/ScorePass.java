package dev.sigmax.io.write;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.message.Refusal;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Scored;
import dev.sigmax.model.Scorer;
import dev.sigmax.options.NormOptions;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.IdentifiedRows;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.StorageLevel;

/**
 * One read of an input, which leaves its scores with the executors. A row's number is known only
 * once all before it have been counted.
 */
public final class ScorePass {
  final Reading reading;
  final ReportedRdd<ScoredRows> rows;

  /** For each partition, the rows before it. */
  final long[] before;

  public final ScoreTally tally;
  public final RowSource source;

  private ScorePass(
      Reading reading, RowSource source, ReportedRdd<ScoredRows> rows, List<ScoreTally> tallies) {
    this.reading = reading;
    this.source = source;
    this.rows = rows;
    this.before =
        LongStream.concat(LongStream.of(0), tallies.stream().mapToLong(some -> some.rows))
            .toArray();
    Arrays.parallelPrefix(before, Long::sum);
    this.tally = tallies.stream().reduce(ScoreTally::merge).orElseThrow();
    Scored.requireNoNegative(source.name(), tally.negative);
  }

  /** The scores are released with the reading. */
  public static Attempt<ScorePass> run(
      Reading reading, RowSource source, Scorer scorer, ColumnMatch match) {
    if (source.withIds().isEmpty() && !source.keeps().equals(RowSource.Keeps.BOTH)) {
      throw new Refusal(
          source.name(),
          "rows with ids and rows without can't be scored together.",
          "Give the inputs one format.");
    }
    ReportedRdd<ScoredRows> rows =
        scored(reading, source, scorer, match)
            .persist("Sigmax scores", StorageLevel.MEMORY_AND_DISK());
    reading.onClose(rows::unpersist);
    int copied = reading.notes().copied().size();
    List<ScoreTally> tallies =
        JobNames.during(
            reading.spark(),
            "Sigmax: score the rows",
            () -> rows.foldEach(some -> new ScoreTally(some, copied)));
    return source.confirm().map(count -> new ScorePass(reading, source, rows, tallies));
  }

  private static ReportedRdd<ScoredRows> scored(
      Reading reading, RowSource source, Scorer scorer, ColumnMatch match) {
    Broadcast<Scorer> sent = reading.share(scorer);
    Broadcast<ColumnMatch> columns = reading.share(match);
    boolean whiten = reading.options().get(NormOptions.WHITEN);
    return source
        .withIds()
        .map(Supplier::get)
        .orElseGet(
            () ->
                source
                    .blocks()
                    .map(
                        (partition, blocks) ->
                            Iterators.map(blocks, block -> new IdentifiedRows(block, List.of()))))
        .map(
            (partition, some) ->
                Iterators.map(
                    some,
                    own -> {
                      ScoredRows done =
                          new ScoredRows(
                              own, sent.value().score(own.block, columns.value(), whiten));
                      if (own.block instanceof DenseBlock dense) {
                        Recycling.offer(dense);
                      }
                      return done;
                    }));
  }

  /** The scores of at most that many rows, each as likely as any other. It keeps nothing else. */
  public static Attempt<List<double[]>> sample(
      Reading reading, RowSource source, Scorer scorer, int most) {
    List<double[][]> parts =
        JobNames.during(
            reading.spark(),
            "Sigmax: sample the scores",
            () ->
                scored(reading, source, scorer, ColumnMatch.SAME)
                    .map(
                        (partition, some) ->
                            List.<double[][]>of(drawn(some, partition, most)).iterator())
                    .collect());
    return source
        .confirm()
        .map(
            count ->
                parts.stream()
                    .flatMap(Stream::of)
                    .sorted(Comparator.comparingDouble(row -> row[0]))
                    .limit(most)
                    .map(row -> Arrays.copyOfRange(row, 1, row.length))
                    .toList());
  }

  /** Those with the least random keys, each after its key. */
  private static double[][] drawn(Iterator<ScoredRows> some, int partition, int most) {
    SplittableRandom random = new SplittableRandom(partition);
    PriorityQueue<double[]> least = new PriorityQueue<>(Comparator.comparingDouble(row -> -row[0]));
    some.forEachRemaining(
        block -> {
          for (int row = 0; row < block.scored.rows; row++) {
            double key = random.nextDouble();
            double[] scores =
                least.size() < most || key < least.element()[0] ? block.scored.scores(row) : null;
            if (scores != null) {
              least.add(
                  DoubleStream.concat(DoubleStream.of(key), DoubleStream.of(scores)).toArray());
            }
            if (least.size() > most) {
              least.remove();
            }
          }
        });
    return least.toArray(double[][]::new);
  }

  /**
   * Rows of an id as text, the scores, the residual and T². An id that is a number is written with
   * its sign, unless it is to be unsigned.
   */
  public JavaRDD<Row> asRows(boolean unsigned) {
    long[] firsts = before;
    return rows.map(
            (partition, some) -> {
              AtomicLong number = new AtomicLong(firsts[partition]);
              return Iterators.flatMap(
                  some,
                  block ->
                      IntStream.range(0, block.scored.rows)
                          .mapToObj(
                              row -> {
                                long id =
                                    block.ids.length == 0
                                        ? number.incrementAndGet()
                                        : block.ids[row];
                                String text =
                                    block.names.length > 0
                                        ? block.names[row]
                                        : unsigned ? Long.toUnsignedString(id) : Long.toString(id);
                                double[] scores = block.scored.scores(row);
                                return scores == null
                                    ? RowFactory.create(text, null, null, null)
                                    : RowFactory.create(
                                        text,
                                        scores,
                                        block.scored.residual(row),
                                        block.scored.t2(row));
                              })
                          .toList()
                          .iterator());
            })
        .values();
  }
}
