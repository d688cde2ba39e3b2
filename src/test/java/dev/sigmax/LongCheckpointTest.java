package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stream runs that are long enough to leave waypoints. */
@Tag("slow")
class LongCheckpointTest {
  private static final int N = 1500;

  private final Path folder = MatrixFiles.folder().resolve("saved");

  /** Second differences, or with one sign second sums: the norm is 4 cos²(π/(2n + 2)). */
  private static String tridiagonal(int beside) {
    return Graphs.write(
        N,
        N,
        3L * N - 2,
        sink -> {
          for (int i = 0; i < N; i++) {
            for (int j = Math.max(0, i - 1); j <= Math.min(N - 1, i + 1); j++) {
              sink.add(i, j, i == j ? 2 : beside);
            }
          }
        });
  }

  private static SpectralNorm of(String file, int iterations) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file)
        .route(Route.STREAM)
        .partitions(1)
        .tolerance(1e-8)
        .maxIterations(iterations);
  }

  private SpectralNorm saving(String file, int iterations) {
    return of(file, iterations).checkpoint(folder.toString(), Duration.ofHours(1));
  }

  private long savedBytes() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void aCheckpointStopsGrowingAndStillGivesTheSameBits(int beside) throws IOException {
    String file = tridiagonal(beside);
    List<String> steps = new ArrayList<>();
    NormResult whole = of(file, 230).onIteration(step -> steps.add(step.toString())).estimate();
    saving(file, 100).estimate();
    long early = savedBytes();
    saving(file, 195).estimate();
    long late = savedBytes();
    List<String> seen = new ArrayList<>();
    NormResult resumed =
        saving(file, 230).onIteration(step -> seen.add(step.toString())).estimate();

    assertThat(late).isLessThan(early / 3);
    assertThat(resumed).hasToString(whole.toString());
    assertThat(resumed.vector()).isEqualTo(whole.vector());
    assertThat(seen).isEqualTo(steps);
    assertThat(resumed.passes()).isLessThanOrEqualTo(230 - 195 + 2);
    assertThat(4 * Math.pow(Math.cos(Math.PI / (2 * N + 2)), 2))
        .isBetween(resumed.lower(), resumed.upper());
    assertThat(saving(file, 5).estimate()).hasToString(of(file, 5).estimate().toString());
  }
}
