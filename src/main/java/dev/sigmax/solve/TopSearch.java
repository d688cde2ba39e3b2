package dev.sigmax.solve;

import dev.sigmax.bounds.Enclosure;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Steps a {@link KrylovBasis} until its Ritz vectors promise bounds that meet the tolerance. */
final class TopSearch {
  /** Relative to the largest value: a residual that leaves nothing to polish. */
  static final double FULL_PRECISION = 1e-14;

  /** For each cube of the basis's size. */
  private static final double RITZ_SECONDS = 1e-8;

  /** A formed M is solved whole, once the search stalls, if that takes no longer than this. */
  private static final double WHOLE_SECONDS = 2;

  /** Below this share of the Ritz values' spread, a gap takes hundreds of steps to tell. */
  private static final double NARROW_GAP = 1e-4;

  /** A search has stalled once it has made this many times the products that fill its basis. */
  private static final int MOST_FILLINGS = 16;

  /** Ritz vectors, and the next Ritz value, which estimates M in their complement from below. */
  record Found(double[][] vectors, double[] values, double next) {}

  private final Problem problem;
  private final double bytes;
  private final long seed;
  private final long key;
  private final double tolerance;
  private final Budget budget;
  private KrylovBasis basis;

  /** They grow if the search stalls. */
  TopSizes sizes;

  /** How often a probe has sent the search on. */
  int setbacks;

  /** The highest value that a probe has found in a complement. */
  private double seen;

  /** The iteration before which the search may not end. */
  private int earliest;

  /** If it stalls, its basis may grow to that many bytes. */
  TopSearch(Problem problem, TopSizes sizes, double bytes, Options options, Budget budget) {
    int n = problem.operator().dimension();
    this.problem = problem;
    this.sizes = sizes;
    this.tolerance = options.get(NormOptions.TOLERANCE);
    this.budget = budget;
    this.bytes = bytes;
    this.seed = options.get(NormOptions.SEED);
    this.key = Vectors.hash(0, new double[] {sizes.width(), sizes.enclosed(), sizes.capacity()});
    this.basis = newBasis(sizes.solvesWhole(n));
  }

  private KrylovBasis newBasis(boolean whole) {
    KrylovBasis fresh =
        new KrylovBasis(problem.operator().dimension(), sizes.width(), sizes.copies() == 2, seed);
    problem.gram().filter(gram -> whole).ifPresent(gram -> fresh.spanAll(gram.matrix()));
    return fresh;
  }

  /** Returns false, perhaps after changing the state, unless it could go on from a waypoint. */
  boolean restore() {
    boolean restored =
        problem
            .waypoints()
            .filter(all -> all.restore(key, budget.searchLimit(), this::transfer))
            .isPresent();
    // The vectors that were kept show how often the sizes had been doubled.
    while (restored && sizes.kept() < basis.known()) {
      sizes = sizes.doubled(problem.operator().dimension(), Double.POSITIVE_INFINITY).orElseThrow();
    }
    return restored;
  }

  private void transfer(Transfer stored) throws IOException {
    budget.iterations = stored.of(budget.iterations);
    setbacks = stored.of(setbacks);
    seen = stored.of(seen);
    earliest = stored.of(earliest);
    basis.transfer(stored);
  }

  /** Where it is cheap, it goes on beyond the tolerance to that residual. */
  Found find(double polished) {
    int polishedBy = Integer.MAX_VALUE;
    while (true) {
      stepToNextLook();
      SymmetricEigen ritz = basis.ritz();
      double[][] residuals = basis.residuals(ritz, sizes.enclosed());
      double worst =
          Stream.of(residuals).limit(sizes.wanted()).mapToDouble(Vectors::norm).max().orElseThrow();
      budget.note(ritz.values()[0], worst);
      boolean met = budget.iterations >= earliest && isPromising(ritz, residuals);
      if (met && polishedBy == Integer.MAX_VALUE) {
        polishedBy = budget.iterations + polish();
      }
      boolean settled = budget.iterations >= polishedBy || worst <= polished * ritz.values()[0];
      if ((met && settled) || spansAll() || !budget.allowsSearch()) {
        double next = next(ritz);
        return new Found(basis.restart(ritz, sizes.enclosed()), ritz.values(), next);
      }
      if (isFull() && (met || !hasStalled(ritz.values()) || !grow())) {
        basis.restart(ritz, sizes.kept());
        problem.waypoints().ifPresent(all -> all.save(key, budget.iterations, this::transfer));
      }
    }
  }

  /**
   * In a cluster that is wider than the enclosed vectors, each restart drops vectors that the next
   * steps bring back, and the residuals never fall.
   */
  private boolean hasStalled(double[] values) {
    double last = values[sizes.wanted() - 1];
    return last - values[sizes.enclosed()] < NARROW_GAP * (last - values[values.length - 1])
        || (long) budget.iterations * sizes.width() >= (long) MOST_FILLINGS * sizes.capacity();
  }

  /** Returns whether there is room for more vectors now. */
  private boolean grow() {
    int n = problem.operator().dimension();
    if (problem.gram().isPresent()
        && RITZ_SECONDS * Math.pow(n, 3) <= WHOLE_SECONDS
        && TopSizes.eigenBytes(n) <= bytes) {
      basis = newBasis(true);
      return true;
    }
    Optional<TopSizes> more = sizes.doubled(n, bytes);
    sizes = more.orElse(sizes);
    return more.isPresent();
  }

  private int polish() {
    return problem.remote()
        ? 0
        : Polish.iterations(problem, budget.iterations * sizes.width()) / sizes.width();
  }

  private boolean spansAll() {
    return basis.known() == problem.operator().dimension();
  }

  private boolean isFull() {
    return basis.known() >= sizes.capacity();
  }

  /** The Ritz values are found once the products since the last time have cost as much. */
  private void stepToNextLook() {
    double seconds = 0;
    while (!spansAll()) {
      boolean due = isFull() || seconds > RITZ_SECONDS * Math.pow(basis.known(), 3);
      if (budget.allowsSearch()
          ? due && basis.known() > sizes.enclosed()
          : basis.known() >= sizes.enclosed()) {
        return;
      }
      basis.step(problem.operator(), sizes.width());
      budget.count(Step.Kind.DESCENT);
      seconds += problem.productSeconds() * (problem.remote() ? 1 : sizes.width() / 2.0);
    }
  }

  private double next(SymmetricEigen ritz) {
    double[] values = ritz.values();
    double own = values[Math.min(sizes.enclosed(), values.length - 1)];
    return Math.max(0, Math.max(own, Math.min(seen, values[sizes.wanted() - 1])));
  }

  private boolean isPromising(SymmetricEigen ritz, double[][] residuals) {
    double[] values = Arrays.copyOf(ritz.values(), sizes.enclosed());
    Accuracy accuracy = Accuracy.of(problem, tolerance, values.length, values[0]);
    double last = values[sizes.wanted() - 1];
    double mu = accuracy.between(next(ritz), last, 0.5);
    // A failed try shows that the gap is narrower than it seems.
    double doubt = Math.scalb(1.0, Math.min(4, setbacks));
    double[][] doubted =
        Stream.of(residuals).map(r -> Vectors.times(doubt, r)).toArray(double[][]::new);
    double[] excess = Enclosure.excess(values, Basis.dots(doubted, doubted), mu);
    return IntStream.range(0, sizes.wanted()).allMatch(j -> excess[j] <= accuracy.room(values[j]));
  }

  /**
   * Learns that a probe has reached a value in the complement, in that many steps. One that would
   * belong among the vectors is a copy that the frontier was too narrow to show.
   */
  void goOn(Found found, double value, int steps) {
    setbacks++;
    seen = Math.max(seen, value);
    double[] values = found.values();
    if (value > (values[sizes.wanted() - 1] + values[sizes.enclosed() - 1]) / 2) {
      basis.widen(basis.frontier() < sizes.enclosed() ? sizes.width() : 0);
    }
    earliest = budget.iterations + Math.max(2, steps) * basis.frontier() / sizes.width();
  }
}
