package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.FormedGram;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Remainder;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A proof from an M that was formed in single precision. That M gives the vectors, and a bound on
 * their complement, which needs few digits. One pass in double precision then gives the digits.
 */
public final class SinglePrecision implements StandIn {
  /** Less than the roughness of M leaves of a vector's residual anyway. */
  private static final double POLISHED = 1e-9;

  /** Relative to the last wanted value: a gap that is wide enough, if the error of M allows. */
  private static final double AMPLE_GAP = 1e-2;

  /** With fewer columns for each vector, the second pass costs what single precision has saved. */
  private static final int COLUMNS_FOR_A_VECTOR = 20;

  private final RitzPairs pairs;
  private final Spectrum spectrum;

  private SinglePrecision(RitzPairs pairs, Spectrum spectrum) {
    this.pairs = pairs;
    this.spectrum = spectrum;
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
   * For a problem whose formed M is rough, and whose operator is not. Nothing if the gap below the
   * wanted values is too narrow for the error of that M.
   */
  public static Optional<SinglePrecision> prove(String name, Problem problem, Options options) {
    FormedGram rough = problem.gram().orElseThrow();
    FormedGram asIs = new FormedGram(rough.matrix(), 0);
    int n = rough.dimension();
    Problem local =
        new Problem(
            asIs,
            Rounding.ofFormed(asIs, problem.ceiling()),
            problem.ceiling(),
            Optional.of(asIs),
            false,
            problem.productSeconds());
    TopSizes sizes = firstSizes(NormOptions.count(options), n);
    Budget budget =
        new Budget(local, Options.DEFAULTS.with(NormOptions.MAX_ITERATIONS, n), step -> {});
    for (int most = n / COLUMNS_FOR_A_VECTOR; problem.ceiling() > 0 && budget.allowsSearch(); ) {
      TopSearch.Found found =
          fewest(
              new TopSearch(local, sizes, 0, options, budget).find(POLISHED),
              sizes.wanted(),
              rough.error());
      double room = found.values()[sizes.wanted() - 1] - rough.error() - found.next();
      Optional<Remainder> remainder =
          room > 0 ? remainder(local, rough, found, room) : Optional.empty();
      if (remainder.isPresent()) {
        double[][] products = problem.operator().times(found.vectors());
        requireSameMatrix(name, rough, found.vectors(), products);
        return refine(problem, found.vectors(), products, remainder.get(), sizes, budget.iterations)
            .filter(proof -> proof.meets(options.get(NormOptions.TOLERANCE)));
      }
      if (sizes.enclosed() + sizes.width() > most) {
        break;
      }
      sizes = sizes.enclosing(Math.min(2 * sizes.enclosed(), most - most % sizes.width()));
    }
    return Optional.empty();
  }

  /** The second pass takes its vectors in pairs, and needs only as many as leave a gap. */
  private static TopSearch.Found fewest(TopSearch.Found all, int wanted, double error) {
    double[] values = all.values();
    double below = values[wanted - 1] - Math.max(1.5 * error, AMPLE_GAP * values[wanted - 1]);
    int count = wanted + 2 - wanted % 2;
    while (count < all.vectors().length && values[count] > below) {
      count += 2;
    }
    return count < all.vectors().length
        ? new TopSearch.Found(Arrays.copyOf(all.vectors(), count), values, values[count])
        : all;
  }

  private static Optional<Remainder> remainder(
      Problem local, FormedGram rough, TopSearch.Found found, double room) {
    RitzPairs pairs =
        new RitzPairs(local, found.vectors(), local.operator().times(found.vectors()));
    return Stream.of(Math.min(room / 3, found.next() / 200 + rough.error() / 10), 0.9 * room)
        .flatMap(above -> pairs.byCholesky(rough, found.next() + above).stream())
        .findFirst()
        // The rounding of the rotation that follows moves the complement, by far less than this.
        .map(some -> new Remainder(some.bound() + rough.error() / 1000, 0, true));
  }

  /** The proof joins two passes, so they must agree within the error of the first. */
  private static void requireSameMatrix(
      String name, FormedGram rough, double[][] vectors, double[][] products) {
    double[][] expected = rough.times(vectors);
    for (int i = 0; i < vectors.length; i++) {
      double squares = 0;
      for (int k = 0; k < products[i].length; k++) {
        double apart = (products[i][k] - expected[i][k]) / rough.error();
        squares += apart * apart;
      }
      // The margin covers the rounding of both products, which is that of doubles.
      if (!(squares <= 1.01)) {
        throw new Refusal(
            name,
            "the rows changed between two passes.",
            "Make each reading give the same rows, as by storing them first.");
      }
    }
  }

  /** Nothing unless rounding, and not the roughness of the vectors, limits each value's bounds. */
  private static Optional<SinglePrecision> refine(
      Problem problem,
      double[][] vectors,
      double[][] products,
      Remainder remainder,
      TopSizes sizes,
      int iterations) {
    double[][] projected = Basis.dots(vectors, products);
    SymmetricEigen ritz = SymmetricEigen.of(vectors.length, (row, col) -> projected[col][row]);
    RitzPairs pairs = RitzPairs.rotated(problem, vectors, products, ritz.vectors());
    Spectrum.Effort effort = new Spectrum.Effort(iterations, 0, false, true);
    return pairs.enclosure(remainder).suffices(sizes.wanted(), 0)
        ? Optional.of(new SinglePrecision(pairs, Spectrum.of(pairs, remainder, sizes, effort)))
        : Optional.empty();
  }

  private boolean meets(double tolerance) {
    return spectrum.values().stream().allMatch(value -> value.bracket().within(tolerance / 2));
  }

  /** M in the span of the vectors, for the optimiser. */
  public Problem projected() {
    Triangle diagonal = new Triangle(pairs.count());
    for (int i = 0; i < pairs.count(); i++) {
      double[] axis = new double[pairs.count()];
      axis[i] = 1;
      diagonal.addOuter(pairs.value(i), axis);
    }
    FormedGram gram = new FormedGram(diagonal, 0);
    double ceiling = 2 * pairs.value(0);
    return new Problem(
        gram, Rounding.ofFormed(gram, ceiling), ceiling, Optional.of(gram), false, 0);
  }

  private double[][] vectors() {
    return IntStream.range(0, pairs.count()).mapToObj(pairs::vector).toArray(double[][]::new);
  }

  @Override
  public double @Nullable [] start(double[] x) {
    double[] parts = Basis.dots(vectors(), new double[][] {Vectors.unit(x)})[0];
    return Vectors.maxAbs(parts) == 0 ? null : parts;
  }

  @Override
  public Bracket interim(Bracket own) {
    Bracket top = spectrum.values().get(0).bracket();
    double reached = Math.min(own.norm(), top.norm());
    return new Bracket(
        Math.min(top.lower(), top.lower() * (reached / top.norm())), reached, top.upper(), true);
  }

  @Override
  public Solution solution(Solution solved) {
    double[] x = Basis.combinations(vectors(), new double[][] {solved.vector()})[0];
    return solved.with(interim(solved.bracket()), Vectors.unit(x));
  }

  @Override
  public Optional<Spectrum> knownSpectrum() {
    return Optional.of(spectrum);
  }
}
