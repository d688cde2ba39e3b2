package dev.sigmax.krylov;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Block Lanczos from a start G: G = V₁R + E and MV = VT + V₊Kᵀ + F. V is the basis, T the projected
 * matrix, and V₊ the residual block, whose products come next. E and F hold all that was rounded or
 * dropped.
 *
 * <p>With local reorthogonalisation the sizes of E and F are kept, so nothing rests on V being
 * orthogonal, and V need not be held. With full reorthogonalisation it can shrink to its Ritz
 * vectors (Wu and Simon, 2000).
 */
public final class Factorization {
  /** How far a new vector is made orthogonal, and after how much cancellation that is repeated. */
  public enum Reorthogonalization {
    LOCAL(1.0 / 64),
    FULL(1.0 / 8),
    /** Full, and each vector brings i times itself with it. */
    COMPLEX(1.0 / 8);

    private final double cancellation;

    Reorthogonalization(double cancellation) {
      this.cancellation = cancellation;
    }
  }

  /**
   * The new vectors of a step are made orthogonal to the earlier ones among them this many at a
   * time.
   */
  private static final int PANEL = 8;

  private final Reorthogonalization kind;
  private final RandomVectors random;
  private final KrylovBasis basis = new KrylovBasis();
  private ProjectedMatrix projected = new ProjectedMatrix();

  /** R, by columns. */
  private List<double[]> start = new ArrayList<>();

  private double startError;
  private double squaredErrors;
  private int drawn;

  /** It takes over the start's arrays. A column that adds nothing is replaced by a random one. */
  public Factorization(Reorthogonalization kind, double[][] g, RandomVectors random) {
    this.kind = kind;
    this.random = random;
    for (double[] column : g) {
      double length = Vectors.norm(column);
      start.add(extend(column, 0, 0, length, length, true));
    }
    this.startError = error();
    this.squaredErrors = 0;
  }

  /** With the columns of I for its basis, so that T is the formed M. */
  public static Factorization ofWhole(Reorthogonalization kind, Triangle m, RandomVectors random) {
    Factorization whole = new Factorization(kind, new double[0][], random);
    for (int col = 0; col < m.dimension(); col++) {
      int own = col;
      whole.basis.add(Vectors.axis(m.dimension(), col));
      whole.projected.addColumn(
          IntStream.range(col, m.dimension()).mapToDouble(row -> m.get(row, own)).toArray());
    }
    return whole;
  }

  /** With orthonormal eigenvectors of that value for its basis, and no residual block yet. */
  public static Factorization ofKnown(double value, List<double[]> vectors, RandomVectors random) {
    Factorization known = new Factorization(Reorthogonalization.FULL, new double[0][], random);
    for (double[] vector : vectors) {
      known.basis.add(vector);
      known.projected.addColumn(new double[] {value});
    }
    return known;
  }

  public ProjectedMatrix projected() {
    return projected;
  }

  public KrylovBasis basis() {
    return basis;
  }

  /** The vectors whose products are known. */
  public int size() {
    return projected.size();
  }

  /** V₊. Each has unit length, or is zero where M has no room for another. */
  public double[][] residualBlock() {
    return basis.range(size(), basis.size());
  }

  /** Adds random vectors to the residual block, while there is room for them. */
  public void widenTo(int width) {
    while (basis.size() < Math.min(size() + width, random.dimension())) {
      append(randomVector(0));
    }
  }

  /**
   * One step, given the products of the residual block's first vectors. It takes over their arrays.
   */
  public void expand(double[][] products) {
    int first = size();
    int end = basis.size();
    int coupled = projected.firstCoupled();
    double[] magnitudes = Stream.of(products).mapToDouble(Vectors::norm).toArray();
    double[][] known = new double[products.length][];
    Arrays.setAll(
        known,
        j ->
            IntStream.range(coupled, first)
                .mapToDouble(i -> projected.get(first + j, i))
                .toArray());
    Basis.subtract(basis.range(coupled, first), known, products);
    double[][] parts = Basis.dots(basis.range(first, end), products);
    for (int j = 0; j < products.length; j++) {
      for (int i = 0; i < j; i++) {
        parts[j][i] = parts[i][j];
      }
    }
    Basis.subtract(basis.range(first, end), parts, products);
    boolean local = kind == Reorthogonalization.LOCAL;
    // A product that is tiny beside T may be nothing but the rounding of earlier steps.
    double least = 0x1p-20 * projected.largest;
    double[] lengths = new double[products.length];
    Arrays.setAll(lengths, j -> local ? Math.max(magnitudes[j], least) : Vectors.norm(products[j]));
    Basis.projectOut(basis.range(local ? end : 0, end), products);
    for (int from = 0; from < products.length; from += PANEL) {
      int to = Math.min(products.length, from + PANEL);
      int fresh = basis.size();
      double[][] earlier =
          Basis.projectOut(basis.range(end, fresh), Arrays.copyOfRange(products, from, to));
      for (int j = from; j < to; j++) {
        double magnitude =
            magnitudes[j]
                + Vectors.sumAbs(known[j])
                + Vectors.sumAbs(parts[j])
                + Vectors.sumAbs(earlier[j - from]);
        boolean grows = kind != Reorthogonalization.COMPLEX || j % 2 == 0;
        double[] below =
            extend(products[j], local ? coupled : 0, fresh, lengths[j], magnitude, grows);
        projected.addColumn(
            Stream.of(Arrays.copyOfRange(parts[j], j, parts[j].length), earlier[j - from], below)
                .flatMapToDouble(DoubleStream::of)
                .toArray());
      }
    }
  }

  /**
   * Makes the next vector of w, and returns w's parts along the fresh vectors and that one.
   *
   * @param window the first vector that it must be orthogonal to
   * @param fresh the first that it has not yet been made orthogonal to
   * @param length what w had before that was last done
   * @param magnitude of all the terms so far
   */
  private double[] extend(
      double[] w, int window, int fresh, double length, double magnitude, boolean grows) {
    double[] parts = projectOut(fresh, w);
    if (!grows || (kind != Reorthogonalization.LOCAL && basis.size() == w.length)) {
      return parts;
    }
    double before = length;
    double rest = Vectors.norm(w);
    double dropped = 0;
    long rounds = 1;
    for (; rounds < 4 && rest < kind.cancellation * before; rounds++) {
      before = rest;
      dropped += Vectors.sumAbs(projectOut(window, w));
      rest = Vectors.norm(w);
    }
    double all = magnitude + Vectors.sumAbs(parts) + dropped;
    double noise = Math.max(Rounding.UNIT * all, 0x1p-400);
    // Breakdown. To go on with a random vector the size of the noise changes the recurrence no
    // more than rounding has, whereas a coupling of 0 would claim that nothing can hide in the
    // noise.
    boolean lost = rest <= noise || rest < kind.cancellation * before;
    double error =
        dropped
            + (lost ? rest + noise : 0)
            + Rounding.gamma(rounds * (basis.size() - window) + 4) * all;
    squaredErrors += error * error;
    Vectors.scale(lost ? 0 : 1 / rest, w);
    append(lost ? randomVector(window) : w);
    double[] column = Arrays.copyOf(parts, basis.size() - fresh);
    column[parts.length] = lost ? noise : rest;
    return column;
  }

  private double[] projectOut(int first, double[] w) {
    return Basis.projectOut(basis.range(first, basis.size()), new double[][] {w})[0];
  }

  /** Zero if the vectors from the first on span everything. */
  private double[] randomVector(int first) {
    double[] w = random.fork(drawn++).rough();
    double length = Vectors.norm(w);
    projectOut(first, w);
    projectOut(first, w);
    return Vectors.norm(w) > 1e-10 * length ? Vectors.unit(w) : new double[w.length];
  }

  private void append(double[] vector) {
    basis.add(vector);
    if (kind == Reorthogonalization.COMPLEX) {
      basis.add(SymmetricEigen.timesI(vector));
    }
  }

  /**
   * The Ritz values, and the weights that make at least that many of their vectors of the basis.
   */
  public SymmetricEigen ritz(int count) {
    return kind == Reorthogonalization.COMPLEX
        ? SymmetricEigen.of(size(), projected::get).paired()
        : SymmetricEigen.of(size(), projected::get, count);
  }

  /** The residuals of the first Ritz vectors, as parts along the residual block. */
  public double[][] residuals(SymmetricEigen ritz, int count) {
    double[][] residuals = new double[count][Math.max(1, basis.size() - size())];
    for (int col = projected.firstCoupled(); col < size(); col++) {
      for (int k = 0; k < count; k++) {
        for (int row = size(); row < basis.size(); row++) {
          residuals[k][row - size()] += projected.get(row, col) * ritz.vectors()[k][col];
        }
      }
    }
    return residuals;
  }

  /** A thick restart: the basis becomes the first Ritz vectors. */
  public void shrink(SymmetricEigen ritz, int count) {
    double[][] residuals = residuals(ritz, count);
    double[][] kept =
        Basis.combinations(basis.range(0, size()), Arrays.copyOf(ritz.vectors(), count));
    for (int k = 0; kind == Reorthogonalization.COMPLEX && k < count; k += 2) {
      kept[k + 1] = SymmetricEigen.timesI(kept[k]);
    }
    basis.replaceFirst(size(), kept);
    projected = new ProjectedMatrix();
    for (int k = 0; k < count; k++) {
      double[] column = new double[basis.size() - k];
      column[0] = ritz.values()[k];
      System.arraycopy(residuals[k], 0, column, count - k, basis.size() - count);
      projected.addColumn(column);
    }
  }

  /** E₁R for the start's columns from the first on: as high as T, and stored by rows. */
  public double[] paddedStart(int first) {
    int count = start.size() - first;
    double[] padded = new double[size() * count];
    for (int k = 0; k < count; k++) {
      for (int row = 0; row <= first + k; row++) {
        padded[row * count + k] = start.get(first + k)[row];
      }
    }
    return padded;
  }

  /** At least ‖E‖_F. */
  public double startError() {
    return startError;
  }

  /** At least ‖F‖_F, but for the error of the products themselves. */
  public double error() {
    return Math.sqrt(squaredErrors);
  }

  public void serialize(Fields fields) throws IOException {
    start = fields.list("start", start, new double[0], (own, column) -> own.of("column", column));
    startError = fields.of("start_error", startError);
    squaredErrors = fields.of("squared_errors", squaredErrors);
    drawn = fields.of("random_vectors", drawn);
    projected = projected.serialize(fields.within("projected"));
    basis.serialize(fields.within("basis"));
  }
}
