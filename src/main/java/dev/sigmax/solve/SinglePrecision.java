package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Remainder;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.SymmetricEigen;
import dev.sigmax.message.Refusal;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A proof from an M that was formed in single precision. That M gives the vectors, and a bound on
 * their complement, which needs few digits. One pass in double precision then gives the digits.
 */
public final class SinglePrecision {
  /** Less than the roughness of M leaves of a vector's residual anyway. */
  private static final double POLISHED = 1e-9;

  /** Relative to the last wanted value: a gap that is wide enough, if the error of M allows. */
  private static final double AMPLE_GAP = 1e-2;

  /** With fewer columns for each vector, the second pass costs what single precision has saved. */
  private static final int COLUMNS_FOR_A_VECTOR = 20;

  private final GramOperator operator;
  private final Spectrum spectrum;

  /** X, and what its products in double precision have beyond those with the rough M. */
  private final double[][] vectors;

  private final double[][] differences;

  private SinglePrecision(
      GramOperator operator, Spectrum spectrum, double[][] vectors, double[][] differences) {
    this.operator = operator;
    this.spectrum = spectrum;
    this.vectors = vectors;
    this.differences = differences;
  }

  private static TopSizes firstSizes(int count, int dimension) {
    TopSizes usual =
        TopSizes.of(count, 1, dimension, TopSizes.LOCAL_WIDTH, Double.POSITIVE_INFINITY);
    return usual.enclosing(2 * usual.enclosed());
  }

  public static boolean canServe(int count, int dimension) {
    return firstSizes(count, dimension).enclosed() <= dimension / COLUMNS_FOR_A_VECTOR;
  }

  /**
   * For that many values of an operator whose formed M is rough, and whose products are not.
   * Nothing for any other, or if the gap below them is too narrow for the error of that M.
   */
  public static Optional<SinglePrecision> prove(
      String name, GramOperator operator, int count, Options options) {
    if (operator.inDoublePrecision().isEmpty()) {
      return Optional.empty();
    }
    FormedGram rough = operator.gram().orElseThrow();
    int n = rough.dimension();
    GramOperator asIs =
        GramOperator.of(
            new FormedGram(rough.matrix(), 0),
            operator.ceiling(),
            operator.ceiling(),
            operator.trace());
    TopSizes sizes = firstSizes(count, n);
    Budget budget =
        new Budget(asIs, Options.DEFAULTS.with(NormOptions.MAX_ITERATIONS, n), false, step -> {});
    for (int most = n / COLUMNS_FOR_A_VECTOR; operator.ceiling() > 0 && budget.allowsSearch(); ) {
      TopSearch search = new TopSearch(asIs, sizes, 0, options, budget, List.of());
      search.find(POLISHED, () -> {});
      int fewest = fewest(search.values, sizes, rough.error());
      double next = fewest < sizes.enclosed() ? search.values[fewest] : search.next();
      double[][] vectors = Arrays.copyOf(search.ritzVectors(), fewest);
      double room = search.values[sizes.wanted() - 1] - rough.error() - next;
      Optional<Remainder> remainder =
          room > 0 ? remainder(asIs, rough, vectors, next, room) : Optional.empty();
      if (remainder.isPresent()) {
        return refine(name, operator, vectors, remainder.get(), sizes, budget.iterations)
            .filter(
                proof ->
                    proof.spectrum.values().stream()
                        .allMatch(
                            value ->
                                value.bracket().within(options.get(NormOptions.TOLERANCE) / 2)));
      }
      if (sizes.enclosed() + sizes.width() > most) {
        break;
      }
      sizes = sizes.enclosing(Math.min(2 * sizes.enclosed(), most - most % sizes.width()));
    }
    return Optional.empty();
  }

  /** The second pass takes its vectors in pairs, and needs only as many as leave a gap. */
  private static int fewest(double[] values, TopSizes sizes, double error) {
    int wanted = sizes.wanted();
    double below = values[wanted - 1] - Math.max(1.5 * error, AMPLE_GAP * values[wanted - 1]);
    int count = wanted + 2 - wanted % 2;
    while (count < sizes.enclosed() && values[count] > below) {
      count += 2;
    }
    return Math.min(count, sizes.enclosed());
  }

  private static Optional<Remainder> remainder(
      GramOperator asIs, FormedGram rough, double[][] vectors, double next, double room) {
    RitzPairs pairs = new RitzPairs(asIs, vectors, asIs.times(vectors));
    return Stream.of(Math.min(room / 3, next / 200 + rough.error() / 10), 0.9 * room)
        .flatMap(above -> pairs.byCholesky(rough, next + above).stream())
        .findFirst()
        // The rounding of the rotation that follows moves the complement, by far less than this.
        .map(some -> new Remainder(some.bound() + rough.error() / 1000, 0, true));
  }

  /**
   * The second pass. Nothing unless rounding, and not the roughness of the vectors, limits each
   * value's bounds.
   */
  private static Optional<SinglePrecision> refine(
      String name,
      GramOperator operator,
      double[][] vectors,
      Remainder remainder,
      TopSizes sizes,
      int iterations) {
    FormedGram rough = operator.gram().orElseThrow();
    double[][] products = operator.times(vectors);
    double[][] differences = rough.times(vectors);
    Arrays.setAll(differences, i -> Vectors.combine(1, products[i], -1, differences[i]));
    // The proof joins two passes, so they must agree. The margin covers the rounding of doubles.
    if (!Stream.of(differences).allMatch(apart -> Vectors.norm(apart) <= 1.005 * rough.error())) {
      throw new Refusal(
          name,
          "the rows changed between two passes.",
          "Make each reading give the same rows, as by storing them first.");
    }
    double[][] projected = Basis.dots(vectors, products);
    SymmetricEigen ritz = SymmetricEigen.of(vectors.length, (row, col) -> projected[col][row]);
    RitzPairs pairs = RitzPairs.rotated(operator, vectors, products, ritz.vectors());
    Effort effort = new Effort(Method.lanczos(), iterations, 0, false, true);
    return pairs.enclosure(remainder).suffices(sizes.wanted(), 0, 0)
        ? Optional.of(
            new SinglePrecision(
                operator, Spectrum.of(pairs, remainder, sizes, effort), vectors, differences))
        : Optional.empty();
  }

  public Spectrum spectrum() {
    return spectrum;
  }

  /**
   * The rough M, corrected by the second pass: it is M + PEP, where E is its error and P takes away
   * the parts along X. So near the top vector its quotient is M's own, to all digits. Its
   * allowances only steer a method; {@link #around} gives the bounds.
   */
  public GramOperator corrected() {
    FormedGram rough = operator.gram().orElseThrow();
    Bracket top = spectrum.values().get(0).bracket();
    double ceiling = top.upper() * top.upper();
    Rounding rounding = new Rounding(ceiling - top.lower() * top.lower(), 0);
    return GramOperator.of(rough, ceiling, ceiling, operator.trace())
        .derived(this::correctedTimes, rounding, ceiling, Trace.UNKNOWN)
        .with(operator.gram(), Optional.empty());
  }

  private double[][] correctedTimes(double[]... some) {
    double[][] rest = Stream.of(some).map(double[]::clone).toArray(double[][]::new);
    double[][] parts = Basis.projectOut(vectors, rest);
    double[][] products = operator.gram().orElseThrow().times(some);
    Vectors.addEach(products, Basis.combinations(differences, parts));
    return Vectors.addEach(products, Basis.combinations(vectors, Basis.dots(differences, rest)));
  }

  /** The proved bracket around a norm that a method has reached on the corrected M. */
  public Bracket around(double norm) {
    Bracket top = spectrum.values().get(0).bracket();
    double reached = Math.min(norm, top.norm());
    return new Bracket(
        Math.min(top.lower(), top.lower() * (reached / top.norm())), reached, top.upper(), true);
  }
}
