package dev.sigmax.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NearestTest {
  private static final List<String> NAMES =
      List.of("table", "tol", "k", "max_iterations", "center", "seed", "sql");

  @ParameterizedTest
  @CsvSource({
    "tabel, table",
    "tolerance, tol",
    "maxIterations, max_iterations",
    "max_iter, max_iterations",
    "centre, center",
    "SEED, seed"
  })
  void aSlipIsCorrected(String typed, String meant) {
    assertThat(Nearest.suggest(typed, NAMES)).isEqualTo(" Did you mean \"" + meant + "\"?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"explain", "x", "kernel", "verbose", "json", ""})
  void anotherWordGetsNoSuggestion(String typed) {
    assertThat(Nearest.suggest(typed, NAMES)).isEmpty();
  }

  @Test
  void aMisspeltMethodNeedsNoneOfSparksLibraries() throws Exception {
    URL[] own = {Nearest.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader alone = new URLClassLoader(own, ClassLoader.getPlatformClassLoader())) {
      Object advice =
          alone
              .loadClass(Nearest.class.getName())
              .getMethod("suggest", String.class, Collection.class)
              .invoke(null, "lanczoz", List.of("lanczos"));

      assertThat(advice).asString().contains("lanczos");
    }
  }
}
