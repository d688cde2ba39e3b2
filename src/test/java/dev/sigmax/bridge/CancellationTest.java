package dev.sigmax.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.engine.Input;
import dev.sigmax.engine.LocalInputs;
import dev.sigmax.options.Options;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LocalSpark;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;

class CancellationTest {
  /** Its products run no job, and never look at the thread's interrupt. */
  private static Input operator(Runnable onProduct) {
    UnaryOperator<double[]> times =
        x -> {
          onProduct.run();
          return IntStream.range(0, x.length).mapToDouble(i -> i * x[i]).toArray();
        };
    return LocalInputs.operator(() -> 500, () -> 500, times::apply, times::apply);
  }

  @Test
  void aRunEndsBetweenItsJobsAndLeavesItsThreadUsable() {
    Input input =
        operator(() -> CompletableFuture.runAsync(() -> Cancellation.cancel("late")).join());

    assertThatThrownBy(
            () ->
                Cancellation.run(
                    Frames.session(), "late", () -> input, new NormQuestion(Options.DEFAULTS)))
        .isInstanceOf(CancellationException.class);

    assertThat(Thread.interrupted()).isFalse();
    assertThat(LocalSpark.get().getJobTags()).isEmpty();
  }

  @Test
  void aCancellationMayComeFirst() {
    Cancellation.cancel("early");

    assertThatThrownBy(
            () ->
                Cancellation.run(
                    Frames.session(),
                    "early",
                    () -> operator(Assertions::fail),
                    new NormQuestion(Options.DEFAULTS)))
        .isInstanceOf(CancellationException.class);
  }
}
