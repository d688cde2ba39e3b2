package dev.sigmax.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.solve.Answer;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Workspace;
import dev.sigmax.stats.MatrixStats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An M in single precision, and the pass in double precision that completes its proof. */
class TwoPrecisionsTest {
  private static final int N = 640;
  private static final double ERROR = 1e-5;

  private int productPasses;
  private int formedAgain;

  /** Diagonal; and if it is rough, off by a matrix of norm 1e-6 that has no zeros. */
  private static FormedGram gram(IntToDoubleFunction value, boolean rough) {
    Triangle m = new Triangle(N);
    IntStream.range(0, N).forEach(j -> m.addOuter(value.applyAsDouble(j), Vectors.axis(N, j)));
    m.addOuter(rough ? 1e-6 : 0, Vectors.unit(new Random(1).doubles(N).toArray()));
    return new FormedGram(m, rough ? ERROR : 0);
  }

  private Answer answer(Question question, IntToDoubleFunction first, IntToDoubleFunction second) {
    GramOperator exact = GramOperator.of(gram(second, false), 2, 2, Trace.withoutBound(0));
    FormedGram rough = gram(first, true);
    GramOperator operator =
        exact
            .derived(
                vectors -> {
                  productPasses++;
                  return exact.times(vectors);
                },
                exact.rounding(),
                2,
                Trace.UNKNOWN)
            .with(
                Optional.of(rough),
                Optional.of(
                    () -> {
                      formedAgain++;
                      return exact;
                    }));

    Description description = new Description("the rows", new Shape(N, N, N), List.of());
    return question.answer(
        new Matrix(
            description,
            N,
            new MatrixStats(0, Centering.NONE),
            operator,
            Optional.empty(),
            List.of()),
        Workspace.local(),
        step -> {});
  }

  private Solution norm(Options options, IntToDoubleFunction value) {
    return (Solution) answer(new NormQuestion(options), value, value);
  }

  private static double falling(int j) {
    return 1 / (1 + j / 50.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bfgs", "lbfgs", "lanczos"})
  void aGapLetsTheMethodGetAllTheDigitsAfterOneMorePass(String method) {
    Solution solution =
        norm(Options.DEFAULTS.with(NormOptions.METHOD, method), TwoPrecisionsTest::falling);

    assertThat(List.of(productPasses, formedAgain)).containsExactly(1, 0);
    assertThat(solution.effort().method().name()).isEqualTo(method.replace("auto", "cbfgs"));
    assertThat(solution.bracket().proved() && solution.bracket().within(1e-11)).isTrue();
    assertThat(1.0)
        .isBetween(solution.bracket().lower(), solution.bracket().upper())
        .isCloseTo(solution.bracket().norm(), within(1e-14));
    assertThat(Vectors.norm(Arrays.copyOfRange(solution.vector(), 1, N))).isLessThan(1e-10);
  }

  @Test
  void theMethodWorksInAllTheDimensions() {
    Solution usual = norm(Options.DEFAULTS, TwoPrecisionsTest::falling);
    Solution withoutUpdates =
        norm(
            Options.DEFAULTS.with(NormOptions.CAUTIOUS_EPSILON, 1e300), TwoPrecisionsTest::falling);
    Solution cutOff =
        norm(Options.DEFAULTS.with(NormOptions.MAX_ITERATIONS, 3), TwoPrecisionsTest::falling);

    assertThat(withoutUpdates.effort().iterations()).isGreaterThan(2 * usual.effort().iterations());
    assertThat(cutOff.bracket().norm())
        .isLessThan(0.999)
        .isCloseTo(
            Math.sqrt(
                IntStream.range(0, N)
                    .mapToDouble(j -> falling(j) * Math.pow(cutOff.vector()[j], 2))
                    .sum()),
            within(1e-6));
  }

  @Test
  void withoutAGapTheMatrixIsFormedAgain() {
    Solution solution = norm(Options.DEFAULTS, j -> j < 100 ? 1 - j * 1e-9 : 0.5);

    assertThat(List.of(productPasses, formedAgain)).containsExactly(0, 1);
    assertThat(solution.bracket().proved() && solution.bracket().within(1e-6)).isTrue();
    assertThat(1.0).isBetween(solution.bracket().lower(), solution.bracket().upper());
  }

  @Test
  void theSecondPassMayDifferByTheErrorOfTheFirstAndNoMore() {
    Question top = new TopQuestion(Options.DEFAULTS.with(NormOptions.COUNT, 1));
    IntToDoubleFunction first = j -> 1.0 / (1 + j);
    Bracket bracket =
        answer(top, first, j -> first.applyAsDouble(j) + (j == 0 ? 0.9 * ERROR : 0))
            .values()
            .get(0)
            .bracket();

    assertThat(Math.sqrt(1 + 0.9 * ERROR)).isBetween(bracket.lower(), bracket.upper());
    assertThat(formedAgain).isZero();
    assertThatThrownBy(
            () -> answer(top, first, j -> first.applyAsDouble(j) + (j == 0 ? 2 * ERROR : 0)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("changed between two passes");
  }
}
