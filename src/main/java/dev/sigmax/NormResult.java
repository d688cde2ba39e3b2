package dev.sigmax;

import dev.sigmax.engine.Result;
import dev.sigmax.message.Wording;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import java.util.Collections;
import java.util.List;

/** ‖A‖₂ between its bounds, with what the run learnt of A and what it cost. */
public final class NormResult {
  private final Result result;
  private final List<String> notices;

  NormResult(Result result, Wording wording) {
    this.result = result;
    this.notices = result.notices(wording);
  }

  /** Whether (upper − lower)/lower met the tolerance. The bounds hold either way. */
  public boolean converged() {
    return result.converged();
  }

  /** Whether more iterations were needed. If not, and not converged, rounding was the limit. */
  public boolean hitIterationLimit() {
    return result.hitIterationLimit();
  }

  /** ‖Ax‖/‖x‖ for x = {@link #vector}. */
  public double norm() {
    return result.bracket().norm();
  }

  /** Never above ‖A‖₂, rounding included. */
  public double lower() {
    return result.bracket().lower();
  }

  /** Never below ‖A‖₂, but with the {@link #failureProbability}. */
  public double upper() {
    return result.bracket().upper();
  }

  /** Whether the upper bound is proved, and not probabilistic. */
  public boolean proved() {
    return result.bracket().proved();
  }

  /** 0 for a proved bound. */
  public double failureProbability() {
    return result.failureProbability();
  }

  /**
   * The right singular vector found, of unit length and with its largest entry positive. For a
   * {@link #complex} matrix it has each entry's real and imaginary part in turn.
   */
  public double[] vector() {
    return result.vector();
  }

  public long rows() {
    return result.rows;
  }

  public int cols() {
    return result.matrix.cols();
  }

  /** A name for each column, or none: from a header or a schema, or the ids of triplets. */
  public List<String> columnNames() {
    return Collections.unmodifiableList(result.matrix.columnNames());
  }

  /** The columns that were left out unasked, by name or else by position from 1. */
  public List<String> leftOutColumns() {
    return result.notes.leftOut();
  }

  /** Whether the input's entries are complex. */
  public boolean complex() {
    return result.matrix.complex();
  }

  /** "none", "center" or "standardize". */
  public String centering() {
    return Option.spelling(result.options.centering());
  }

  /** Before any centring; −1 for an operator. */
  public long nonzeros() {
    return result.nonzeros;
  }

  /** The columns that hold an entry, before any centring; −1 for an operator. */
  public int usedCols() {
    return result.usedCols;
  }

  /**
   * ‖A‖_F, after any centring; infinite if it exceeds the largest double, and NaN for an operator.
   */
  public double frobenius() {
    return result.frobenius;
  }

  /** ‖A‖_F²/norm²; 0 where the norm is. */
  public double stableRank() {
    return result.stableRank;
  }

  /** The optimiser that ran, by its name on the command line. */
  public String method() {
    return result.method().name();
  }

  /** The line search that ran; "none" for Lanczos. */
  public String lineSearch() {
    return result.method().lineSearch();
  }

  /** The route that ran; never {@link Route#AUTO}. */
  public Route route() {
    return result.route;
  }

  /** Why that route, in a few words for a person. */
  public String routeReason() {
    return result.routeReason;
  }

  /** "vector" or "scalar", as used where the blocks are. */
  public String kernel() {
    return result.kernel();
  }

  public double tolerance() {
    return result.options.get(NormOptions.TOLERANCE);
  }

  public long seed() {
    return result.options.get(NormOptions.SEED);
  }

  /** Into how many pieces the input was cut. */
  public int partitions() {
    return result.partitions;
  }

  /** How many tasks shared those in a pass. The last bits depend on it. */
  public int tasks() {
    return result.tasks;
  }

  public int iterations() {
    return result.iterations;
  }

  /** How often the optimiser started again to make sure that it was not on a saddle. */
  public int restarts() {
    return result.restarts;
  }

  /** The sweeps over the data by Spark jobs. */
  public int passes() {
    return result.passes;
  }

  /** Whether work was taken from a checkpoint. {@link #passes} counts only what was done anew. */
  public boolean resumed() {
    return result.notes.resumed;
  }

  /** The first pass: reading, and forming AᵀA where the route does. */
  public double readSeconds() {
    return result.readSeconds;
  }

  public double solveSeconds() {
    return result.solveSeconds;
  }

  /** From listing the files to the answer. */
  public double totalSeconds() {
    return result.totalSeconds;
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
