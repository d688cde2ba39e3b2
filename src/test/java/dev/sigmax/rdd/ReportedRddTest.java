package dev.sigmax.rdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.testing.LocalSpark;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.storage.StorageLevel;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class ReportedRddTest {
  /** Each of four partitions holds its own number, and reports ten times that. */
  private static ReportedRdd<Integer> numbers(ReportLog<Integer> log, int faulty) {
    return ReportedRdd.read(
        LocalSpark.get().parallelize(List.of(0, 1, 2, 3), 4),
        log,
        (partition, own) ->
            new ReportedRdd.Output<>(own, () -> 10 * partition, () -> partition == faulty));
  }

  private static ReportedRdd<Integer> shuffled(ReportedRdd<Integer> numbers) {
    return numbers.shuffle(3, value -> List.of(new Tuple2<>(2, value)).iterator());
  }

  @Test
  void aPassOverTheCacheBringsEveryReportAgainEvenIfItTakesNoValue() {
    ReportLog<Integer> log = new ReportLog<>();
    ReportedRdd<Integer> cached =
        shuffled(numbers(log, -1)).persist("numbers", StorageLevel.MEMORY_ONLY());
    try {
      assertThat(cached.collect()).containsExactlyInAnyOrder(0, 1, 2, 3);
      IntStream.range(0, 4).forEach(partition -> log.receive(partition, -1));

      cached.foldEach(values -> 0);

      assertThat(log.lines(4)).containsExactly(0, 10, 20, 30);
    } finally {
      cached.unpersist();
    }
  }

  @Test
  void aFaultReachesEveryPartitionOfAShuffleAndAMissingReportIsAnError() {
    ReportLog<Integer> log = new ReportLog<>();

    shuffled(numbers(log, 1))
        .reduceRange(new OrderedMerge<>(values -> 0, Integer::sum, 4, 4, 4), 2, 1);

    assertThat(log.byPartition()).containsOnlyKeys(1, 2);
    assertThatThrownBy(() -> log.lines(4)).hasMessageContaining("every partition");
  }
}
