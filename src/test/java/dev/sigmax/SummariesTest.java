package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Summaries of parts against the whole: exactly centred with LAPACK, and as Sigmax reads it at
 * once.
 */
class SummariesTest {
  @Property(tries = 20, seed = "1")
  void incrementalEqualsAFullRecomputation(@ForAll long seed) {
    Random random = new Random(seed);
    int centering = random.nextInt(5);
    boolean center = centering > 0;
    boolean standardize = centering > 2;
    int cols = 1 + random.nextInt(8);
    double scale = List.of(1.0, 1.0, 1e200, 1e-200).get(random.nextInt(4));
    double[] means =
        random.doubles(cols).map(x -> x < 0.5 ? 0 : Math.pow(10, 24 * (x - 0.5))).toArray();
    List<double[]> all = new ArrayList<>();
    List<String> summaries = new ArrayList<>();
    for (int day = 1 + random.nextInt(4); day > 0; day--) {
      double[][] a = Matrices.random(1 + random.nextInt(9), cols, random.nextDouble(), random);
      double spread = List.of(0.0, 1.0, 1.0, 1e4).get(random.nextInt(4));
      double drift = random.nextInt(3);
      Arrays.stream(a)
          .forEach(
              row ->
                  Arrays.setAll(row, j -> scale * (means[j] + (j % 2) * drift + spread * row[j])));
      all.addAll(List.of(a));
      summaries.add(MatrixFiles.folder().resolve("summary").toString());
      String file =
          random.nextBoolean() ? MatrixFiles.npy(a, false) : MatrixFiles.coordinates(a, random);
      assertThat(
              Summaries.save(
                  SpectralNorm.ofFiles(LocalSpark.get(), file)
                      .center(center)
                      .standardize(standardize),
                  summaries.get(summaries.size() - 1)))
          .isEmpty();
    }
    double[][] whole = all.toArray(double[][]::new);
    NormResult stacked =
        Summaries.stacked(LocalSpark.get(), summaries.toArray(String[]::new))
            .center(center)
            .standardize(standardize)
            .tolerance(1e-10)
            .estimate();
    NormResult full =
        SpectralNorm.ofArray(whole).center(center).standardize(standardize).estimate();

    CenteringTest.assertHolds(stacked, center ? CenteringTest.centred(whole, standardize) : whole);
    assertThat(stacked.proved()).isTrue();
    assertThat(stacked.norm()).isCloseTo(full.norm(), within(1e-13 * full.norm()));
    assertThat(stacked.nonzeros()).isEqualTo(full.nonzeros());
  }

  @Example
  void anotherCentringIsRefused() {
    String file = MatrixFiles.folder().resolve("summary").toString();
    Summaries.save(
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.text("a.csv", "1,2\n3,5")), file);
    assertThatThrownBy(() -> Summaries.stacked(LocalSpark.get(), file).center(true).estimate())
        .hasMessageContaining("another centring");
  }
}
