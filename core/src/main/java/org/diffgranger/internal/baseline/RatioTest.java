package org.diffgranger.internal.baseline;

/**
 * Finds the bound that a simplex step meets first. Among bounds that tie within their tolerances it
 * takes the largest pivot (Harris's rule), or the lowest id, which cannot cycle (Bland's rule).
 */
final class RatioTest {
  static final int NONE = -1;

  private final int[] ids;
  private final double[] steps;
  private final double[] pivots;
  private int count;
  private double limit;
  private double step;

  RatioTest(int capacity) {
    ids = new int[capacity];
    steps = new double[capacity];
    pivots = new double[capacity];
  }

  /** Starts a test that ignores bounds further away than {@code longest}. */
  void start(double longest) {
    count = 0;
    limit = longest;
  }

  /** A bound whose slack shrinks at a positive rate. {@code rate/unit} is its pivot's size. */
  void offer(int id, double slack, double rate, double tolerance, double unit) {
    if (slack < limit * rate) {
      double room = Math.max(0, slack);
      limit = Math.min(limit, (room + tolerance) / rate);
      ids[count] = id;
      steps[count] = room / rate;
      pivots[count++] = rate / unit;
    }
  }

  /** The id of the bound that is met, or {@link #NONE}. */
  int choose(boolean lowestId) {
    int best = NONE;
    for (int e = 0; e < count; e++) {
      if (steps[e] <= limit
          && (best == NONE || (lowestId ? ids[e] < ids[best] : pivots[e] > pivots[best]))) {
        best = e;
      }
    }
    step = best == NONE ? limit : steps[best];
    return best == NONE ? NONE : ids[best];
  }

  /** The distance to the chosen bound, or the longest step if there is none. */
  double step() {
    return step;
  }
}
