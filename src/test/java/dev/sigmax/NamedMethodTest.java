package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On every route, the method that a result names is the one that found its vector. */
class NamedMethodTest {
  private static final Map<Boolean, String> FILES = Map.of(false, file(false), true, file(true));

  /**
   * With two neighbouring entries in each row, so that even one sign leaves the top values close.
   */
  private static String file(boolean oneSign) {
    Random random = new Random(1);
    double[][] a = new double[120][60];
    for (int i = 0; i < a.length; i++) {
      a[i][i % 60] = 1 + random.nextDouble();
      a[i][(i + 1) % 60] = random.nextDouble() * (oneSign || random.nextBoolean() ? 1 : -1);
    }
    return MatrixFiles.npy(a, false);
  }

  @ParameterizedTest
  @CsvSource({"GRAM, false", "DRIVER, false", "STREAM, false", "STREAM, true"})
  void switchingTheUpdatesOffCostsIterations(Route route, boolean oneSign) {
    SpectralNorm norm =
        SpectralNorm.ofFiles(LocalSpark.get(), FILES.get(oneSign))
            .route(route)
            .partitions(1)
            .method("cbfgs");
    NormResult usual = norm.estimate();
    NormResult without =
        norm.cautiousEpsilon(1e300).maxIterations(usual.iterations() * 5 / 4).estimate();

    assertThat(usual.converged()).isTrue();
    assertThat(usual.method()).isEqualTo("cbfgs");
    assertThat(without.iterations()).isGreaterThan(usual.iterations());
    assertThat(without.norm()).isLessThan(usual.norm());
  }

  @ParameterizedTest
  @CsvSource({"GRAM, cbfgs, exact", "DRIVER, cbfgs, exact", "STREAM, lanczos, none"})
  void theDefaultIsNamedByWhatItTook(Route route, String method, String search) {
    List<String> kinds = new ArrayList<>();
    NormResult result =
        SpectralNorm.ofFiles(LocalSpark.get(), FILES.get(false))
            .route(route)
            .partitions(1)
            .onIteration(step -> kinds.add(step.kind()))
            .estimate();

    assertThat(List.of(result.method(), result.lineSearch())).containsExactly(method, search);
    assertThat(kinds).hasSize(result.iterations() + 2).contains("descent");
  }
}
