package dev.sigmax.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.LocalSpark;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderedMergeTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 5, 8, 100})
  void theTreeIsTheSameHoweverMuchOfItTheExecutorsDo(int atOnce) {
    List<String> leaves = Arrays.asList("abcdefghijk".split(""));
    String tree =
        OrderedMerge.reduce(
            LocalSpark.get().parallelize(leaves, leaves.size()),
            letters -> letters.next(),
            (x, y) -> "(" + x + y + ")",
            atOnce);

    assertThat(tree).isEqualTo("((((ab)(cd))((ef)(gh)))((ij)k))");
  }
}
