package dev.sigmax.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void textNeverBecomesAFormulaOrAnotherCell() throws IOException {
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    new Table("a", "b", "c").row("=1+1", "x,\"y\"\nz", -0.1).row(" @cmd", "-", 7).writeCsv(csv);

    assertThat(csv.toString(StandardCharsets.UTF_8))
        .isEqualTo("a,b,c\n'=1+1,\"x,\"\"y\"\"\nz\",-0.1\n' @cmd,'-,7\n");
  }

  @Test
  void textNeverBecomesMarkup() {
    assertThat(new Table("<i>").row(new Table.Warning("<b>&")).html())
        .contains("&lt;i&gt;", "<td class=\"warning\">&lt;b&gt;&amp;</td>");
  }

  @Test
  void theContoursOfABowlAreCircles() {
    Chart.Axis axis = new Chart.Axis("", false, -1, 1);
    List<double[]> points = Contours.of(x -> Math.hypot(x[0], x[1]), axis, axis);

    assertThat(points).hasSizeGreaterThan(1000);
    for (int i = 0; i < points.size(); i += 3) {
      double difference =
          Math.hypot(points.get(i)[0], points.get(i)[1])
              - Math.hypot(points.get(i + 1)[0], points.get(i + 1)[1]);
      assertThat(Math.abs(difference)).isLessThan(0.005);
      assertThat(points.get(i + 2)[0]).isNaN();
    }
  }
}
