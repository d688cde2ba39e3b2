package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** What a run says, or refuses, where it can't stand behind a number. */
class DoubtsTest {
  private static final FileOptions STRICT = new FileOptions().strict(true);

  @Test
  void aStrictRunRefusesAGuessUntilAnOptionSettlesIt() {
    String file = MatrixFiles.text("a.csv", "id,x\n1,3\n2,4\n");

    assertThat(SpectralNorm.ofFiles(LocalSpark.get(), file).estimate().notices())
        .singleElement()
        .asString()
        .contains("named like an id");
    assertThatThrownBy(() -> SpectralNorm.ofFiles(LocalSpark.get(), STRICT, file).estimate())
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContainingAll("named like an id", "strict");
    assertThat(
            SpectralNorm.ofFiles(LocalSpark.get(), new FileOptions().strict(true).drop("id"), file)
                .estimate()
                .norm())
        .isCloseTo(5, within(1e-12));
  }

  @Test
  void idsAndRatingsThatAreTakenAsATableAreNoticed() {
    Dataset<Row> ratings =
        Frames.session()
            .sql("SELECT id % 7 AS user, id % 5 AS item, 3.5D AS rating FROM range(30)");

    assertThat(SpectralNorm.of(ratings).estimate().notices())
        .anyMatch(notice -> notice.contains("triplets"));
  }

  @Test
  void standardisingRoundingErrorsIsNoticed() {
    double[][] a = {{1, 0.1 + 0.2, 1e9}, {2, 0.3, 1e9 + 1}, {4, 0.3, 1e9}};

    for (SpectralNorm norm :
        List.of(
            SpectralNorm.ofArray(a),
            SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false)))) {
      assertThat(norm.estimate().notices()).isEmpty();
      assertThat(norm.standardize(true).estimate().notices())
          .singleElement()
          .asString()
          .contains("column 2 is constant but");
    }
  }

  @Test
  void aFailureProbabilityBeyondTheGeneratorIsRefusedUnlessThereIsAProof() {
    SpectralNorm norm =
        SpectralNorm.ofFiles(
                LocalSpark.get(),
                MatrixFiles.npy(Matrices.random(30, 20, 1.0, new Random(1)), false))
            .partitions(1)
            .failureProbability(1e-20);

    assertThat(norm.route(Route.GRAM).estimate().proved()).isTrue();
    assertThatThrownBy(() -> norm.route(Route.STREAM).estimate())
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContaining("48 bits");
  }
}
