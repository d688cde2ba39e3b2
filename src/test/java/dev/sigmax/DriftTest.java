package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.ExactDrift;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;

/** The two measures, against their definitions. */
class DriftTest {
  private static DriftResult compare(double[][] reference, double[][] current) {
    return Drift.compare(SpectralNorm.ofArray(reference), SpectralNorm.ofArray(current));
  }

  private static SpectralNorm onSpark(double[][] a, Random random) {
    Frames.Style style = Frames.Style.values()[1 + random.nextInt(2)];
    return random.nextBoolean()
        ? SpectralNorm.of(Frames.of(a, style).repartition(1 + random.nextInt(5)), "features")
        : SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false))
            .partitions(1 + random.nextInt(5));
  }

  private static void assertHolds(DriftResult.Measure measure, double value) {
    assertThat(value).isBetween(measure.lower() * (1 - 1e-12), measure.upper() * (1 + 1e-12));
    assertThat(measure.value()).isBetween(measure.lower(), measure.upper());
    assertThat(measure.upper() - measure.lower()).isLessThan(1e-6 * value);
  }

  @Property(tries = 60, seed = "1")
  void theBracketsHoldLapacksGeneralisedEigenvalues(
      @ForAll Matrices.Spectrum one, @ForAll Matrices.Spectrum other, @ForAll long seed) {
    Random random = new Random(seed);
    int cols = 2 + random.nextInt(20);
    double[][] reference = Matrices.random(5 + random.nextInt(40), cols, one, random);
    double[][] current = Matrices.random(5 + random.nextInt(40), cols, other, random);
    ExactDrift exact = new ExactDrift(reference, current);
    DriftResult found =
        random.nextInt(4) > 0
            ? compare(reference, current)
            : Drift.compare(onSpark(reference, random), onSpark(current, random));

    assertHolds(found.stretch(), exact.lapackStretch());
    assertHolds(found.meanShift(), exact.lapackShift());
  }

  /** Columns that are constant, copies, sums, sparse, far from 0, huge or tiny. */
  private static double[][] awkward(int rows, int[] kinds, Random random) {
    double[][] a = Matrices.random(rows, kinds.length, 1.0, random);
    for (double[] row : a) {
      Arrays.setAll(
          row,
          col ->
              switch (kinds[col]) {
                case 0 -> 0.1;
                case 1 -> row[0];
                case 2 -> row[0] + row[Math.max(0, col - 1)];
                case 3 -> row[col] > 1 ? 1 : 0;
                case 4 -> 1e15 + row[col];
                case 5 -> 1e9 + row[col];
                case 6 -> 1e300 * row[col];
                case 7 -> 1e-310 * row[col];
                default -> row[col];
              });
    }
    return a;
  }

  @Property(tries = 500, seed = "2")
  @Tag("slow")
  void andExactArithmeticsOnAwkwardColumns(@ForAll long seed) {
    Random random = new Random(seed);
    int[] kinds = random.ints(1 + random.nextInt(4), 0, 9).toArray();
    double[][] reference = awkward(1 + random.nextInt(12), kinds, random);
    kinds[0] = random.nextInt(4) == 0 ? random.nextInt(6) : kinds[0];
    double[][] current =
        random.nextInt(10) == 0 ? reference : awkward(1 + random.nextInt(12), kinds, random);
    ExactDrift exact = new ExactDrift(reference, current);
    DriftResult found =
        random.nextInt(30) > 0
            ? compare(reference, current)
            : Drift.compare(onSpark(reference, random), onSpark(current, random));

    assertThat(exact.stretchIsBelow(found.stretch().upper())).isTrue();
    assertThat(exact.shiftIsBelow(found.meanShift().upper())).isTrue();
    assertThat(found.stretch().lower() > 1 && exact.stretchIsBelow(found.stretch().lower()))
        .isFalse();
    assertThat(found.meanShift().lower() > 0 && exact.shiftIsBelow(found.meanShift().lower()))
        .isFalse();
    assertThat(found.stretch().upper() - found.stretch().lower())
        .isLessThan(1e-6 * found.stretch().value());
    assertThat(found.meanShift().upper() - found.meanShift().lower())
        .isLessThan(1e-6 * Math.max(1, found.meanShift().value()));
  }

  @Property(tries = 100, seed = "3")
  void neitherAColumnsUnitNorTheOrderOfTheSetsMatters(@ForAll long seed) {
    Random random = new Random(seed);
    int cols = 1 + random.nextInt(10);
    double[][] one = Matrices.random(30, cols, 0.8, random);
    double[][] other = Matrices.random(50, cols, 0.8, random);
    DriftResult plain = compare(one, other);
    DriftResult swapped = compare(other, one);
    double unit = Math.pow(10, random.nextDouble(-100, 100));
    Stream.of(one, other).flatMap(Stream::of).forEach(row -> row[cols / 2] *= -unit);
    DriftResult rescaled = compare(one, other);

    assertHolds(swapped.stretch(), plain.stretch().value());
    assertThat(swapped.grew()).isNotEqualTo(plain.grew());
    assertHolds(rescaled.stretch(), plain.stretch().value());
    assertHolds(rescaled.meanShift(), plain.meanShift().value());
    assertThat(rescaled.stretch().columns().get(0).name())
        .isEqualTo(plain.stretch().columns().get(0).name());
  }

  @Test
  void tooFewRowsGetANoticeAndNoAlarm() {
    double[][] many = Matrices.random(500, 30, 1.0, new Random(1));
    DriftResult found =
        compare(many, Matrices.times(1e3, Matrices.random(25, 30, 1.0, new Random(2))));

    assertThat(found.drifted()).isFalse();
    assertThat(found.stretch().expected()).isNaN();
    assertThat(found.notices())
        .anyMatch(notice -> notice.contains("25 rows for 30 columns: too few"));
  }

  private static SpectralNorm texts(int rows, long seed, int stuckWord) {
    return SpectralNorm.ofFiles(LocalSpark.get(), Graphs.texts(rows, seed, stuckWord));
  }

  @Test
  void wideRowsAreComparedInASpanThatDoesNotFlatterTheReference() {
    DriftResult quiet = Drift.compare(texts(4000, 1, 0), texts(3000, 2, 0));
    DriftResult broken = Drift.compareInSpan(texts(4000, 1, 0), texts(3000, 2, 4001), 16);

    assertThat(quiet.span()).isEqualTo(32);
    assertThat(quiet.referenceRows()).isEqualTo(4000);
    assertThat(quiet.notices())
        .anyMatch(notice -> notice.contains("in the span of 32 top vectors"));
    assertThat(quiet.stretch().value()).isLessThan(1.15 * quiet.stretch().expected());
    assertThat(quiet.drifted()).isFalse();
    assertThat(broken.drifted()).isTrue();
    assertThat(broken.meanShift().columns().get(0).name()).isEqualTo("column 4002");
  }
}
