package org.diffgranger.bench.suite;

import org.nd4j.linalg.factory.Nd4j;

/** The yardstick for a cold start: a program that only starts ND4J. */
public final class StartNd4j {
  private StartNd4j() {}

  public static void main(String[] arguments) {
    System.out.println(Nd4j.zeros(1).length());
  }
}
