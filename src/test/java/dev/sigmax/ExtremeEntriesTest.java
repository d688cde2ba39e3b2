package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.ExactNorm;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.MatrixEntry;
import org.ejml.data.DMatrixSparseTriplet;

/** Every path that gives a bracket, on tiny matrices of extreme entries, in exact arithmetic. */
class ExtremeEntriesTest {
  private static final double[] SIZES = {
    Double.MIN_VALUE,
    1e-320,
    Double.MIN_NORMAL,
    1e-300,
    1e-162,
    0x1p-101,
    1e-20,
    1,
    1,
    0x1p53,
    0x1p100,
    1e154,
    1e300,
    Double.MAX_VALUE / 8
  };

  /** A matrix with its centring. */
  private record Case(double[][] a, boolean center, boolean standardize, Random random) {
    /** Columns have their own size or share one; entries are nearly equal, whole, or anything. */
    static Case of(long seed, int mostCols, boolean mayCenter) {
      Random random = new Random(seed);
      double[][] a = new double[1 + random.nextInt(6)][1 + random.nextInt(mostCols)];
      double shared = SIZES[random.nextInt(SIZES.length)];
      for (int col = 0; col < a[0].length; col++) {
        double size = random.nextBoolean() ? shared : SIZES[random.nextInt(SIZES.length)];
        int style = random.nextInt(4);
        for (double[] row : a) {
          row[col] =
              switch (style) {
                case 0 -> size + random.nextInt(3) * Math.ulp(size);
                case 1 -> size * random.nextInt(-1, 4);
                case 2 -> size * random.nextDouble(-7, 7);
                default -> SIZES[random.nextInt(SIZES.length)] * random.nextInt(-1, 2);
              };
        }
      }
      int centering = mayCenter ? random.nextInt(3) : 0;
      return new Case(a, centering == 1, centering == 2, random);
    }

    SpectralNorm centred(SpectralNorm norm) {
      return norm.center(center).standardize(standardize);
    }

    /** The only refusal allowed is of a norm near the largest double. */
    void check(SpectralNorm norm) {
      ExactNorm exact = new ExactNorm(a, center, standardize);
      NormResult result;
      try {
        result =
            centred(norm)
                .method(random.nextInt(4) == 0 ? "lanczos" : "cbfgs")
                .tolerance(random.nextBoolean() ? 1e-6 : 1e-17)
                .maxIterations(random.nextInt(5) == 0 ? 1 : 12)
                .estimate();
      } catch (InputRefusedException refusal) {
        assertThat(refusal).hasMessageContaining("the largest double");
        assertThat(exact.isAtLeast(Double.MAX_VALUE / 8)).as("%s", this).isTrue();
        return;
      }
      assertThat(exact.isAtLeast(result.lower())).as("%s in %s", result.lower(), this).isTrue();
      assertThat(exact.isAtMost(result.upper())).as("%s in %s", result.upper(), this).isTrue();
    }

    @Override
    public String toString() {
      return Arrays.deepToString(a) + ", center " + center + ", standardize " + standardize;
    }
  }

  @Property(tries = 2000, seed = "1")
  @Tag("slow")
  void inThisJvm(@ForAll long seed) {
    Case sample = Case.of(seed, 4, true);
    DMatrixSparseTriplet sparse = new DMatrixSparseTriplet(sample.a.length, sample.a[0].length, 0);
    Matrices.block(sample.a).forEachNonzero(sparse::addItem);

    sample.check(seed % 2 == 0 ? SpectralNorm.ofArray(sample.a) : SpectralNorm.ofEjml(sparse));
  }

  @Property(tries = 500, seed = "2")
  void ofAnOperator(@ForAll long seed) {
    Case sample = Case.of(seed, 4, false);
    // Its own sums must not overflow.
    Assume.that(Arrays.stream(Matrices.flatten(sample.a)).allMatch(v -> Math.abs(v) < 1e305));

    sample.check(SpectralNorm.ofOperator(OperatorTest.of(sample.a)));
  }

  @Property(tries = 45, seed = "3")
  @Tag("slow")
  void onEveryRouteFromFilesAndFromSpark(@ForAll long seed) {
    Case sample = Case.of(seed, 4, true);
    JavaSparkContext spark = LocalSpark.get();
    List<MatrixEntry> entries = new ArrayList<>(List.of(new MatrixEntry(0, 0, 0)));
    Matrices.block(sample.a).forEachNonzero((i, j, v) -> entries.add(new MatrixEntry(i, j, v)));
    SpectralNorm norm =
        switch (sample.random.nextInt(4)) {
          case 0 -> SpectralNorm.ofFiles(spark, MatrixFiles.npy(sample.a, false));
          case 1 -> SpectralNorm.ofFiles(spark, MatrixFiles.coordinates(sample.a, sample.random));
          case 2 ->
              SpectralNorm.of(
                  spark.parallelize(Arrays.stream(sample.a).map(Frames::vector).toList(), 3));
          default ->
              SpectralNorm.of(
                  new CoordinateMatrix(
                      spark.parallelize(entries, 2).rdd(), sample.a.length, sample.a[0].length));
        };

    sample.check(norm.partitions(2).route(anyRoute(sample.random)));
  }

  private static Route anyRoute(Random random) {
    return List.of(Route.GRAM, Route.STREAM, Route.DRIVER).get(random.nextInt(3));
  }

  @Property(tries = 12, seed = "4")
  @Tag("slow")
  void ofAComplexMatrix(@ForAll long seed) {
    Case parts = Case.of(seed, 4, false);
    int cols = (parts.a[0].length + 1) / 2;
    double[][] real = new double[2 * parts.a.length][2 * cols];
    StringBuilder file = new StringBuilder("%%MatrixMarket matrix coordinate complex general\n");
    file.append(parts.a.length + " " + cols + " " + parts.a.length * cols + "\n");
    for (int k = 0; k < parts.a.length * cols; k++) {
      int i = k / cols;
      int j = 2 * (k % cols);
      double[] row = Arrays.copyOf(parts.a[i], 2 * cols);
      file.append((i + 1) + " " + (j / 2 + 1) + " " + row[j] + " " + row[j + 1] + "\n");
      real[2 * i][j] = row[j];
      real[2 * i][j + 1] = -row[j + 1];
      real[2 * i + 1][j] = row[j + 1];
      real[2 * i + 1][j + 1] = row[j];
    }

    new Case(real, false, false, parts.random)
        .check(
            SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.text("a.mtx", file.toString()))
                .route(anyRoute(parts.random)));
  }

  @Property(tries = 40, seed = "5")
  @Tag("slow")
  void ofStackedSummaries(@ForAll long seed) {
    Case sample = Case.of(seed, 4, true);
    // Else a part alone may be refused.
    Assume.that(!sample.center || new ExactNorm(sample.a, true, false).isAtMost(1e307));

    sample.check(stacked(sample, 1 + sample.random.nextInt(3)));
  }

  private static SpectralNorm stacked(Case sample, int rowsEach) {
    List<String> summaries = new ArrayList<>();
    for (int first = 0; first < sample.a.length; first += rowsEach) {
      double[][] part =
          Arrays.copyOfRange(sample.a, first, Math.min(sample.a.length, first + rowsEach));
      String file = MatrixFiles.folder().resolve("summary").toString();
      Summaries.save(
          sample.centred(SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(part, false))),
          file);
      summaries.add(file);
    }
    return Summaries.stacked(LocalSpark.get(), summaries.toArray(String[]::new));
  }

  @Example
  @Tag("slow")
  void aSubnormalColumnIsPooledWithAllItsDigits() {
    double[][] a = {{5e-324, 1}, {5e-324, 2}, {0, 3}, {1e-323, 4}, {0, 5}, {1e-323, 7}};
    Case sample = new Case(a, false, true, new Random(1));

    assertThat(stacked(sample, 3).standardize(true).estimate().norm())
        .isCloseTo(2.559813959748, within(1e-12));
    sample.check(stacked(sample, 3));
  }

  /** The same paths, for longer. */
  @Tag("slow")
  @Property(tries = 400, seed = "6")
  void onSparkManyTimes(@ForAll long seed) {
    onEveryRouteFromFilesAndFromSpark(seed);
    ofStackedSummaries(seed);
  }
}
