package dev.sigmax.matrix;

import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.plan.Costs;
import dev.sigmax.stats.MatrixStats;
import java.util.Optional;

/** The operator whose products are Aᵀ(AX), from the rows themselves. */
public abstract class RowOperator implements GramOperator {
  private final MatrixStats stats;
  private final double ceiling;
  private final long chain;
  private final boolean oneSign;

  /** The chain is the most additions that a term of a product goes through. */
  protected RowOperator(MatrixStats stats, long chain, boolean oneSign) {
    this.stats = stats;
    this.ceiling = stats.ceiling();
    this.chain = chain;
    this.oneSign = oneSign;
  }

  @Override
  public int dimension() {
    return stats.shape().cols();
  }

  @Override
  public Rounding rounding() {
    return Rounding.ofStreaming(chain, ceiling);
  }

  @Override
  public double ceiling() {
    return ceiling;
  }

  @Override
  public Trace trace() {
    return stats.trace();
  }

  @Override
  public double productSeconds() {
    return Costs.product(stats.shape());
  }

  @Override
  public Optional<Rounding> oneSignRounding() {
    return Optional.of(Rounding.ofOneSign(chain)).filter(some -> oneSign);
  }
}
