package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.MatrixEntry;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Every way to hand the API a matrix. */
class SourcesTest {
  private static JavaRDD<Vector> vectors(double[][] a) {
    return LocalSpark.get().parallelize(Arrays.stream(a).map(Frames::vector).toList(), 3);
  }

  private static List<MatrixEntry> entries(double[][] a) {
    List<MatrixEntry> entries = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        entries.addAll(
            Collections.nCopies(
                a[i][j] != 0 || i == 0 ? 2 : 0, new MatrixEntry(i, j, a[i][j] / 2)));
      }
    }
    return entries;
  }

  private record Products(double[][] a, double error) implements LinearOperator {
    @Override
    public int rows() {
      return a.length;
    }

    @Override
    public int cols() {
      return a[0].length;
    }

    @Override
    public double[] times(double[] x) {
      double[] y = Matrices.times(a, x);
      Arrays.fill(x, Double.NaN);
      return y;
    }

    @Override
    public double[] transposeTimes(double[] y) {
      return Matrices.times(Matrices.times(1 + error, Matrices.transpose(a)), y);
    }
  }

  @Property(tries = 8, seed = "1")
  void allGiveLapacksValue(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a =
        Matrices.random(
            1 + random.nextInt(20), 1 + random.nextInt(20), random.nextDouble(), random);
    JavaRDD<org.apache.spark.mllib.linalg.Vector> old = vectors(a).map(Vectors::fromML);
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(a.length, a[0].length, 0);
    entries(a).forEach(entry -> triplets.addItem((int) entry.i(), (int) entry.j(), entry.value()));
    Route route = Route.values()[random.nextInt(4)];
    Stream<SpectralNorm> onSpark =
        Stream.of(
            SpectralNorm.of(Frames.of(a, Frames.Style.values()[random.nextInt(3)])),
            SpectralNorm.of(vectors(a)),
            SpectralNorm.ofMllib(old),
            SpectralNorm.of(new RowMatrix(old.rdd())),
            SpectralNorm.of(
                new CoordinateMatrix(
                    LocalSpark.get().parallelize(entries(a), 2).rdd(), a.length, a[0].length)));
    Stream<SpectralNorm> local =
        Stream.of(
            SpectralNorm.ofArray(a),
            SpectralNorm.ofEjml(new DMatrixRMaj(a)),
            SpectralNorm.ofEjml(triplets),
            SpectralNorm.ofEjml(
                DConvertMatrixStruct.convert(new DMatrixRMaj(a), (DMatrixSparseCSC) null, 0)),
            SpectralNorm.ofOperator(new Products(a, 0)));
    double truth = Matrices.lapackNorm(a);
    for (SpectralNorm norm :
        Stream.concat(onSpark.map(some -> some.route(route)), local).toList()) {
      NormResult result = norm.estimate();
      assertThat(result.converged()).isTrue();
      assertThat(truth)
          .isBetween(
              result.lower() * (1 - Matrices.LAPACK_ERROR),
              result.upper() * (1 + Matrices.LAPACK_ERROR));
      assertThat(List.of(result.rows(), (long) result.cols()))
          .containsExactly((long) a.length, (long) a[0].length);
    }
  }

  @Example
  @Tag("slow")
  void aDatasetsColumnsAreChosenByName() {
    Dataset<Row> frame =
        Frames.session()
            .sql(
                "select 'x' name, cast(3 as decimal(4, 1)) `a.b`, array(4f, 12f) e, cast(null as"
                    + " int) n");
    assertThat(SpectralNorm.of(frame, "e", "a.b").estimate().columnNames())
        .containsExactly("e[0]", "e[1]", "a.b");
    NormResult all = SpectralNorm.of(frame).missing(Missing.ZERO).estimate();
    assertThat(all.norm()).isCloseTo(13, within(1e-13));
    assertThat(all.leftOutColumns()).containsExactly("name");
    assertRefused(SpectralNorm.of(frame), "row 1, column \"n\": the value is null");
    assertRefused(SpectralNorm.of(frame, "name"), "holds no numbers");
    assertRefused(SpectralNorm.of(frame, "nome"), "exactly one column \"nome\"");
    assertRefused(SpectralNorm.of(frame.limit(0), "a.b"), "no rows");
  }

  private static void assertRefused(SpectralNorm norm, String message) {
    assertThatThrownBy(norm::estimate)
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContaining(message);
  }

  @Example
  void faultsAreRefusedWithTheirPlace() {
    assertRefused(
        SpectralNorm.of(vectors(new double[][] {{1, 2}, {3, 4}, {5}})),
        "the RDD, partition 2, row 1: there are 1 numbers here, but 2");
    assertRefused(SpectralNorm.of(vectors(new double[0][])), "the RDD");
    assertRefused(SpectralNorm.ofArray(new double[][] {{1, 2}, {3}}), "row 1 has 1 entries");
    assertRefused(
        SpectralNorm.ofArray(new double[][] {{1, 2}, {3, Double.NaN}}), "entry (1, 1): NaN");
    assertRefused(
        SpectralNorm.of(
            new CoordinateMatrix(
                LocalSpark.get().parallelize(List.of(new MatrixEntry(2, 0, 1))).rdd(), 2, 2)),
        "entry (2, 0): it lies outside");
    assertRefused(
        SpectralNorm.ofOperator(new Products(new double[][] {{1, 2}}, 0.01)), "not the transpose");
    assertRefused(
        SpectralNorm.ofOperator(new Products(new double[][] {{1, Double.NaN}}, 0)),
        "finite numbers");
  }

  @Example
  void anOperatorOfAnyScaleIsNeverCalledProved() {
    for (double scale : new double[] {0, 1e-200, 1e200}) {
      NormResult result =
          SpectralNorm.ofOperator(new Products(new double[][] {{3 * scale, 4 * scale}}, 0))
              .estimate();
      assertThat(result.norm()).isCloseTo(5 * scale, within(1e-14 * scale));
      assertThat(result.proved()).isFalse();
    }
  }

  @Example
  void aWideRddIsCountedSoThatItsRouteFits() {
    JavaRDD<Vector> rows =
        LocalSpark.get()
            .parallelize(
                List.of(
                    org.apache.spark.ml.linalg.Vectors.sparse(
                        2_000_000, new int[] {1_999_999}, new double[] {7})));
    NormResult result = SpectralNorm.of(rows).estimate();
    assertThat(result.norm()).isEqualTo(7);
    assertThat(result.route()).isEqualTo(Route.DRIVER);
  }

  @Example
  void theCallersSessionIsLeftAsItWas() {
    JavaSparkContext spark = LocalSpark.get();
    double[][] a = Matrices.random(9, 4, 1.0, new Random(1));
    JavaRDD<Vector> cached = vectors(a).persist(StorageLevel.MEMORY_ONLY());
    Dataset<Row> frame = Frames.of(a, Frames.Style.VECTOR);
    Supplier<List<Object>> state =
        () ->
            List.of(
                Set.copyOf(spark.getPersistentRDDs().keySet()),
                spark.getConf().toDebugString(),
                Frames.session().conf().getAll(),
                spark.hadoopConfiguration().size(),
                spark.getLocalProperty("spark.job.description"),
                cached.getStorageLevel(),
                frame.storageLevel());
    spark.setJobDescription("the caller's");
    try {
      List<Object> before = state.get();
      SpectralNorm.of(cached).route(Route.STREAM).center(true).estimate();
      SpectralNorm.of(frame).route(Route.STREAM).estimate();
      assertRefused(
          SpectralNorm.of(vectors(new double[][] {{1}, {Double.NaN}})).route(Route.STREAM), "NaN");
      assertThat(state.get()).isEqualTo(before);
    } finally {
      spark.setJobDescription(null);
      cached.unpersist();
    }
  }
}
