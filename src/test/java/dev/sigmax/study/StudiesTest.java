package dev.sigmax.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.optimize.Point;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.GramSum;
import dev.sigmax.testing.Matrices;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class StudiesTest {
  private static List<Map<String, String>> rows(Findings findings) throws IOException {
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    findings.results().writeCsv(csv);
    List<String[]> lines =
        csv.toString(StandardCharsets.UTF_8)
            .lines()
            .map(line -> line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
            .toList();
    return lines.stream()
        .skip(1)
        .map(
            cells -> {
              Map<String, String> row = new HashMap<>();
              for (int i = 0; i < cells.length; i++) {
                row.put(lines.get(0)[i], cells[i].replace("\"", ""));
              }
              return row;
            })
        .toList();
  }

  private static double mean(List<Map<String, String>> rows, String column) {
    return rows.stream()
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .average()
        .orElseThrow();
  }

  @Test
  void quadraticCountsEqualTheReferenceAndTheTrustRegionAlwaysConverges() throws IOException {
    List<Map<String, String>> rows = rows(QuadraticStudy.run());

    assertThat(rows).hasSize(33).allMatch(row -> row.get("status").equals("converged"));
    assertThat(rows)
        .filteredOn(row -> !row.get("method").equals("trust-region"))
        .hasSize(24)
        .allMatch(row -> row.get("iterations").equals(row.get("reference_iterations")));
  }

  @Test
  void secondOrderMethodsNeedNoMoreIterationsThanTheReferenceAndAMissIsShown() throws IOException {
    List<Map<String, String>> rows = rows(DescentStudy.run(Optional.empty(), step -> {}));

    assertThat(rows)
        .filteredOn(row -> List.of("newton", "dfp", "bfgs").contains(row.get("method")))
        .hasSize(18)
        .allMatch(row -> row.get("status").equals("converged"))
        .allMatch(
            row ->
                Integer.parseInt(row.get("iterations"))
                    <= Integer.parseInt(row.get("reference_iterations")));
    assertThat(rows)
        .filteredOn(row -> !row.get("status").equals("converged"))
        .extracting(row -> row.get("method") + ", " + row.get("case") + ": " + row.get("status"))
        .containsExactly("sd, n = 50: iteration_limit");
  }

  @Test
  @Tag("slow")
  void onTheSmallFamiliesTheDefaultBeatsTheReference() throws IOException {
    for (Family family : List.of(Family.B, Family.C, Family.D, Family.E)) {
      List<Map<String, String>> ours =
          rows(NormsStudy.run(List.of(family), family == Family.C ? 3 : 10, step -> {})).stream()
              .filter(row -> row.get("method").equals("default cbfgs"))
              .toList();

      assertThat(mean(ours, "iterations"))
          .isLessThanOrEqualTo(0.6 * mean(ours, "reference_mean_iterations"));
      assertThat(mean(ours, "error")).isLessThan(1e-12);
    }
  }

  @Test
  void theFamiliesHaveTheirRangesDensitiesAndRanks() {
    double[][] e = new double[300][];
    Arrays.setAll(e, i -> Family.E.matrix(1, 300, 100).apply(i));
    assertThat(Arrays.stream(Matrices.flatten(e)).filter(v -> v != 0).count() / 30_000.0)
        .isCloseTo(0.3, within(0.01));
    assertThat(Arrays.stream(Matrices.flatten(e)).map(Math::abs).max().orElseThrow())
        .isBetween(49.9, 50.0);

    double[] square = Family.F.matrix(1, 500, 500).apply(7);
    assertThat(square[499]).isEqualTo(square[0]);
    assertThat(Arrays.stream(square)).allMatch(v -> v >= -2 && v <= 3);
    assertThat(Family.F.matrix(1, 3, 9).apply(2)).isEqualTo(Family.F.matrix(1, 3, 9).apply(0));
    assertThat(Family.A.matrix(1, 3, 9).apply(0)).isNotEqualTo(Family.A.matrix(2, 3, 9).apply(0));
  }

  @Test
  void theFreeQuotientsExactStepIsWhereItsSlopeVanishes() {
    Random random = new Random(1);
    FreeQuotient f =
        new FreeQuotient(
            GramSum.of(
                    List.of(Matrices.block(Matrices.random(9, 5, 1.0, random))).iterator(),
                    5,
                    Centering.NONE)
                .operator());

    for (int trial = 0; trial < 50; trial++) {
      Point from = f.at(Matrices.random(1, 5, 1.0, random)[0]);
      double[] d = Arrays.stream(from.gradient()).map(v -> -v).toArray();
      double step = f.exactStep(from, d).orElseThrow();
      double[] x = new double[5];
      Arrays.setAll(x, i -> from.x()[i] + step * d[i]);

      assertThat(Matrices.dot(f.at(x).gradient(), d)).isCloseTo(0, within(1e-10));
      assertThat(f.at(x).value()).isLessThan(from.value());
    }
  }
}
