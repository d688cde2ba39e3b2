import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.InitialHessian;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Minimum;
import dev.sigmax.optimize.Objective;
import java.util.Locale;

/**
 * Fits y = a·exp(−kt) to readings that halve at each step, so that a = 8 and k = ln 2. Run it with
 * {@code java -cp target/sigmax.jar examples/FitDecay.java}.
 */
public final class FitDecay {
  private static final double[] READINGS = {8, 4, 2, 1, 0.5};

  private FitDecay() {}

  private static double squaredError(double[] p) {
    double sum = 0;
    for (int t = 0; t < READINGS.length; t++) {
      sum += Math.pow(p[0] * Math.exp(-p[1] * t) - READINGS[t], 2);
    }
    return sum;
  }

  private static double[] gradient(double[] p) {
    double[] gradient = new double[2];
    for (int t = 0; t < READINGS.length; t++) {
      double decay = Math.exp(-p[1] * t);
      double miss = p[0] * decay - READINGS[t];
      gradient[0] += 2 * miss * decay;
      gradient[1] -= 2 * miss * p[0] * t * decay;
    }
    return gradient;
  }

  public static void main(String[] args) {
    Minimum fit =
        Minimizer.of(Direction.bfgs(InitialHessian.scaled()), LineSearch.strongWolfe(1e-4, 0.9))
            .tolerance(1e-9)
            .minimize(Objective.of(FitDecay::squaredError, FitDecay::gradient), 1, 0);
    if (!fit.converged()) {
      throw new IllegalStateException(fit.reason().explanation());
    }
    System.out.printf(Locale.ROOT, "a = %.6f, k = %.6f%n", fit.point().x()[0], fit.point().x()[1]);
  }
}
