package org.diffgranger;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class AdviceTest {
  private static final Advice BLOCK = new Advice("To allow for that", "block", "64");

  @Test
  void aWarningEndsOnItsAdviceInAnyWording() {
    Warning warning = Warning.of("needs-block", "Bursts.", Map.of("block", 64.0), BLOCK);
    assertThat(warning.message()).isEqualTo("Bursts. To allow for that, set block to 64.");
    Warning reworded = warning.reworded(advice -> "Type " + advice.value() + ".");
    assertThat(reworded.message()).isEqualTo("Bursts. Type 64.");
    assertThat(reworded.advice()).containsExactly(BLOCK);
    assertThat(reworded.reworded(advice -> "Again.")).isEqualTo(reworded);
  }

  @Test
  void anErrorKeepsItsAdviceWhenItGainsAPlace() {
    InvalidInputException error = InvalidInputException.of("Too few.", BLOCK).within("In a.csv: ");
    assertThat(error).hasMessage("In a.csv: Too few. To allow for that, set block to 64.");
    assertThat(error.problem()).isEqualTo("In a.csv: Too few.");
    assertThat(error.advice()).containsExactly(BLOCK);
  }
}
