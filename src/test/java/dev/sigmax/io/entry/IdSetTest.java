package dev.sigmax.io.entry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.kernel.block.Numbering;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class IdSetTest {
  /** Close together, hashed, on both sides of the sign's change, and in clusters. */
  private static long id(int kind, Random random) {
    return switch (kind) {
      case 0 -> Long.MIN_VALUE + random.nextInt(3000);
      case 1 -> new Random(random.nextInt(700)).nextLong();
      case 2 -> random.nextInt(-200, 200);
      default ->
          ((long) random.nextInt(-2, 2) << 62)
              + random.nextInt(50)
              + (random.nextBoolean() ? 0 : Long.MAX_VALUE);
    };
  }

  @Property(tries = 80, seed = "1")
  void idsAreNumberedAsInASortedSet(@ForAll long seed, @ForAll @IntRange(max = 3) int kind) {
    Random random = new Random(seed);
    TreeSet<Long> all = new TreeSet<>();
    long[] union = {};
    for (int part = 0; part < 2; part++) {
      IdSet set = new IdSet();
      for (int batch = 0; batch < 3; batch++) {
        long[] ids =
            LongStream.generate(() -> id(kind, random)).limit(1 + random.nextInt(300)).toArray();
        LongStream.of(ids).forEach(all::add);
        set.addAll(new NarrowIds(ids, ids.length));
      }
      union = IdSet.union(union, set.ascending());
    }
    Numbering numbering = new Numbering(union);

    assertThat(LongStream.of(union).boxed()).containsExactlyElementsOf(all);
    for (int k = 0; k < 500; k++) {
      long id = id(kind, random) + k % 2;
      assertThat(Math.max(-1, numbering.placeOf(id)))
          .isEqualTo(all.contains(id) ? all.headSet(id).size() : -1);
    }
  }
}
