package org.diffgranger.io.internal.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "0,0",
    "0.5,0.500",
    "2,2.00",
    "-0.0012345,-0.00123",
    "0.9996,1.00",
    "123456,123000",
    "999999,1e6",
    "-1.234e-13,-1.23e-13"
  })
  void numbersHaveThreeDigits(double value, String expected) {
    assertThat(Text.number(value)).isEqualTo(expected);
  }

  @Test
  void countsAreGroupedAndAgreeWithTheirNoun() {
    assertThat(List.of(Text.count(1, "row"), Text.count(0, "row"), Text.count(1234567, "row")))
        .containsExactly("1 row", "0 rows", "1,234,567 rows");
  }

  @Test
  void shorteningKeepsBothEndsAndWholeCharacters() {
    assertThat(Text.shortened("😀😀😀 sensor 12", 7)).isEqualTo("😀😀😀… 12");
  }

  @Test
  void aCommandCanBePastedIntoAShell() {
    assertThat(Text.shellCommand(List.of("fit", "a b.csv", "it's", "$HOME", "", "--first=:1983")))
        .isEqualTo("fit 'a b.csv' 'it'\\''s' '$HOME' '' --first=:1983");
  }

  @Test
  void threeDigitsAreThoseOfTheExactValue() {
    Random random = new Random(1);
    for (int k = 0; k < 20_000; k++) {
      // Every other value lies next to a tie.
      double digits = k % 2 == 0 ? random.nextDouble(-1000, 1000) : random.nextInt(1000) + 0.5;
      double value = digits * Math.pow(10, random.nextInt(-320, 300) / (1 + k % 50));
      assertThat(new BigDecimal(Text.number(value)))
          .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(3)));
    }
  }
}
