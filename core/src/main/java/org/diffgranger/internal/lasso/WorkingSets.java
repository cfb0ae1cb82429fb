package org.diffgranger.internal.lasso;

import static org.diffgranger.internal.linalg.Lanes.WIDTH;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.LaneKernels;
import org.diffgranger.internal.linalg.Lanes;

/**
 * Which variable each slot of each lane holds, and the Hessian among them.
 *
 * <p>While supports are small they hardly overlap, so each lane has its own variables: those whose
 * gradient has come near the penalty. A sweep over {@code k} slots then costs {@code k²} vector
 * products, whatever {@code m} is. Once that is no cheaper, every lane holds all {@code m}
 * variables, and they share one Hessian.
 */
final class WorkingSets {
  /** A variable joins at this share of the penalty, as its gradient may rise during the solve. */
  private static final double NEAR = 0.9;

  private final GramMatrix gram;
  private final int[] all;
  private final int[][] variables;
  private final boolean[][] isMember;
  private final int[] counts = new int[WIDTH];

  /** The slots of each lane whose entries are in {@link #hessian}. */
  private final int[] gathered = new int[WIDTH];

  private final int[] near;
  private final long[] ranked;
  private float[][] hessian = new float[0][];
  private int longest;
  private boolean shared;

  WorkingSets(GramMatrix gram) {
    this.gram = gram;
    all = IntStream.range(0, gram.order()).toArray();
    near = new int[gram.order()];
    ranked = new long[gram.order()];
    variables = new int[WIDTH][gram.order()];
    isMember = new boolean[WIDTH][gram.order()];
  }

  void clear() {
    for (int lane = 0; lane < WIDTH; lane++) {
      Arrays.fill(isMember[lane], false);
      counts[lane] = 0;
      gathered[lane] = 0;
    }
    shared = false;
  }

  /**
   * Admits the variables whose gradient is near the penalty, in each lane of the bit mask.
   *
   * @param most how many variables each lane may come to hold. The steepest are admitted first
   */
  void extend(int open, Column[] columns, int[] most) {
    longest = 0;
    for (int lane = 0; lane < WIDTH && !shared; lane++) {
      if ((open >> lane & 1) != 0) {
        admit(lane, columns[lane].gradient, NEAR * columns[lane].lambda(), most[lane]);
        longest = Math.max(longest, counts[lane]);
      }
    }
    shared |= Costs.sharedSweep(gram.order()) < Costs.ownSweep(longest);
  }

  /** The variable in each of a lane's first {@link #count} slots. */
  int[] variables(int lane) {
    return shared ? all : variables[lane];
  }

  int count(int lane) {
    return shared ? all.length : counts[lane];
  }

  /** The slots that a sweep reads. Those beyond a lane's count have to be idle. */
  int slots() {
    return Lanes.padded(shared ? all.length : longest);
  }

  double sweepCost() {
    return shared ? Costs.sharedSweep(gram.order()) : Costs.ownSweep(longest);
  }

  /** Completes the Hessian of a lane, before it is swept. */
  void gather(int lane) {
    if (shared) {
      return;
    }
    if (hessian.length < slots()) {
      grow();
    }
    int[] own = variables[lane];
    for (int i = gathered[lane]; i < counts[lane]; i++) {
      double[] row = gram.rows()[own[i]];
      double scale = gram.inverseRoot[own[i]];
      float[] added = hessian[i];
      for (int j = 0; j <= i; j++) {
        float entry = (float) (row[own[j]] * scale * gram.inverseRoot[own[j]]);
        added[j * WIDTH + lane] = entry;
        hessian[j][i * WIDTH + lane] = entry;
      }
    }
    gathered[lane] = counts[lane];
  }

  void sweep(int open, float relaxation, Lanes lanes) {
    if (shared) {
      LaneKernels.ACTIVE.sweepShared(gram.packed(), slots(), open, relaxation, lanes);
    } else {
      LaneKernels.ACTIVE.sweepOwn(hessian, slots(), open, relaxation, lanes);
    }
  }

  private void admit(int lane, double[] gradient, double bound, int most) {
    int found = LaneKernels.ACTIVE.listAbove(gradient, bound, near);
    int candidates = 0;
    for (int e = 0; e < found; e++) {
      int i = near[e];
      // Positive doubles sort like their bits; the lower half makes room for the index.
      ranked[candidates] = Double.doubleToRawLongBits(gradient[i]) & 0x7fffffff00000000L | i;
      candidates += isMember[lane][i] ? 0 : 1;
    }
    int room = Math.max(0, most - counts[lane]);
    if (candidates > room) {
      Arrays.sort(ranked, 0, candidates);
    }
    for (int e = Math.max(0, candidates - room); e < candidates; e++) {
      int i = (int) ranked[e];
      isMember[lane][i] = true;
      variables[lane][counts[lane]++] = i;
    }
  }

  private void grow() {
    int had = hessian.length;
    int capacity = Lanes.padded(slots() + slots() / 2);
    hessian = Arrays.copyOf(hessian, capacity);
    for (int i = 0; i < capacity; i++) {
      hessian[i] =
          i < had ? Arrays.copyOf(hessian[i], capacity * WIDTH) : new float[capacity * WIDTH];
    }
  }
}
