package dev.sigmax.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BytesTest {
  @Property(tries = 500, seed = "1")
  void aSearchFindsWhatOneByteAtATimeFinds(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] near = {',', '#', '-', '+', '"', '$', 0, (byte) (',' + 128), (byte) 0xFF};
    byte[] bytes = new byte[40];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = near[random.nextInt(random.nextInt(4) == 0 ? 0 : 2, near.length)];
    }
    int start = random.nextInt(20);
    int end = random.nextInt(start, 41);

    assertThat(Bytes.indexOfEither(bytes, start, end, (byte) ',', (byte) '#'))
        .isEqualTo(
            IntStream.range(start, end)
                .filter(at -> bytes[at] == ',' || bytes[at] == '#')
                .findFirst()
                .orElse(end));
  }
}
