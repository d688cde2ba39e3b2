package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Enclosure;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.SymmetricEigen;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Costs;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Block Lanczos with thick restarts, until its Ritz vectors promise bounds that meet the tolerance.
 * A value shows at most as often as the residual block is wide.
 */
final class TopSearch {
  /** Relative to the largest value: a residual that leaves nothing to polish. */
  static final double FULL_PRECISION = 1e-14;

  /** A formed M is solved whole, once the search stalls, if that takes no longer than this. */
  private static final double WHOLE_SECONDS = 2;

  private final GramOperator operator;
  private final double bytes;
  private final Options options;
  private final Budget budget;
  private Factorization factorization;

  /** They grow if the search stalls. */
  TopSizes sizes;

  /** If that chooses how many values are wanted. */
  Optional<Share> share = Optional.empty();

  /** See {@link Offset}. */
  double origin;

  /** How often a probe has sent the search on. */
  int setbacks;

  /** The Ritz values, once it has found its vectors; until then, none. */
  double[] values = {};

  /** The highest value that a probe has found in a complement. */
  private double seen;

  /** The iteration before which the search may not end. */
  private int earliest;

  /** Of the products since the Ritz values were last found. */
  private double seconds;

  /** Of those: the largest, and the largest residual of the wanted ones over it. */
  private double largest;

  private double residual = 1;

  /**
   * If it stalls, its basis may grow to that many bytes. The start is some Ritz vectors, or none.
   */
  TopSearch(
      GramOperator operator,
      TopSizes sizes,
      double bytes,
      Options options,
      Budget budget,
      List<double[]> start) {
    this.operator = operator;
    this.sizes = sizes;
    this.options = options;
    this.budget = budget;
    this.bytes = bytes;
    this.factorization = isSolvedWhole() ? whole() : start().from(start, sizes.width());
  }

  private SearchStart start() {
    return new SearchStart(options, operator.dimension(), sizes.copies());
  }

  /** Before its first step. */
  void take(Offset offset) {
    origin = offset.origin();
    List<double[]> known = offset.atCeiling().apply(sizes.enclosed());
    if (!known.isEmpty() && !isSolvedWhole()) {
      factorization = start().knowing(operator.ceiling(), known, sizes.width());
    }
  }

  private Factorization whole() {
    return start().whole(operator.gram().orElseThrow());
  }

  /** Where it is cheap, it goes on beyond the tolerance to that residual. */
  void find(double polished, Runnable saving) {
    int polishedBy = Integer.MAX_VALUE;
    while (values.length == 0) {
      stepToNextLook(saving);
      SymmetricEigen ritz = ritz();
      if (isResizing(ritz.values())) {
        continue;
      }
      double[][] residuals = factorization.residuals(ritz, sizes.enclosed());
      double worst =
          Stream.of(residuals).limit(sizes.wanted()).mapToDouble(Vectors::norm).max().orElseThrow();
      largest = Math.min(operator.ceiling(), Math.max(0, ritz.values()[0]));
      residual = largest == 0 ? 0 : worst / largest;
      boolean met = budget.iterations >= earliest && isPromising(ritz, residuals);
      if (met && polishedBy == Integer.MAX_VALUE) {
        polishedBy = budget.iterations + polishing();
      }
      boolean settled = budget.iterations >= polishedBy || worst <= polished * ritz.values()[0];
      if ((met && settled) || spansAll() || !budget.allowsSearch()) {
        values = ritz.values();
        factorization.shrink(ritz, sizes.enclosed());
      } else if (mustRestart(ritz.values(), met)) {
        factorization.shrink(ritz, sizes.kept());
      }
    }
  }

  /** A basis that is full, and has stalled, grows instead if it can. */
  private boolean mustRestart(double[] ritz, boolean met) {
    return isFull() && (met || !sizes.haveStalled(ritz, budget.iterations) || !grow());
  }

  /** The basis stays as it is, so no product is made twice. */
  private boolean isResizing(double[] ritz) {
    if (share.isEmpty() || !budget.allowsSearch()) {
      return false;
    }
    TopSizes before = sizes;
    sizes = share.orElseThrow().sizes(before, ritz, operator.dimension(), bytes);
    boolean goesOn = !sizes.equals(before) || !(spansAll() || share.orElseThrow().isReached(ritz));
    if (goesOn && !spansAll() && isSolvedWhole()) {
      factorization = whole();
    }
    return goesOn;
  }

  private boolean isSolvedWhole() {
    return operator.gram().isPresent() && sizes.solvesWhole(operator.dimension());
  }

  /** With the vectors that a restart would keep, if one may follow. */
  private SymmetricEigen ritz() {
    return factorization.ritz(isFull() && !spansAll() ? sizes.kept() : sizes.enclosed());
  }

  /** Once it has found them. */
  double[][] ritzVectors() {
    return factorization.basis().range(0, sizes.enclosed());
  }

  /** The next Ritz value, which estimates M in their complement from below. */
  double next() {
    return next(values);
  }

  private double next(double[] all) {
    double own = all[Math.min(sizes.enclosed(), all.length - 1)];
    return Math.max(0, Math.max(own, Math.min(seen, all[sizes.wanted() - 1])));
  }

  /** Returns whether there is room for more vectors now. */
  private boolean grow() {
    int n = operator.dimension();
    if (operator.gram().isPresent()
        && Costs.eigenproblem(n) <= WHOLE_SECONDS
        && TopSizes.eigenBytes(n) <= bytes) {
      factorization = whole();
      return true;
    }
    Optional<TopSizes> more = sizes.doubled(n, bytes);
    sizes = more.orElse(sizes);
    return more.isPresent();
  }

  private int polishing() {
    return operator.isRemote()
        ? 0
        : Budget.polishing(operator, budget.iterations * sizes.width()) / sizes.width();
  }

  private boolean spansAll() {
    return factorization.size() == operator.dimension();
  }

  private boolean isFull() {
    return factorization.size() >= sizes.capacity();
  }

  /** The Ritz values are found once the products since the last time have cost as much. */
  private void stepToNextLook(Runnable saving) {
    while (!spansAll()) {
      int known = factorization.size();
      boolean due = isFull() || seconds > Costs.eigenproblem(known);
      if (budget.allowsSearch() ? due && known > sizes.enclosed() : known >= sizes.enclosed()) {
        break;
      }
      double[][] block = factorization.residualBlock();
      factorization.expand(
          operator.times(Arrays.copyOf(block, Math.min(block.length, sizes.width()))));
      seconds +=
          operator.productSeconds()
              * (operator.isRemote() ? Math.max(1, sizes.width() / 8.0) : sizes.width() / 2.0);
      count(Step.Kind.DESCENT, saving);
    }
    seconds = 0;
  }

  void count(Step.Kind kind, Runnable saving) {
    budget.log(
        new Step(
            ++budget.iterations,
            kind,
            Bracket.ofSquares(largest, largest, operator.ceiling(), false),
            residual),
        saving);
  }

  private boolean isPromising(SymmetricEigen ritz, double[][] residuals) {
    double[] top = Arrays.copyOf(ritz.values(), sizes.enclosed());
    Accuracy accuracy =
        Accuracy.of(operator, options.get(NormOptions.TOLERANCE), origin, top.length, top[0]);
    double mu = accuracy.between(next(ritz.values()), top[sizes.wanted() - 1], 0.5);
    // A failed try shows that the gap is narrower than it seems.
    double doubt = Math.scalb(1.0, Math.min(4, setbacks));
    double[][] doubted =
        Stream.of(residuals).map(r -> Vectors.times(doubt, r)).toArray(double[][]::new);
    double[] excess = Enclosure.excess(top, Basis.dots(doubted, doubted), mu);
    return IntStream.range(0, sizes.wanted())
        .allMatch(
            j ->
                Math.min(excess[j], origin == 0 ? excess[j] : operator.ceiling() - top[j])
                    <= accuracy.room(top[j]));
  }

  /**
   * Learns that a probe has reached a value in the complement, in that many steps. One that would
   * belong among the vectors is a copy that the residual block was too narrow to show.
   */
  void goOn(double value, int steps) {
    setbacks++;
    seen = Math.max(seen, value);
    int width = factorization.residualBlock().length;
    if (value > (values[sizes.wanted() - 1] + values[sizes.enclosed() - 1]) / 2
        && width < sizes.enclosed()) {
      width += sizes.width();
    }
    factorization.widenTo(Math.max(width, sizes.width()));
    earliest = budget.iterations + Math.max(2, steps) * width / sizes.width();
    values = new double[0];
  }

  void serialize(Fields fields) throws IOException {
    sizes = sizes.serialize(fields, share.isPresent());
    setbacks = fields.of("setbacks", setbacks);
    values = fields.of("ritz_values", values);
    seen = fields.of("seen_in_complement", seen);
    earliest = fields.of("earliest_end", earliest);
    seconds = fields.of("seconds_since_look", seconds);
    largest = fields.of("largest", largest);
    residual = fields.of("residual", residual);
    factorization.serialize(fields.within("factorization"));
  }
}
