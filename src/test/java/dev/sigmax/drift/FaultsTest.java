package dev.sigmax.drift;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.stats.Summary;
import dev.sigmax.testing.Days;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the automatic limits catch and let pass, against a baseline of seven days. */
class FaultsTest {

  @ParameterizedTest
  @CsvSource({"EMBEDDINGS, 0.3", "HEAVY_TAILS, 0.5", "LABORATORY, 1", "PIXELS, 0.25"})
  @Tag("slow")
  void everyFaultIsCaughtAndBlamedAndQuietDaysPass(Days.Kind kind, double share) {
    Days days = new Days(kind, share, 1);
    Summary baseline =
        Stream.generate(days::next).limit(7).map(Days::summary).reduce(Summary::plus).orElseThrow();
    Function<double[][], Measures> compare =
        rows -> new Comparison(baseline, Days.summary(rows), Optional.empty(), 1e-6).measures;
    String hit = "column " + (days.hit + 1);

    assertThat(
            Stream.generate(days::next)
                .limit(100)
                .map(compare)
                .filter(day -> day.drifted().orElseThrow()))
        .hasSizeLessThanOrEqualTo(1);
    assertThat(compare.apply(days.next(Days.Fault.ROTATED)).stretch().isReal()).isTrue();
    Measures swapped = compare.apply(days.next(Days.Fault.SWAPPED));
    assertThat(swapped.drifted()).contains(true);
    assertThat(swapped.stretch().columns().get(0).name()).isIn(hit, "column " + (days.partner + 1));
    assertThat(compare.apply(days.next(Days.Fault.MOVED)).summary())
        .matches(hit + " has moved up by (1\\.\\d|0\\.[89]\\d) deviations.");
    assertThat(compare.apply(days.next(Days.Fault.DEAD)).summary())
        .startsWith(hit + " has stopped varying.");
  }
}
