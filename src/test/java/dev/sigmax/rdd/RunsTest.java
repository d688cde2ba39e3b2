package dev.sigmax.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.plan.Tasks;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunsTest {
  private static ReportedRdd<Integer> indices(int partitions) {
    return ReportedRdd.read(
        LocalSpark.get().parallelize(IntStream.range(0, partitions).boxed().toList(), partitions),
        new ReportLog<Integer>(),
        (partition, own) -> new ReportedRdd.Output<>(own, () -> partition));
  }

  private static List<List<Integer>> byTask(Runs runs, int partitions, int tasks) {
    return indices(partitions).in(runs).in(Runs.consecutive(tasks)).foldEach(Iterators::toList);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "3, 2", "6, 2", "11, 3", "50, 4"})
  void eachPartitionGoesToOneTaskAndTheTasksAreEven(int partitions, int count) {
    Tasks tasks = Tasks.of(partitions, count);
    List<Integer> all = IntStream.range(0, partitions).boxed().toList();

    List<List<Integer>> consecutive = byTask(Runs.consecutive(tasks.runs()), partitions, count);
    List<List<Integer>> inTurn = byTask(Runs.inTurn(tasks), partitions, count);

    assertThat(consecutive.stream().flatMap(List::stream)).containsExactlyElementsOf(all);
    assertThat(inTurn.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(all);
    for (List<List<Integer>> shares : List.of(consecutive, inTurn)) {
      assertThat(shares)
          .hasSize(count)
          .allMatch(share -> Math.abs(share.size() - (double) partitions / count) < 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"11, 1000", "7, 2"})
  void allThreeWaysToAddVectorsGiveTheSameBits(int tasks, int length) {
    Fold<Integer, Shipment> fold =
        own -> new Shipment(Matrices.random(3, length, 0.5, new Random(own.next())));

    double[][] direct =
        indices(tasks).reduce(new OrderedMerge<>(fold, Shipment::add, 99, 99, 4)).vectors();

    assertThat(SlicedSum.of(indices(tasks), fold, 3, length)).isDeepEqualTo(direct);
    assertThat(
            MergeTree.merge(
                    SameJvm.each(indices(tasks), new Shipment(), (own, x) -> fold.apply(own))
                        .iterator(),
                    Shipment::add)
                .vectors())
        .isDeepEqualTo(direct);
  }
}
