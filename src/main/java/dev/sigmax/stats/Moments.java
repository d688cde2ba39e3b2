package dev.sigmax.stats;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The means of some rows, and their scatter S = Σ(x − μ)(x − μ)ᵀ, with bounds on the rounding of
 * both. Where the means were not kept they count as 0, and S is AᵀA.
 *
 * <p>Each column is held in a unit of its own, a power of two near its size. Doubles that differ do
 * so by 2⁻⁵³ of that or more, so whatever underflows is lost in the allowance.
 */
public final class Moments implements Serializable, Fields.State {
  private static final long serialVersionUID = 1;

  /** The weight τ in 2ab ≤ τa² + b²/τ, by which an error in a mean enters the allowance. */
  private static final double BALANCE = 8 * Rounding.UNIT;

  private long rows;
  private long nonzeros;
  private boolean centred = true;
  private String whyScalar = "";
  private final double[] units;
  private final Triangle scatter;
  private Means means;
  private Allowance allowance;
  private Extremes extremes;

  /** Of no rows. */
  public Moments(int cols) {
    this(Vectors.of(cols, col -> Double.MIN_NORMAL), new Triangle(cols));
  }

  private Moments(double[] units, Triangle scatter) {
    this.units = units;
    this.scatter = scatter;
    this.means = Means.zero(units.length);
    this.allowance = new Allowance(units.length);
    this.extremes = Extremes.unknown(units.length);
  }

  /**
   * From the sum of that many rows after their shift, whose triangle it takes over. Without a shift
   * it has no means.
   */
  public static Moments of(GramSum gram, Shift shift, long rows, long nonzeros) {
    int cols = gram.triangle().dimension();
    Moments made = new Moments(new double[cols], gram.triangle());
    made.rows = rows;
    made.nonzeros = nonzeros;
    made.centred = !shift.equals(Shift.NONE);
    made.whyScalar = gram.stats().whyScalar().orElse("");
    double[] ratios = new double[cols];
    double[][] mean = new double[3][cols];
    MatrixStats stats = gram.stats();
    double sumError = ColumnSums.error(stats.chain());
    for (int col = 0; col < cols; col++) {
      // The power of two that the column was divided by. That may be a subnormal factor's.
      int level = made.centred ? 1 - Math.getExponent(2 * shift.factor(col)) : 0;
      double amount = made.centred ? shift.amount(col) : 0;
      double length =
          Math.sqrt(made.centred ? stats.columnSums().squares(col) : made.scatter.get(col, col));
      made.units[col] = Math.max(unitOf(amount, level), unitOf(length, level + stats.scale()));
      int unit = Math.getExponent(made.units[col]);
      ratios[col] = length == 0 ? 0 : Math.scalb(1.0, level + stats.scale() - unit);
      double own = length * ratios[col];
      made.allowance.add(col, gram.relativeError() * own * own, Math.min(cols, stats.longestRow()));
      if (made.centred) {
        mean[0][col] = Math.scalb(amount, level - unit);
        mean[1][col] = ratios[col] * stats.columnSums().sum(col) / (double) rows;
        mean[2][col] = (Rounding.gamma(4) + sumError) * own / Math.sqrt((double) rows);
        made.allowance.add(col, (Rounding.gamma(20) + 3 * sumError) * own * own, cols);
      }
    }
    made.means = new Means(mean[0], mean[1], mean[2]);
    made.scatter.weighAndSubtract(ratios, Vectors.times(Math.sqrt((double) rows), mean[1]));
    return made;
  }

  /** A normal power of two near the size of 2^exponent·x. */
  private static double unitOf(double x, int exponent) {
    return x == 0
        ? Double.MIN_NORMAL
        : Math.scalb(
            1.0,
            Math.max(
                Double.MIN_EXPONENT,
                Math.min(Double.MAX_EXPONENT, Math.getExponent(x) + exponent)));
  }

  /**
   * With copies of one row, as far as it has fewer rows than that. Blocks may leave out rows of
   * zeros.
   */
  public Moments filledUp(long total, double[] row) {
    int cols = row.length;
    Moments copies =
        new Moments(
            Vectors.of(cols, col -> unitOf(row[col], 0)), new Triangle(total > rows ? cols : 0));
    copies.rows = Math.max(0, total - rows);
    copies.means =
        new Means(
            Vectors.of(cols, col -> row[col] / copies.units[col]),
            new double[cols],
            new double[cols]);
    copies.extremes = new Extremes(row.clone(), row.clone());
    return merge(copies);
  }

  /**
   * Takes in the other's rows, and uses the other up. S grows by the other's, and by m₀m₁/m·δδᵀ for
   * the gap δ between the means (Chan, Golub and LeVeque, 1979).
   */
  public Moments merge(Moments other) {
    if (rows == 0 || other.rows == 0) {
      return other.rows == 0 ? this : other;
    }
    if (centred != other.centred) {
      dropMeans();
      other.dropMeans();
    }
    shareUnits(other);
    double share = (double) other.rows / (double) (rows + other.rows);
    scatter.add(other.scatter);
    allowance.merge(other.allowance);
    extremes.merge(other.extremes);
    addGap(other.means, (double) rows * share);
    means.approach(other.means, share);
    rows += other.rows;
    nonzeros += other.nonzeros;
    whyScalar = whyScalar.isEmpty() ? other.whyScalar : whyScalar;
    return this;
  }

  private void addGap(Means others, double weight) {
    scatter.addOuter(weight, Vectors.of(cols(), col -> means.gapTo(others, col)));
    for (int col = 0; col < cols(); col++) {
      double size = Math.abs(scatter.get(col, col)) + 2 * allowance.ofEntry(col);
      allowance.add(
          col,
          (Rounding.gamma(12) + BALANCE) * size
              + weight * (1 + 1 / BALANCE) * Math.pow(means.gapError(others, col), 2),
          cols());
    }
  }

  /** S becomes AᵀA, which is S + mμμᵀ. */
  public void dropMeans() {
    if (centred) {
      addGap(Means.zero(cols()), (double) rows);
      means = Means.zero(cols());
      extremes = Extremes.unknown(cols());
      centred = false;
    }
  }

  /** Both change to the larger unit of each column. */
  public void shareUnits(Moments other) {
    double[] larger = Vectors.of(cols(), col -> Math.max(units[col], other.units[col]));
    convert(larger);
    other.convert(larger);
  }

  private void convert(double[] larger) {
    if (!Arrays.equals(units, larger)) {
      double[] ratios = Vectors.of(cols(), col -> units[col] / larger[col]);
      scatter.weighAndSubtract(ratios, new double[cols()]);
      for (int col = 0; col < cols(); col++) {
        means.weigh(col, ratios[col]);
        allowance.weigh(col, ratios[col]);
        units[col] = larger[col];
      }
    }
  }

  /** A copy with those columns. A negative place stands for a column of zeros. */
  public Moments select(int[] places) {
    Moments part =
        new Moments(Vectors.select(units, places, Double.MIN_NORMAL), scatter.select(places));
    part.rows = rows;
    part.nonzeros = nonzeros;
    part.centred = centred;
    part.whyScalar = whyScalar;
    part.means = means.select(places);
    part.allowance = allowance.select(places);
    part.extremes = extremes.select(places);
    return part;
  }

  public Moments copy() {
    return select(IntStream.range(0, cols()).toArray());
  }

  /** Of the rows before their shift. */
  Moments within(ColumnRanges ranges) {
    extremes = ranges.extremes(rows);
    nonzeros = ranges.nonzeros();
    return this;
  }

  public int cols() {
    return units.length;
  }

  public long rows() {
    return rows;
  }

  public Counts counts() {
    return new Counts(nonzeros, (int) IntStream.range(0, cols()).filter(this::isUsed).count());
  }

  /** Whether a column holds an entry. */
  public boolean isUsed(int col) {
    return units[col] > Double.MIN_NORMAL
        || allowance.ofEntry(col) > 0
        || means.reference(col) != 0;
  }

  public boolean isFinite() {
    return IntStream.range(0, cols())
        .allMatch(col -> Double.isFinite(scatter.get(col, col) + means.reference(col)));
  }

  /** Why a JVM that summed its rows ran the scalar kernel, if one did. */
  public Optional<String> whyScalar() {
    return Optional.of(whyScalar).filter(why -> !why.isEmpty());
  }

  public double unit(int col) {
    return units[col];
  }

  public Triangle scatter() {
    return scatter;
  }

  public Means means() {
    return means;
  }

  public Allowance allowance() {
    return allowance;
  }

  /** In the input's own units. */
  public Extremes extremes() {
    return extremes;
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    rows = fields.of("rows", rows);
    nonzeros = fields.of("nonzeros", nonzeros);
    centred = fields.of("has_means", centred);
    whyScalar = fields.of("why_scalar", whyScalar);
    fields.fill("units", units);
    means.serialize(fields.within("means"));
    extremes.serialize(fields.within("extremes"));
    allowance.serialize(fields.within("allowance"));
    scatter.serialize("scatter", fields);
  }
}
