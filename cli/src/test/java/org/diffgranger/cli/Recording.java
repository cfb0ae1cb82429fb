package org.diffgranger.cli;

import java.util.Random;

/** Made-up recordings with one known influence. */
final class Recording {
  private Recording() {}

  /** Rows of a,b,c in which b follows a, one step later, with this coefficient. */
  static String rows(double coefficient, int count, String suffix) {
    Random random = new Random(Double.hashCode(coefficient));
    StringBuilder text = new StringBuilder();
    double a = 0;
    for (int row = 0; row < count; row++) {
      double b = coefficient * a + random.nextGaussian();
      a = random.nextGaussian();
      text.append(a + "," + b + "," + random.nextGaussian() + suffix + "\n");
    }
    return text.toString();
  }

  static String csv(double coefficient) {
    return "a,b,c\n" + rows(coefficient, 1000, "");
  }
}
