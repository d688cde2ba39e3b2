package dev.sigmax.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;

class DigitsTest {
  @Property(tries = 500, seed = "1")
  void aPrintedBoundIsStillABound(@ForAll @LongRange(max = 0x7FEFFFFFFFFFFFFFL) long bits) {
    double value = Double.longBitsToDouble(bits);
    assertThat(new BigDecimal(value))
        .isBetween(new BigDecimal(Digits.down(value, 15)), new BigDecimal(Digits.up(value, 15)));
  }

  @Example
  void numbersAreAsShortAsTheyCanBe() {
    assertThat(Digits.nearest(4.999999999999999, 15)).isEqualTo("5");
    assertThat(Digits.nearest(12500, 15)).isEqualTo("12500");
    assertThat(Digits.nearest(2e-200, 15)).isEqualTo("2e-200");
    assertThat(Digits.telling(3.879383, 3.879385)).isEqualTo(9);
    assertThat(Digits.telling(0, 7)).isEqualTo(4);
    assertThat(Digits.width(0, 0)).isEqualTo("0");
    assertThat(Digits.width(0, 1)).isEqualTo("infinite");
  }

  @Property(tries = 2000, seed = "1")
  void aPrintedValueLiesWithinItsPrintedBounds(@ForAll long seed) {
    Random random = new Random(seed);
    double lower = Math.pow(10, 40 * random.nextDouble() - 20);
    double upper = lower * (1 + Math.pow(10, -17 * random.nextDouble()));
    String value = Digits.within(lower + random.nextInt(3) * (upper - lower) / 2, lower, upper);
    int digits = Digits.telling(lower, upper);

    if (!value.contains("..")) {
      assertThat(new BigDecimal(value))
          .isBetween(
              new BigDecimal(Digits.down(lower, digits)), new BigDecimal(Digits.up(upper, digits)));
    }
  }

  @Example
  void aValueGetsOnlyTheDigitsThatKeepItWithinItsBounds() {
    assertThat(Digits.within(1281, 1209.4, 1346.2)).isEqualTo("1300");
    assertThat(Digits.within(5, 4.9999999, 5.0000001)).isEqualTo("5");
  }
}
