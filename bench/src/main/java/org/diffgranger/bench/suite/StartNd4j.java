package org.diffgranger.bench.suite;

import org.nd4j.linalg.factory.Nd4j;

/** The yardstick for a cold start: a program that only starts ND4J. */
public final class StartNd4j {
  static final String STARTED = "ND4J has started.";

  private StartNd4j() {}

  public static void main(String[] arguments) {
    Nd4j.zeros(1).close();
    System.out.println(STARTED);
  }
}
