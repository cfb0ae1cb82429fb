package org.diffgranger.bench;

/** The stage 1 paths that are raced: each has 20 log-spaced penalties from ν_max. */
public enum PathWorkload {
  LARGE(625, 400, 0.15, 2.3),
  MEDIUM(200, 400, 0.1, 2),
  SMALL(100, 100, 0.3, 3),
  ILL_CONDITIONED(64, 9600, 0.01, 1.5);

  public final int channels;
  public final int rows;
  public final double minRatio;

  /** The best ADMM step in pilot runs. Half and twice this are measured too. */
  public final double admmStep;

  PathWorkload(int channels, int rows, double minRatio, double admmStep) {
    this.channels = channels;
    this.rows = rows;
    this.minRatio = minRatio;
    this.admmStep = admmStep;
  }

  public String description() {
    return "d="
        + channels
        + ", n="
        + rows
        + ", to "
        + minRatio
        + "·ν_max"
        + (this == ILL_CONDITIONED ? ", condition 1e5" : "");
  }

  Pair pair() {
    Pair pair = Pair.simulationThree(channels, rows);
    return this == ILL_CONDITIONED ? pair.mixed(1e5) : pair;
  }
}
