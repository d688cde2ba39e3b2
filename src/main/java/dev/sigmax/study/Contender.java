package dev.sigmax.study;

import dev.sigmax.operator.GramOperator;
import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.InitialHessian;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.solve.Method;
import java.util.Map;
import java.util.Objects;

/** The methods of the norms study, with the reference's mean iterations and error by family. */
enum Contender {
  STEEPEST_DESCENT("steepest descent"),
  TEXTBOOK_BFGS("textbook BFGS"),
  TEXTBOOK_CAUTIOUS("textbook cautious BFGS"),
  DEFAULT("default cbfgs"),
  LANCZOS("lanczos");

  /** A reference figure. */
  record Reference(int iterations, double error) {}

  /** Steepest descent, BFGS, cautious BFGS and SciPy's BFGS: iterations and error of each. */
  private static final Map<Family, double[]> REFERENCE =
      Map.of(
          Family.A, new double[] {464, 3.4e-11, 184, 1.3e-3, 238, 9.7e-11, 170, 1.8e-3},
          Family.B, new double[] {186, 5.7e-12, 184, 1.2e-9, 149, 1.3e-10, 96, 1.0e-3},
          Family.C, new double[] {219, 2.7e-7, 211, 1.5e-2, 203, 1.9e-7, 243, 4.3e-4},
          Family.D, new double[] {87, 7.0e-11, 61, 2.1e-3, 78, 2.0e-10, 82, 7.0e-3},
          Family.E, new double[] {324, 4.9e-11, 130, 1.3e-3, 92, 1.8e-10, 148, 1.3e-3},
          Family.F, new double[] {67, 1.4e-11, 155, 1.7e-2, 105, 7.4e-6, 144, 2.5e-3});

  final String label;

  Contender(String label) {
    this.label = label;
  }

  NormRun run(GramOperator operator, double[] start) {
    return switch (this) {
      case STEEPEST_DESCENT ->
          NormRun.textbook(Method.of("sd", "exact").minimizer(), operator, start);
      case TEXTBOOK_BFGS ->
          NormRun.textbook(textbook(Direction.bfgs(InitialHessian.identity())), operator, start);
      // With a pair for every iteration, the cautious form equals its dense one.
      case TEXTBOOK_CAUTIOUS ->
          NormRun.textbook(
              textbook(Direction.textbookCautiousBfgs(1_000, InitialHessian.identity(), 1e-6, 1)),
              operator,
              start);
      case DEFAULT -> NormRun.onSphere("cbfgs", operator, start);
      case LANCZOS -> NormRun.onSphere(Method.LANCZOS, operator, start);
    };
  }

  private static Minimizer textbook(Direction direction) {
    return Minimizer.of(direction, LineSearch.wolfe(1e-4, 0.9));
  }

  /** The default and Lanczos are held against the reference's cautious BFGS. */
  Reference reference(Family family) {
    return reference(family, this == STEEPEST_DESCENT ? 0 : this == TEXTBOOK_BFGS ? 1 : 2);
  }

  static Reference scipy(Family family) {
    return reference(family, 3);
  }

  private static Reference reference(Family family, int column) {
    double[] row = Objects.requireNonNull(REFERENCE.get(family));
    return new Reference((int) row[2 * column], row[2 * column + 1]);
  }
}
