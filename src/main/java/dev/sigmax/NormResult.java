package dev.sigmax;

import dev.sigmax.matrix.Centering;
import dev.sigmax.matrix.Estimate;
import dev.sigmax.matrix.Request;
import dev.sigmax.norm.Bracket;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.Recipe;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** ‖A‖₂ between its bounds, with what the run learnt of A and what it cost. */
public final class NormResult {
  private final Estimate estimate;
  private final Bracket bracket;
  private final Goal goal;
  private final Recipe recipe;
  private final List<String> notices;
  private final double totalSeconds;

  private final List<String> leftOut;
  private final Centering centering;
  private final boolean resumed;

  NormResult(Outcome outcome, Request request, double totalSeconds) {
    this.estimate = outcome.estimate();
    this.bracket = estimate.solution().bracket();
    this.goal = request.goal();
    this.recipe = request.recipe();
    this.centering = request.centering();
    this.totalSeconds = totalSeconds;
    Stream<String> kernelNotice =
        estimate
            .effort()
            .whyScalar()
            .map(why -> "The slower scalar kernel ran, because " + why)
            .stream();
    this.notices = Stream.concat(outcome.notes().notices().stream(), kernelNotice).toList();
    this.resumed = outcome.notes().wasResumed();
    this.leftOut = outcome.notes().leftOut();
  }

  /** Whether (upper − lower)/lower met the tolerance. The bounds hold either way. */
  public boolean converged() {
    return bracket.within(goal.tolerance());
  }

  /** Whether more iterations were needed. If not, and not converged, rounding was the limit. */
  public boolean hitIterationLimit() {
    return !converged() && estimate.solution().hitLimit();
  }

  /** ‖Ax‖/‖x‖ for x = {@link #vector}. */
  public double norm() {
    return bracket.norm();
  }

  /** Never above ‖A‖₂, rounding included. */
  public double lower() {
    return bracket.lower();
  }

  /** Never below ‖A‖₂, but with the {@link #failureProbability}. */
  public double upper() {
    return bracket.upper();
  }

  /** Whether the upper bound is proved, and not probabilistic. */
  public boolean proved() {
    return bracket.proved();
  }

  /** 0 for a proved bound. */
  public double failureProbability() {
    return proved() ? 0 : goal.failureProbability();
  }

  /**
   * The right singular vector found, of unit length and with its largest entry positive. For a
   * {@link #complex} matrix it has each entry's real and imaginary part in turn.
   */
  public double[] vector() {
    return estimate.solution().vector().clone();
  }

  public long rows() {
    return estimate.facts().rows();
  }

  public int cols() {
    return estimate.facts().cols();
  }

  /** A name for each column, or none: from a header or a schema, or the ids of triplets. */
  public List<String> columnNames() {
    return Collections.unmodifiableList(estimate.description().columnNames());
  }

  /** The columns that were left out unasked, by name or else by position from 1. */
  public List<String> leftOutColumns() {
    return leftOut;
  }

  /** Whether the input's entries are complex. */
  public boolean complex() {
    return estimate.description().complex();
  }

  /** "none", "center" or "standardize". */
  public String centering() {
    return centering.name().toLowerCase(Locale.ROOT);
  }

  /** Before any centring; −1 for an operator. */
  public long nonzeros() {
    return estimate.facts().nonzeros();
  }

  /**
   * ‖A‖_F, after any centring; infinite if it exceeds the largest double, and NaN for an operator.
   */
  public double frobenius() {
    return estimate.facts().frobenius();
  }

  /** ‖A‖_F²/norm²; 0 where the norm is. */
  public double stableRank() {
    return estimate.facts().stableRank(norm());
  }

  /** The optimiser that ran, by its name on the command line. */
  public String method() {
    return recipe.method();
  }

  /** The line search that ran; "none" for Lanczos. */
  public String lineSearch() {
    return recipe.lineSearch();
  }

  /** The route that ran; never {@link Route#AUTO}. */
  public Route route() {
    return Route.valueOf(estimate.effort().route().toUpperCase(Locale.ROOT));
  }

  /** Why that route, in a few words for a person. */
  public String routeReason() {
    return estimate.effort().routeReason();
  }

  /** "vector" or "scalar", as used where the blocks are. */
  public String kernel() {
    return estimate.effort().whyScalar().isPresent() ? "scalar" : "vector";
  }

  public double tolerance() {
    return goal.tolerance();
  }

  public long seed() {
    return goal.seed();
  }

  public int partitions() {
    return estimate.effort().partitions();
  }

  public int iterations() {
    return estimate.solution().iterations();
  }

  /** How often the optimiser started again to make sure that it was not on a saddle. */
  public int restarts() {
    return estimate.solution().restarts();
  }

  /** The sweeps over the data by Spark jobs. */
  public int passes() {
    return estimate.effort().passes();
  }

  /** Whether work was taken from a checkpoint. {@link #passes} counts only what was done anew. */
  public boolean resumed() {
    return resumed;
  }

  /** The first pass: reading, and forming AᵀA where the route does. */
  public double readSeconds() {
    return estimate.effort().readSeconds();
  }

  public double solveSeconds() {
    return estimate.effort().solveSeconds();
  }

  /** From listing the files to the answer. */
  public double totalSeconds() {
    return totalSeconds;
  }

  /** What the user should know about this run, as sentences. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return norm() + " in [" + lower() + ", " + upper() + "]";
  }
}
