package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.serial.Fields;
import dev.sigmax.testing.Diagonal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A solver that goes on from any state that it has saved ends with the same bits, and repeats no
 * product.
 */
class StoredStateTest {
  private static final int N = 400;

  /** Keeps every state, and restores a chosen one. */
  private static final class Album implements StateStore {
    private record Saved(byte[] bytes, List<double[]> vectors, int products) {}

    private final List<Saved> saved = new ArrayList<>();
    private Diagonal operator;
    private Saved chosen;

    @Override
    public boolean isSaving() {
      return true;
    }

    @Override
    public void save(int iterations, Fields.State state) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      List<double[]> vectors = new ArrayList<>();
      if (chosen == null) {
        assertDoesNotThrow(
            () ->
                state.serialize(
                    Fields.to(new DataOutputStream(bytes), true)
                        .numbering(x -> vectors.add(x) ? vectors.size() - 1 : -1)));
        saved.add(new Saved(bytes.toByteArray(), vectors, operator.calls()));
      }
    }

    @Override
    public <S extends Fields.State> Optional<S> restore(int mostIterations, Supplier<S> blank) {
      return Optional.ofNullable(chosen)
          .map(
              some -> {
                S state = blank.get();
                assertDoesNotThrow(
                    () ->
                        state.serialize(
                            Fields.from(
                                    new DataInputStream(new ByteArrayInputStream(some.bytes)), true)
                                .lookingUp(some.vectors::get)));
                return state;
              });
    }
  }

  private static Diagonal crowded() {
    return new Diagonal(
            IntStream.range(0, N).mapToDouble(i -> 1 + Math.cos(Math.PI * i / N)).toArray())
        .remote(true);
  }

  private static void assertResumable(
      Supplier<Diagonal> operator, BiFunction<Diagonal, StateStore, Object> solving) {
    Album album = new Album();
    album.operator = operator.get();
    Object whole = solving.apply(album.operator, album);
    assertThat(solving.apply(operator.get(), StateStore.NONE)).isEqualTo(whole);
    int count = album.saved.size();
    assertThat(count).isGreaterThanOrEqualTo(album.operator.calls());
    for (int k = 0;
        k < count;
        k += k < 3 || k >= count - 4 ? 1 : Math.min(count / 5, count - 4 - k)) {
      album.chosen = album.saved.get(k);
      Diagonal again = operator.get();
      assertThat(solving.apply(again, album).equals(whole))
          .as("from state %s of %s", k, count)
          .isTrue();
      assertThat(again.calls()).isEqualTo(album.operator.calls() - album.chosen.products);
    }
  }

  /**
   * From the top vector a descent has nothing to do, and the probe goes on alone. A width of 1
   * stands for one sign.
   */
  @ParameterizedTest
  @CsvSource({
    "cbfgs, exact, 2, 1e-4, 400, false",
    "cbfgs, exact, 1, 1e-4, 400, false",
    "cbfgs, wolfe, 4, 1e-4, 40, false",
    "lbfgs, strong-wolfe, 4, 1e-4, 400, false",
    "sr1, exact, 4, 1e-3, 400, false",
    "sd, armijo, 2, 1e-2, 400, false",
    "cbfgs, exact, 4, 1e-6, 400, true",
    "lanczos, exact, 2, 1e-5, 400, true",
    "lanczos, exact, 2, 1e-4, 12, false",
    "auto, exact, 4, 1e-7, 120, false",
    "auto, exact, 8, 1e-12, 4000, false",
    "auto, exact, 1, 1e-5, 60, false"
  })
  @Tag("slow")
  void forTheNorm(
      String method, String search, int width, double tolerance, int vectors, boolean fromTop) {
    Options options =
        Options.DEFAULTS
            .with(NormOptions.METHOD, method)
            .with(NormOptions.LINE_SEARCH, search)
            .with(NormOptions.TOLERANCE, tolerance);
    assertResumable(
        () -> crowded().oneSign(width == 1),
        (operator, store) -> {
          List<Step> steps = new ArrayList<>();
          Workspace workspace =
              new Workspace(Math.max(2, width), vectors * Vectors.bytes(N), store);
          Solution solution =
              NormSolver.solve(
                  operator.operator(),
                  options,
                  workspace,
                  Optional.of(Vectors.axis(N, 0)).filter(x -> fromTop),
                  steps::add);
          assertThat(Math.sqrt(2))
              .isBetween(solution.bracket().lower(), solution.bracket().upper());
          return List.of(steps, solution.bracket(), Arrays.toString(solution.vector()));
        });
  }

  /**
   * The copies of the top value are more than the block shows, so the probe sends the search on.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void forTheTopValues(int copies) {
    assertResumable(
        () ->
            new Diagonal(
                    IntStream.range(0, 200)
                        .mapToDouble(j -> j < copies ? 1 : 0.9 * (200 - j) / 200)
                        .toArray())
                .remote(true),
        (operator, store) -> {
          Spectrum spectrum =
              TopSolver.solve(
                  operator.operator(),
                  5,
                  Optional.empty(),
                  1,
                  Options.DEFAULTS,
                  new Workspace(2, 1e9, store),
                  step -> {});
          assertThat(1.0)
              .isBetween(
                  spectrum.values().get(copies - 1).bracket().lower(),
                  spectrum.values().get(copies - 1).bracket().upper());
          return List.of(
              spectrum.values().stream().map(Spectrum.Value::bracket).toList(),
              Arrays.deepToString(spectrum.vectors()),
              spectrum.effort().iterations());
        });
  }
}
