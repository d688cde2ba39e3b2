package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.bounds.Waypoints;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.testing.Diagonal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PausesTest {
  /** Keeps every waypoint, and restores a chosen one. */
  private static final class Album implements Waypoints {
    private final List<byte[]> saved = new ArrayList<>();
    private byte[] chosen;

    @Override
    public void save(long key, int iterations, Transfer.State state) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      transfer(state, Transfer.to(new DataOutputStream(bytes)));
      saved.add(bytes.toByteArray());
    }

    @Override
    public boolean restore(long key, int mostIterations, Transfer.State state) {
      if (chosen != null) {
        transfer(state, Transfer.from(new DataInputStream(new ByteArrayInputStream(chosen))));
      }
      return chosen != null;
    }

    private static void transfer(Transfer.State state, Transfer stored) {
      try {
        state.transfer(stored);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static Diagonal crowded() {
    return new Diagonal(
        IntStream.range(0, 600).mapToDouble(i -> 1 + Math.cos(Math.PI * i / 600)).toArray());
  }

  private static Solution solve(
      Options options, ProbeChoice probe, Waypoints waypoints, double[] start, List<Step> steps) {
    Problem plain = crowded().problem(true, probe);
    Problem problem =
        new Problem(
            plain.operator(),
            plain.rounding(),
            plain.ceiling(),
            plain.gram(),
            true,
            0,
            probe,
            Optional.ofNullable(waypoints));
    return NormSolver.solve(problem, options, 1e9, start, steps::add);
  }

  /** From the top vector the descent has nothing to do, and the probe goes on alone. */
  @ParameterizedTest
  @CsvSource({
    "cbfgs, 0, 1e-7, false",
    "cbfgs, 1, 1e-7, false",
    "lbfgs, 3, 1e-7, false",
    "cbfgs, 3, 1e-11, false",
    "cbfgs, 3, 1e-7, true",
    "lanczos, 0, 1e-7, true"
  })
  @Tag("slow")
  void aRunEndsWithTheSameBitsFromEveryWaypoint(
      String method, int width, double tolerance, boolean fromTop) {
    Options options =
        Options.DEFAULTS.with(NormOptions.METHOD, method).with(NormOptions.TOLERANCE, tolerance);
    ProbeChoice probe = width == 1 ? ProbeChoice.allOnes(1) : ProbeChoice.random(width);
    double[] start =
        fromTop ? IntStream.range(0, 600).mapToDouble(i -> i == 0 ? 1 : 0).toArray() : null;
    Album album = new Album();
    List<Step> steps = new ArrayList<>();
    Solution whole = solve(options, probe, album, start, steps);

    assertThat(Math.sqrt(2)).isBetween(whole.bracket().lower(), whole.bracket().upper());
    assertThat(album.saved).isNotEmpty();
    for (byte[] waypoint : List.copyOf(album.saved)) {
      album.chosen = waypoint;
      List<Step> again = new ArrayList<>();
      Solution resumed = solve(options, probe, album, start, again);

      assertThat(again.equals(steps)).isTrue();
      assertThat(resumed.bracket()).isEqualTo(whole.bracket());
      assertThat(resumed.vector()).isEqualTo(whole.vector());
    }
  }

  @Test
  void legsCostFewIterations() {
    Options options = Options.DEFAULTS;
    Solution inLegs =
        solve(options, ProbeChoice.SINGLE, Waypoints.UNSAVED, null, new ArrayList<>());
    Solution inOne = solve(options, ProbeChoice.SINGLE, null, null, new ArrayList<>());

    assertThat(inLegs.bracket().within(1e-6)).isTrue();
    assertThat(inLegs.iterations()).isLessThanOrEqualTo(inOne.iterations() * 11 / 10);
  }
}
