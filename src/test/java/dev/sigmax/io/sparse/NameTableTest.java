package dev.sigmax.io.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NameTableTest {
  @Property(tries = 60, seed = "1")
  void namesAreNumberedAsSortedStringsAre(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int parts) {
    Random random = new Random(seed);
    List<String> letters = List.of("", "a", "b", "\0", "é", "\uFB01", "𝜎");
    NameTable table = new NameTable();
    TreeSet<String> names = new TreeSet<>();
    for (int k = 0; k < 400; k++) {
      String name =
          random
              .ints(1 + k % 9, 0, letters.size())
              .mapToObj(letters::get)
              .collect(Collectors.joining());
      names.add(name);
      table.addAll(new byte[][] {name.getBytes(StandardCharsets.UTF_8)}, 1, new int[1]);
    }

    NameTable sorted =
        NameTable.sorted(Stream.of(table.divide(parts)).map(NameTable::trimmed).toList());

    assertThat(IntStream.range(0, sorted.size()).mapToObj(sorted::get))
        .containsExactlyElementsOf(names);
    assertThat(IntStream.of(table.placesIn(sorted)).mapToObj(sorted::get))
        .containsExactlyElementsOf(IntStream.range(0, table.size()).mapToObj(table::get).toList());
    NameTable other = new NameTable();
    other.addAll(new byte[][] {{'c'}}, 1, new int[1]);
    assertThat(other.placesIn(sorted)).containsExactly(-1);
  }
}
