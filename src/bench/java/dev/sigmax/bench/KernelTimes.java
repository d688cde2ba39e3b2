package dev.sigmax.bench;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.testing.Matrices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The kernels under JMH, on the rows of a .npy file. Each must give ‖A1‖², for 1 all ones. */
@State(Scope.Thread)
public class KernelTimes {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  @Param("")
  public String file;

  @Param("1")
  public int rows;

  @Param("1")
  public int cols;

  private final List<double[]> arrays = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private double[] ones;
  private double expected;
  private DoubleSupplier answer = () -> expected;

  @Setup
  public void load() throws IOException {
    ones = new double[cols];
    Arrays.fill(ones, 1);
    Iterator<ByteBuffer> records = BenchData.records(file, rows, Double.BYTES * cols, 0, rows);
    for (int done = 0; done < rows; done += Blocks.denseRows(cols)) {
      int height = Math.min(Blocks.denseRows(cols), rows - done);
      double[] values = new double[height * cols];
      for (int row = 0; row < height; row++) {
        double[] numbers = BenchData.doubles(records.next());
        System.arraycopy(numbers, 0, values, row * cols, cols);
        expected += Math.pow(Matrices.dot(numbers, ones), 2);
      }
      arrays.add(values);
      blocks.add(Blocks.ofRows(values, height, cols));
    }
  }

  @TearDown
  public void check() {
    Race.check(
        Math.abs(answer.getAsDouble() / expected - 1) < 1e-9, "the kernel gives the textbook sum");
  }

  @Benchmark
  public Triangle gram() {
    Triangle sum = new Triangle(cols);
    Gram gram = new Gram(Kernels.best(), sum);
    blocks.forEach(gram::add);
    gram.flush();
    answer = () -> Matrices.dot(ones, sum.times(Kernels.best(), ones)[0]);
    return sum;
  }

  @Benchmark
  public double[][] product() {
    TileProducts products = new TileProducts(Kernels.best(), ones, ones.clone());
    blocks.forEach(products::add);
    double[][] sums = products.finish();
    answer = () -> Matrices.dot(ones, sums[1]);
    return sums;
  }

  @Benchmark
  public double read() {
    return arrays.stream().mapToDouble(KernelTimes::sum).sum();
  }

  /** Four streams of whole vectors, which is the fastest read that was found. */
  private static double sum(double[] values) {
    int quarter = SPECIES.loopBound(values.length / 4);
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    DoubleVector c = a;
    DoubleVector d = a;
    for (int j = 0; j < quarter; j += SPECIES.length()) {
      a = a.add(DoubleVector.fromArray(SPECIES, values, j));
      b = b.add(DoubleVector.fromArray(SPECIES, values, quarter + j));
      c = c.add(DoubleVector.fromArray(SPECIES, values, 2 * quarter + j));
      d = d.add(DoubleVector.fromArray(SPECIES, values, 3 * quarter + j));
    }
    return a.add(b).add(c).add(d).reduceLanes(VectorOperators.ADD);
  }
}
