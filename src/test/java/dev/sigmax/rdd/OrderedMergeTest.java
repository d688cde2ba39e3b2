package dev.sigmax.rdd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.LocalSpark;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedMergeTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 8, 100})
  void theTreeIsTheSameHoweverItIsSharedAmongJobsAndExecutors(int atOnce) {
    List<String> leaves = Arrays.asList("abcdefghijk".split(""));
    JavaRDD<String> rdd = LocalSpark.get().parallelize(leaves, leaves.size());
    List<String> trees =
        IntStream.of(1, 3, 100)
            .mapToObj(
                cores ->
                    new OrderedMerge<String, String>(
                            Iterator::next,
                            (x, y) -> "(" + x + y + ")",
                            atOnce,
                            cores == 3 ? 3 : 100,
                            cores)
                        .reduce(rdd, false))
            .toList();

    assertThat(trees).containsOnly("((((ab)(cd))((ef)(gh)))((ij)k))");
  }
}
