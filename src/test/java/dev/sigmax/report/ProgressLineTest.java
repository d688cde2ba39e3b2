package dev.sigmax.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressLineTest {
  private final StringWriter terminal = new StringWriter();
  private final CountDownLatch asked = new CountDownLatch(1);
  private final ProgressLine line =
      new ProgressLine(
          new PrintWriter(terminal),
          () -> {
            asked.countDown();
            return "reading";
          });

  @Test
  @Timeout(60)
  void longWorkShowsALineThatIsGoneAtTheEnd() throws InterruptedException {
    line.showAfter(Duration.ZERO);
    asked.await();
    line.close();
    assertThat(terminal.toString())
        .contains(" s  reading")
        .endsWith("\r\033[K")
        .doesNotContain("\n");
  }

  @Test
  void shortWorkShowsNothing() {
    line.showAfter(Duration.ofHours(1));
    line.close();
    assertThat(terminal.toString()).isEmpty();
  }
}
