package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.FormedGram;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Options;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A proof from single precision joins two passes, which must have seen the same matrix. */
class TwoPassesTest {
  private static final int N = 600;

  /** Diagonal, with 1/(1 + j) below the top value. */
  private static FormedGram gram(double top, double error) {
    Triangle m = new Triangle(N);
    for (int j = 0; j < N; j++) {
      double[] axis = new double[N];
      axis[j] = 1;
      m.addOuter(j == 0 ? top : 1.0 / (1 + j), axis);
    }
    return new FormedGram(m, error);
  }

  private static Optional<SinglePrecision> prove(double topInSecondPass) {
    FormedGram second = gram(topInSecondPass, 0);
    return SinglePrecision.prove(
        "the rows",
        new Problem(second, Rounding.ofFormed(second, 2), 2, Optional.of(gram(1, 1e-5)), false, 0),
        Options.DEFAULTS);
  }

  @Test
  void theSecondPassMayDifferByTheErrorOfTheFirstAndNoMore() {
    Bracket top =
        prove(1 + 9e-6).orElseThrow().knownSpectrum().orElseThrow().values().get(0).bracket();

    assertThat(Math.sqrt(1 + 9e-6)).isBetween(top.lower(), top.upper());
    assertThatThrownBy(() -> prove(1 + 2e-5))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("changed between two passes");
  }
}
