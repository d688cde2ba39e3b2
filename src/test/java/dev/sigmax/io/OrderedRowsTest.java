package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;

/** Entries that come row by row are read without a shuffle. */
class OrderedRowsTest {
  private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";

  /** The rows, and whether a shuffle made them. */
  private record Outcome(double[][] rows, boolean shuffled) {}

  private static Outcome read(Options options, String file) {
    return Read.with(
        options,
        List.of(file),
        (source, notes) -> {
          ReportedRdd<Block> blocks = source.blocks();
          double[][] rows = Matrices.rowsOf(blocks.collect());
          // Only the stage after a shuffle fetches its input.
          List<Boolean> fetched =
              blocks.foldEach(
                  some -> {
                    some.forEachRemaining(block -> {});
                    TaskContext.get().taskMetrics().mergeShuffleReadMetrics();
                    return TaskContext.get().taskMetrics().shuffleReadMetrics().recordsRead() > 0;
                  });
          return source.confirm().map(count -> new Outcome(rows, fetched.contains(true)));
        });
  }

  /** Each entry is listed as two halves, and a row's entries come in any order. */
  private static List<String> lines(double[][] a, Random random) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      List<String> row = new ArrayList<>();
      for (int j = 0; j < a[i].length; j++) {
        row.addAll(Collections.nCopies(2, (i + 1) + " " + (j + 1) + " " + a[i][j] / 2 + "\n"));
      }
      Collections.shuffle(row, random);
      lines.addAll(row);
    }
    return lines;
  }

  private static String mtx(int rows, int cols, List<String> lines) {
    return MatrixFiles.text(
        "a.mtx", BANNER + rows + " " + cols + " " + lines.size() + "\n" + String.join("", lines));
  }

  @Property(tries = 6, seed = "1")
  void aRowThatIsCutIsJoinedAgain(
      @ForAll @IntRange(min = 2, max = 6) int partitions, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = Matrices.random(random.nextInt(30, 60), random.nextInt(1, 9), 1.0, random);
    List<String> lines = lines(a, random);
    Options options = Read.options(partitions);
    String triplets = MatrixFiles.text("a.txt", String.join("", lines));

    for (Outcome outcome :
        List.of(
            read(options, mtx(a.length, a[0].length, lines)),
            read(options.with(ReadOptions.FORMAT, "triplets"), triplets),
            read(options, Archives.compressedSparse(a, true, false)),
            read(options, Archives.compressedSparse(a, true, true)))) {
      assertThat(outcome.rows()).isDeepEqualTo(a);
      assertThat(outcome.shuffled()).isFalse();
    }
  }

  @Property(tries = 25, seed = "2")
  void oneLineOutOfPlaceChangesNoEntry(
      @ForAll @IntRange(min = 2, max = 9) int partitions, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = Matrices.random(random.nextInt(2, 20), random.nextInt(1, 5), 1.0, random);
    List<String> lines = lines(a, random);
    String moved = lines.remove(random.nextInt(lines.size()));
    lines.add(random.nextInt(lines.size()), moved);

    assertThat(read(Read.options(partitions), mtx(a.length, a[0].length, lines)).rows())
        .isDeepEqualTo(a);
  }

  @Example
  void anOrderThatBreaksFarIntoAPartitionLeadsToTheShuffle() {
    int rows = 300_000;
    List<String> lines = new ArrayList<>();
    for (int i = 1; i <= rows; i++) {
      lines.addAll(Collections.nCopies(2, i + " 1 1\n"));
    }
    lines.add("1 1 5\n");
    Outcome outcome = read(Read.options(2), mtx(rows, 1, lines));

    assertThat(outcome.shuffled()).isTrue();
    assertThat(outcome.rows().length).isEqualTo(rows);
    assertThat(outcome.rows()[0]).containsExactly(7);
  }

  @Test
  void aCheckpointOfShuffledRowsKeepsTheShuffle() {
    double[][] a = Matrices.random(30, 4, 1.0, new Random(1));
    for (String file :
        List.of(mtx(30, 4, lines(a, new Random(1))), Archives.compressedSparse(a, true, false))) {
      List<Boolean> inPlace = new ArrayList<>();
      try (Reading reading = FileMatrix.open(LocalSpark.get(), List.of(file), Read.options(3))) {
        reading.untilUnderstood(
            source -> {
              inPlace.add(reading.partitions(source).inPlace());
              return inPlace.size() == 1
                  ? reading.reread(new Plan.Partitions(3, false, 0))
                  : Attempt.done(true);
            });
      }

      assertThat(inPlace).containsExactly(true, false);
    }
  }
}
