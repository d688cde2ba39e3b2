package dev.sigmax.bounds;

import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.OptionalDouble;

/** Gathers the evidence about λ_max = ‖A‖₂², and turns it into a bracket on ‖A‖₂. */
public final class Bounds {
  /** Cholesky's allowance at 13,000 columns. A wider proof has not closed in on the norm. */
  private static final double WIDEST_ROUNDING = 1e-8;

  private final GramOperator operator;
  private final Probe probe;
  private final double tolerance;
  private double proved;
  private double probable = Double.POSITIVE_INFINITY;

  /** The values of t at which tI − M has been factorised, or has failed to be. */
  private double confirmedAt = Double.POSITIVE_INFINITY;

  private double refutedAt;

  public Bounds(GramOperator operator, Probe probe, double tolerance) {
    this.operator = operator;
    this.probe = probe;
    this.tolerance = tolerance;
    this.proved = operator.ceiling();
  }

  /** The bracket around a computed Rayleigh quotient ρ. */
  public Bracket around(double rho) {
    // Either λ_max > ρ, or the error of ρ is at most what it is for λ_max = ρ.
    double low = Math.max(0, rho - operator.rounding().at(rho));
    // An earlier bound of the probe holds as well as the latest, unless ρ has shown it to be false.
    double latest = probe.probableBound(low);
    probable = probable < low ? latest : Math.min(probable, latest);
    proved = Math.min(proved, probe.provedBound());
    Bracket certain = Bracket.ofSquares(low, rho, proved, true);
    if (certain.within(tolerance) || probable >= proved || probable < low) {
      return certain;
    }
    // Short of the tolerance, the only proof that is given up is the ceiling.
    Bracket likely = Bracket.ofSquares(low, rho, probable, false);
    boolean beatsCeiling = proved >= operator.ceiling() && probe.isClearOfCeiling(probable);
    return likely.within(tolerance) || beatsCeiling ? likely : certain;
  }

  /**
   * The same for a run that can get no further. It keeps a proof that only rounding widens, and no
   * other at the price of a wider bracket.
   */
  public Bracket narrowest(double rho) {
    Bracket usual = around(rho);
    double low = Math.max(0, rho - operator.rounding().at(rho));
    return usual.within(Math.max(tolerance, WIDEST_ROUNDING))
            || probable >= proved
            || probable < low
        ? usual
        : Bracket.ofSquares(low, rho, probable, false);
  }

  /**
   * Where Cholesky's allowance is too wide for the tolerance, it can still bound the second
   * eigenvalue by some μ < ρ. Then λ_max ≤ ρ + ‖Mx − ρx‖²/(ρ − μ) (Kato and Temple).
   */
  public void proveByGap(double[] x, double rho, double residual) {
    FormedGram gram = operator.gram().orElse(null);
    double error = operator.rounding().at(proved);
    if (gram == null
        || rho == 0
        || Bracket.ofSquares(Math.max(0, rho - error), rho, proved, true).within(tolerance)) {
      return;
    }
    double squared = Math.pow(1.01 * residual + 2 * error, 2);
    double gap = 2 * squared / error + 4 * (gram.provable(rho) - rho + error);
    OptionalDouble second =
        gap < rho
            ? gram.deflated(new double[] {rho}, new double[][] {x}, operator.ceiling())
                .prove(rho - gap)
            : OptionalDouble.empty();
    if (second.isPresent() && second.getAsDouble() < rho - 2 * error) {
      proved =
          Math.min(
              proved,
              (rho + error + 1.01 * squared / (rho - error - second.getAsDouble()))
                  * (1 + Rounding.gamma(4)));
    }
  }

  /** The difference between two estimates near λ that rounding alone can explain. */
  public double noise(double lambda) {
    return 2 * operator.rounding().at(lambda) + Rounding.gamma(4L * probe.steps()) * lambda;
  }

  /** Whether it is proved that λ_max is no more than rounding above ρ. It may factorise M. */
  public boolean provesTop(double rho) {
    if (proved <= rho + 2 * noise(rho)) {
      return true;
    }
    return probe.ritzValue() <= rho + noise(rho) && proveNear(rho);
  }

  /** Turns the probe's bound into a proved one, where M is at hand. */
  public void proveProbeBound() {
    proveNear(Math.min(probable, probe.probableBound(0)));
  }

  private boolean proveNear(double lambda) {
    if (operator.gram().isEmpty()) {
      return false;
    }
    FormedGram gram = operator.gram().get();
    // The margin keeps the smallest pivot clear of the factorisation's own rounding.
    double margin = gram.error() + Rounding.gamma(4L * gram.dimension() + 16) * lambda;
    double t = lambda + margin + operator.rounding().at(lambda);
    if (t >= Math.min(proved, confirmedAt)) {
      return true;
    }
    if (t <= refutedAt) {
      return false;
    }
    OptionalDouble bound = gram.prove(t);
    if (bound.isEmpty()) {
      refutedAt = t;
      return false;
    }
    confirmedAt = t;
    proved = Math.min(proved, bound.getAsDouble());
    return true;
  }

  /** Where M is not at hand. */
  public void serialize(Fields fields) throws IOException {
    proved = fields.of("proved", proved);
    probable = fields.of("probable", probable);
  }
}
