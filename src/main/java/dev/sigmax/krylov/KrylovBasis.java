package dev.sigmax.krylov;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The vectors of a {@link Factorization}. The earlier ones may be replaced by a few of their
 * combinations, or by none.
 */
public final class KrylovBasis {
  /**
   * Shifts in {@link #compress} come this many times closer to the Ritz value, one after another.
   */
  private static final double SHIFT_RATIO = 2;

  private static final double CLOSEST_SHIFT = 1e-13;

  /** What is left of a unit vector below this is not worth a combination. */
  private static final double NEGLIGIBLE = 1e-7;

  /** All but the first, which are released. */
  private List<double[]> vectors = new ArrayList<>();

  private int released;

  /** Of the released ones, with orthonormal weights. */
  private List<double[]> combinations = new ArrayList<>();

  private List<double[]> weights = new ArrayList<>();

  KrylovBasis() {}

  void add(double[] vector) {
    vectors.add(vector);
  }

  int size() {
    return released + vectors.size();
  }

  /** How many are in memory. */
  public int held() {
    return combinations.size() + vectors.size();
  }

  public double[][] range(int from, int to) {
    return vectors.subList(from - released, to - released).toArray(double[][]::new);
  }

  void replaceFirst(int count, double[][] others) {
    vectors.subList(0, count).clear();
    vectors.addAll(0, List.of(others));
  }

  /** Keeps only what the recurrence with that T needs. */
  public void release(ProjectedMatrix projected) {
    release(projected.firstCoupled(), List.of(), List.of());
  }

  private void release(int count, List<double[]> others, List<double[]> theirWeights) {
    vectors.subList(0, count - released).clear();
    released = count;
    combinations = others;
    weights = theirWeights;
  }

  /** Vy for each y, as far as what is held can give it. */
  double[][] combine(double[]... ys) {
    double[][] all = new double[ys.length][];
    Arrays.setAll(
        all,
        k ->
            DoubleStream.concat(
                    DoubleStream.of(partsOf(ys[k])), DoubleStream.of(ys[k]).skip(released))
                .toArray());
    return Basis.combinations(
        Stream.concat(combinations.stream(), vectors.stream())
            .limit(all[0].length)
            .toArray(double[][]::new),
        all);
  }

  private double[] partsOf(double[] y) {
    return weights.stream().mapToDouble(own -> Vectors.dot(own, y)).toArray();
  }

  /**
   * Releases as much, but for up to that many combinations. A later Ritz vector of the value t has
   * weights in the range of (tI − T)⁻¹K here. So the combinations span that for all t from the
   * present Ritz value up to a bound, as well as they can.
   */
  public void compress(ProjectedMatrix projected, RitzPair top, double bound, int most) {
    int count = projected.firstCoupled();
    List<double[]> wanted = new ArrayList<>(List.of(held(top.weights(), count)));
    for (double gap = Math.min(top.value(), bound - top.value());
        gap > CLOSEST_SHIFT * top.value();
        gap /= SHIFT_RATIO) {
      ProjectedMatrix.Factor factor = projected.factor(top.value() + gap).orElse(null);
      for (int row = count; factor != null && row < projected.size(); row++) {
        double[] y = Vectors.axis(projected.size(), row);
        factor.solve(y);
        wanted.add(held(Vectors.unit(y), count));
      }
    }
    // Gram and Schmidt's method, with the longest that is left as each pivot.
    double[][] left = wanted.toArray(double[][]::new);
    List<double[]> chosen = new ArrayList<>();
    for (double[] next = left[0];
        chosen.size() < most && (chosen.isEmpty() || Vectors.norm(next) > NEGLIGIBLE);
        next = Collections.max(wanted, Comparator.comparingDouble(Vectors::norm))) {
      Basis.projectOut(chosen.toArray(double[][]::new), new double[][] {next});
      chosen.add(Vectors.maxAbs(next) == 0 ? next.clone() : Vectors.unit(next));
      Basis.projectOut(new double[][] {chosen.get(chosen.size() - 1)}, left);
    }
    release(count, List.of(combine(chosen.toArray(double[][]::new))), chosen);
  }

  /** The first weights, less what the combinations can't give. */
  private double[] held(double[] y, int count) {
    double[] kept = Arrays.copyOf(y, count);
    if (!weights.isEmpty()) {
      System.arraycopy(
          Basis.combinations(weights.toArray(double[][]::new), new double[][] {partsOf(y)})[0],
          0,
          kept,
          0,
          released);
    }
    return kept;
  }

  void serialize(Fields fields) throws IOException {
    released = fields.of("released", released);
    vectors = fields.vectors("vectors", vectors);
    combinations = fields.vectors("combinations", combinations);
    weights = fields.vectors("weights", weights);
  }
}
