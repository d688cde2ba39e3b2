package dev.sigmax.drift;

import dev.sigmax.message.Text;
import dev.sigmax.stats.Moments;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What may be drift, or another matrix than was meant, although neither measure shows it. */
final class Warnings {
  private static final double WILD = 10;

  /** With fewer active rows, a column's range is a matter of luck. */
  private static final double COMMON = 10;

  private static final int MOST_NAMED = 5;

  private Warnings() {}

  static Stream<String> ofColumns(List<String> added, List<String> removed, boolean projected) {
    return Stream.of(
            sentence(added, "new", "left out"),
            sentence(removed, "gone", projected ? "counted as zeros" : "left out"))
        .flatMap(Optional::stream);
  }

  private static Optional<String> sentence(List<String> names, String state, String fate) {
    return Optional.of(names)
        .filter(some -> !some.isEmpty())
        .map(
            some ->
                (some.size() == 1
                        ? "The column %s is %s, and was %s."
                        : "The columns %s are %s, and were %s.")
                    .formatted(Text.listed(some), state, fate));
  }

  /** One wild value raises its column's floor, which then hides the column. */
  static Stream<String> ofRanges(Pair pair) {
    return IntStream.range(0, pair.cols())
        .mapToObj(col -> ofRange(pair, col))
        .flatMap(Optional::stream)
        .limit(MOST_NAMED);
  }

  private static Optional<String> ofRange(Pair pair, int col) {
    String name = Blame.printable(pair.nameOf(col));
    double before = Pair.range(col, pair.reference, pair.reference);
    double after = Pair.range(col, pair.current, pair.current);
    Moments narrower = before < after ? pair.reference : pair.current;
    double least = Math.min(before, after);
    if (pair.reference.extremes().isNearlyConstant(col)
        || pair.current.extremes().isNearlyConstant(col)) {
      return Optional.of(
          name
              + " is constant but for its last bits, which count as its spread. If those are"
              + " rounding errors, round the data or leave it out.");
    }
    if (Math.max(before, after) < WILD * least || Pair.activeRows(col, narrower) < COMMON) {
      return Optional.empty();
    }
    return Optional.of(
        "The range of %s has %s by a factor of %s. Look for a wild value%s or another unit: the stretch understates such a change."
            .formatted(
                name,
                before < after ? "grown" : "shrunk",
                Blame.figure(Math.max(before, after) / least),
                before < after ? "" : " in the reference"));
  }
}
