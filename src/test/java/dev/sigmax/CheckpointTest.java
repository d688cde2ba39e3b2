package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that end early and are taken up again. */
class CheckpointTest {
  private static final double[][] A = Matrices.random(60, 12, 0.7, new Random(1));

  private final Path folder = MatrixFiles.folder().resolve("saved");

  private static SpectralNorm of(String file, Route route) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file).route(route).partitions(2);
  }

  private NormResult saving(SpectralNorm norm) {
    return norm.checkpoint(folder.toString(), Duration.ZERO).estimate();
  }

  private static void assertSameBits(NormResult result, NormResult expected) {
    assertThat(result).hasToString(expected.toString());
    assertThat(result.vector()).isEqualTo(expected.vector());
    assertThat(List.of(result.rows(), result.nonzeros(), result.frobenius()))
        .isEqualTo(List.of(expected.rows(), expected.nonzeros(), expected.frobenius()));
  }

  private List<Path> records() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(
              file ->
                  Files.isRegularFile(file) && !file.endsWith("plan") && !file.endsWith("tasks"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"cbfgs, 0", "auto, 3600"})
  void aStreamRunGoesOnFromItsLastIteration(String method, int interval) {
    String file = MatrixFiles.csv(Matrices.random(100, 70, 0.7, new Random(1)));
    NormResult whole = of(file, Route.STREAM).method(method).estimate();
    Supplier<SpectralNorm> norm =
        () ->
            of(file, Route.STREAM)
                .method(method)
                .checkpoint(folder.toString(), Duration.ofSeconds(interval));
    assertThat(norm.get().maxIterations(3).estimate().resumed()).isFalse();
    assertThatThrownBy(
            () ->
                norm.get().onIteration(step -> assertThat(step.number()).isLessThan(6)).estimate())
        .isInstanceOf(AssertionError.class);
    NormResult resumed = norm.get().estimate();

    assertSameBits(resumed, whole);
    assertThat(resumed.passes()).isLessThanOrEqualTo(whole.passes() - 6);
    assertThat(resumed.notices())
        .singleElement()
        .asString()
        .contains("resumed from the checkpoint");
    assertThat(norm.get().estimate().passes()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "mtx"})
  void aGramPassGoesOnAfterItsLastWholeJob(String format) throws IOException {
    double[][] gaps = Matrices.times(1, A);
    gaps[0][3] = Double.NaN;
    String file =
        format.equals("mtx") ? MatrixFiles.coordinates(gaps, new Random(1)) : MatrixFiles.csv(gaps);
    Supplier<SpectralNorm> norm =
        () -> of(file, Route.GRAM).partitions(14).missing(Missing.DROP_ROW).standardize(true);
    NormResult whole = norm.get().estimate();
    assertSameBits(saving(norm.get()), whole);
    NormResult again = saving(norm.get());

    assertSameBits(again, whole);
    assertThat(again.passes()).isZero();
    assertThat(again.notices()).containsAll(whole.notices());
    assertThat(records()).hasSize(1);
  }

  @Test
  void aCheckpointOfOtherDataOrOptionsIsNotUsed() {
    String file = MatrixFiles.text("a.csv", "1,2\n3,4\n");
    saving(of(file, Route.GRAM));
    List<NormResult> others =
        new ArrayList<>(
            List.of(
                saving(of(file, Route.GRAM).center(true)),
                saving(of(file, Route.GRAM).seed(2)),
                saving(
                    SpectralNorm.ofFiles(LocalSpark.get(), new FileOptions().skip(1), file)
                        .route(Route.GRAM)
                        .partitions(2))));
    assertThat(saving(of(file, Route.GRAM)).resumed()).isTrue();
    rewriteKeepingSizeAndTime(file, "0,0\n3,4\n");
    others.add(saving(of(file, Route.GRAM)));

    assertThat(others)
        .noneMatch(NormResult::resumed)
        .allMatch(result -> result.notices().get(0).contains("other data or other options"));
    assertThat(others.get(3).norm()).isCloseTo(5, within(1e-14));
  }

  private static void rewriteKeepingSizeAndTime(String file, String text) {
    long time = Path.of(file).toFile().lastModified();
    MatrixFiles.write(Path.of(file), text);
    assertThat(Path.of(file).toFile().setLastModified(time)).isTrue();
  }

  @Test
  void aDamagedRecordIsPassedOverWithANotice() throws IOException {
    String file = MatrixFiles.csv(A);
    NormResult whole = saving(of(file, Route.GRAM));
    byte[] bytes = Files.readAllBytes(records().get(0));
    bytes[bytes.length - 40] ^= 1;
    Files.write(records().get(0), bytes);
    NormResult redone = saving(of(file, Route.GRAM));

    assertSameBits(redone, whole);
    assertThat(redone.notices()).singleElement().asString().contains("it is damaged");
  }

  @Test
  void anInputThatChangesWhileItsBlocksAreCachedIsAnError() {
    String file = MatrixFiles.text("a.csv", "1,2\n3,4\n");
    assertThatThrownBy(
            () ->
                of(file, Route.STREAM)
                    .onIteration(step -> rewriteKeepingSizeAndTime(file, "0,0\n3,4\n"))
                    .estimate())
        .isInstanceOf(InputRefusedException.class)
        .hasMessageStartingWith(file + ": the input changed");
    Path parts = Path.of(file).getParent();
    assertThatThrownBy(
            () ->
                of(parts.toString(), Route.GRAM)
                    .onIteration(step -> MatrixFiles.write(parts.resolve("b.csv"), "5,6"))
                    .estimate())
        .hasMessageContaining("b.csv: the input changed");
  }

  @Test
  void vectorsAreWrittenOnceAndGoWhenNoStateNeedsThem() throws IOException {
    String file = MatrixFiles.csv(Matrices.random(100, 70, 0.7, new Random(1)));
    List<String> steps = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    NormResult whole =
        of(file, Route.STREAM).onIteration(step -> steps.add(step.toString())).estimate();

    saving(of(file, Route.STREAM).maxIterations(3));
    List<Path> early = records().stream().filter(record -> !record.endsWith("solver")).toList();
    saving(of(file, Route.STREAM).maxIterations(6));
    assertThat(records()).containsAll(early).hasSize(early.size() + 4);

    // A lower limit gives its own result, and leaves what is further on.
    assertThat(saving(of(file, Route.STREAM).maxIterations(2)))
        .hasToString(of(file, Route.STREAM).maxIterations(2).estimate().toString());
    NormResult resumed =
        saving(of(file, Route.STREAM).onIteration(step -> seen.add(step.toString())));

    assertSameBits(resumed, whole);
    assertThat(seen).isEqualTo(steps);
    assertThat(resumed.notices()).singleElement().asString().contains("had 6 iterations");
    assertThat(records()).hasSizeLessThan(early.size() + 3);
  }

  @Test
  void aStateThatLacksSomeVectorsIsPassedOverWithANotice() throws IOException {
    SpectralNorm norm = of(MatrixFiles.csv(A), Route.STREAM);
    NormResult whole = saving(norm);
    Files.delete(records().get(records().size() - 1));

    NormResult redone = saving(norm);

    assertSameBits(redone, whole);
    assertThat(redone.notices()).singleElement().asString().contains("it lacks vectors-");
  }
}
