package dev.sigmax.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralsTest {
  private static double parse(String text, boolean decimalComma) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    Numerals numerals = Numerals.ofSheets(decimalComma);
    double first = numerals.parse(bytes, 0, bytes.length);
    // After a cell that is no plain number, another path is taken. Both must agree.
    numerals.parse(new byte[] {'-'}, 0, 1);
    assertThat(Double.valueOf(numerals.parse(bytes, 0, bytes.length)))
        .isEqualTo(Double.valueOf(first));
    return first;
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          12            => 12      => 12
          1.5           => 1.5     => NaN
          -1,5e2        => NaN     => -150
          1.234         => 1.234   => 1234
          0,234         => NaN     => 0.234
          1,234,567.5   => 1234567.5 => NaN
          12,34,567     => 1234567 => NaN
          1.234.567,5   => NaN     => 1234567.5
          1 234,5       => NaN     => 1234.5
          1\u202F234    => 1234    => 1234
          1'234.5       => 1234.5  => NaN
          0.12-100      => 0.12e-100 => NaN
          1.5D\u221202  => 0.015   => NaN
          -$1,000.50    => -1000.5 => NaN
          $ (12)        => -12     => -12
          12,5 \u20AC   => NaN     => 12.5
          12-           => -12     => -12
          7.3%          => 0.073   => NaN
          1,            => NaN     => NaN
          1,23,4        => NaN     => NaN
          12 34         => NaN     => NaN
          (12           => NaN     => NaN
          -12-          => NaN     => NaN
          2024-101      => NaN     => NaN
          31.01.2024    => NaN     => NaN
          1e            => NaN     => NaN
          $             => NaN     => NaN
          """)
  void aCellReadsByEachMarkAsAPersonWouldReadIt(String text, Double byPoint, Double byComma) {
    assertThat(Double.valueOf(parse(text, false))).isEqualTo(byPoint);
    assertThat(Double.valueOf(parse(text, true))).isEqualTo(byComma);
  }

  @Property(tries = 300, seed = "1")
  void everyDoubleKeepsItsBits(@ForAll long seed) {
    double value = Double.longBitsToDouble(new Random(seed).nextLong() & ~(1L << 52));
    assertThat(parse(Double.toString(value).replace('.', ',').replace('E', 'D'), true))
        .isEqualTo(value);
  }
}
