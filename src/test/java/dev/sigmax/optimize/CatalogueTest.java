package dev.sigmax.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import breeze.linalg.DenseVector;
import breeze.optimize.DiffFunction;
import breeze.optimize.LBFGS;
import dev.sigmax.optimize.Catalogue.Entry;
import dev.sigmax.solve.Method;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import scala.Tuple2;

class CatalogueTest {
  private static final double TOLERANCE = 1e-5;
  private static final int PAIRS = 10;

  @ParameterizedTest
  @FieldSource("dev.sigmax.optimize.Catalogue#PROBLEMS")
  @Tag("slow")
  void everyMethodSolvesItWithEverySearch(Entry problem) {
    SoftAssertions all = new SoftAssertions();
    Catalogue.methods().forEach(method -> check(all, problem, method));
    all.assertAll();
  }

  @ParameterizedTest
  @FieldSource("dev.sigmax.optimize.Catalogue#PROBLEMS")
  @Tag("slow")
  void andFromEveryKindOfInitialHessian(Entry problem) {
    SoftAssertions all = new SoftAssertions();
    for (String method : List.of("bfgs", "cbfgs", "lbfgs", "dfp", "sr1")) {
      for (InitialHessian initial :
          List.of(
              InitialHessian.identity(),
              InitialHessian.scaled(),
              InitialHessian.scaled(0.01),
              InitialHessian.finiteDifference())) {
        check(all, problem, Method.of(method, "strong-wolfe").from(initial));
      }
    }
    all.assertAll();
  }

  private static void check(SoftAssertions all, Entry problem, Method method) {
    Minimum minimum =
        method.minimizer().maxIterations(500_000).minimize(problem.objective(), problem.start());
    // DFP's H can collapse for good unless the search may lengthen a step. It must then say so.
    if (method.name().equals("dfp")
        && method.lineSearch().endsWith("armijo")
        && minimum.reason() == StopReason.ITERATION_LIMIT) {
      all.assertThat(problem.name()).isIn("chain of 2", "exponentials");
      return;
    }
    all.assertThat(minimum.reason()).as(Catalogue.name(method)).isEqualTo(StopReason.CONVERGED);
    all.assertThat(minimum.point().value())
        .as(Catalogue.name(method))
        .isCloseTo(problem.lowest(), within(1e-7));
  }

  @ParameterizedTest
  @FieldSource("dev.sigmax.optimize.Catalogue#PROBLEMS")
  void itsDerivativesMatchDifferences(Entry problem) {
    Objective f = problem.objective();
    double[] x = Arrays.stream(problem.start()).map(v -> 0.1 * v + 0.37).toArray();
    for (int i = 0; i < x.length; i++) {
      double[] above = x.clone();
      double[] below = x.clone();
      above[i] += 1e-6;
      below[i] -= 1e-6;
      assertThat(f.at(x).gradient()[i])
          .isCloseTo((f.at(above).value() - f.at(below).value()) / 2e-6, within(1e-5));
      for (int j = 0; j < x.length && f.hessian(x).isPresent(); j++) {
        assertThat(f.hessian(x).get()[i][j])
            .isCloseTo(
                (f.at(above).gradient()[j] - f.at(below).gradient()[j]) / 2e-6, within(1e-5));
      }
    }
  }

  @Test
  void lbfgsNeedsAtMostATenthMoreEvaluationsThanBreezes() throws Throwable {
    long ours = 0;
    long theirs = 0;
    for (Entry problem : Catalogue.PROBLEMS) {
      Minimum minimum =
          Minimizer.of(
                  Direction.lbfgs(PAIRS, InitialHessian.scaled()),
                  LineSearch.strongWolfe(1e-4, 0.9))
              .tolerance(TOLERANCE)
              .minimize(problem.objective(), problem.start());
      assertThat(minimum.converged()).isTrue();
      ours += minimum.evaluations();
      theirs += breezeEvaluations(problem);
    }
    System.out.println(
        "L-BFGS evaluations on the catalogue: ours " + ours + ", Breeze's " + theirs);
    assertThat((double) ours).isLessThanOrEqualTo(1.1 * theirs);
  }

  /** Until its first iterate within the tolerance. A point that it asks for twice counts once. */
  private static int breezeEvaluations(Entry problem) throws Throwable {
    List<double[]> asked = new ArrayList<>();
    DiffFunction<DenseVector<Object>> f =
        forBreeze(
            at -> {
              double[] x = ((double[]) at.data()).clone();
              if (asked.stream().noneMatch(earlier -> Arrays.equals(earlier, x))) {
                asked.add(x);
              }
              Point point = problem.objective().at(x);
              return new Tuple2<>(point.value(), vector(point.gradient()));
            });
    var states =
        new LBFGS<>(100_000, PAIRS, 0, DenseVector.space_Double())
            .iterations(f, vector(problem.start().clone()));
    while (states.hasNext()) {
      if (problem.objective().at((double[]) states.next().x().data()).gradientNorm() <= TOLERANCE) {
        return asked.size();
      }
    }
    throw new AssertionError("Breeze stopped short on " + problem);
  }

  /** Java source can't implement this Scala trait, so make the lambda by hand. */
  @SuppressWarnings("unchecked")
  private static DiffFunction<DenseVector<Object>> forBreeze(
      Function<DenseVector<Object>, Tuple2<Double, DenseVector<Object>>> calculate)
      throws Throwable {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodType shape = MethodType.methodType(Tuple2.class, Object.class);
    MethodHandle body =
        lookup.findVirtual(Function.class, "apply", MethodType.genericMethodType(1));
    MethodType maker = MethodType.methodType(DiffFunction.class, Function.class);
    return (DiffFunction<DenseVector<Object>>)
        LambdaMetafactory.metafactory(lookup, "calculate", maker, shape, body, shape)
            .getTarget()
            .invoke(calculate);
  }

  private static DenseVector<Object> vector(double[] values) {
    return new breeze.linalg.DenseVector$mcD$sp(values);
  }
}
