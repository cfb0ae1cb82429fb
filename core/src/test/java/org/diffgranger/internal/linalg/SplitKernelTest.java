package org.diffgranger.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitKernelTest {
  @ParameterizedTest
  @ValueSource(ints = {9, 16, 203})
  void bothTwinsFollowTheFormula(int entries) {
    Random random = new Random(entries);
    int length = SplitKernel.padded(entries);
    float[] block = new float[length];
    float[] sum = new float[length];
    float[] squares = new float[length];
    double[] expected = new double[SplitKernel.KINDS];
    double dot = 0;
    for (int e = 0; e < entries; e++) {
      block[e] = random.nextFloat();
      sum[e] = 4 * random.nextFloat();
      squares[e] = random.nextFloat();
      double z = Math.pow(sum[e] + block[e], 2) / (0.1 + 0.5 * (squares[e] + block[e] * block[e]));
      expected[0] += z;
      expected[1] += Math.max(0, z - 4);
      expected[2] += Math.max(0, z - 9);
      dot += block[e] * sum[e];
    }
    float[] active = SplitKernel.newOutput();
    float[] scalar = SplitKernel.newOutput();

    SplitKernel.advance(block, sum.clone(), squares.clone(), 0.1f, 0.5f, active);
    SplitKernel.advanceScalar(block, sum.clone(), squares.clone(), 0.1f, 0.5f, scalar);

    for (int kind = 0; kind < SplitKernel.KINDS; kind++) {
      assertThat((double) active[kind]).isCloseTo(expected[kind], withinPercentage(0.01));
      assertThat((double) scalar[kind]).isCloseTo(expected[kind], withinPercentage(0.01));
    }
    assertThat(SplitKernel.dot(block, sum)).isCloseTo(dot, withinPercentage(0.01));
    assertThat((double) SplitKernel.dotScalar(block, sum)).isCloseTo(dot, withinPercentage(0.01));
  }
}
