package org.diffgranger.internal.linalg;

import static org.diffgranger.internal.linalg.Lanes.BLOCK;
import static org.diffgranger.internal.linalg.Lanes.WIDTH;

import java.util.Arrays;

/** The sweeps as plain loops, four lanes at a time so that no sum waits for another. */
final class ScalarLaneKernels implements LaneKernels {
  private static final Kernels KERNELS = new ScalarKernels();

  @Override
  public double slowdown() {
    return 10;
  }

  @Override
  public void sweepOwn(float[][] hessian, int slots, int open, float relaxation, Lanes lanes) {
    Arrays.fill(lanes.moved(), 0);
    float[] step = lanes.step();
    for (int i = 0; i < slots; i++) {
      float[] row = hessian[i];
      for (int lane = 0; lane < WIDTH; lane += 4) {
        if ((open >>> lane & 15) == 0) {
          continue;
        }
        float p0 = 0;
        float p1 = 0;
        float p2 = 0;
        float p3 = 0;
        for (int at = lane; at < slots * WIDTH; at += WIDTH) {
          p0 += row[at] * step[at];
          p1 += row[at + 1] * step[at + 1];
          p2 += row[at + 2] * step[at + 2];
          p3 += row[at + 3] * step[at + 3];
        }
        update(i, lane, relaxation * p0, lanes);
        update(i, lane + 1, relaxation * p1, lanes);
        update(i, lane + 2, relaxation * p2, lanes);
        update(i, lane + 3, relaxation * p3, lanes);
      }
    }
  }

  @Override
  public void sweepShared(float[][] hessian, int slots, int open, float relaxation, Lanes lanes) {
    Arrays.fill(lanes.moved(), 0);
    float[] step = lanes.step();
    for (int i = 0; i < slots; i++) {
      float[] block = hessian[i / BLOCK];
      for (int lane = 0; lane < WIDTH; lane += 4) {
        if ((open >>> lane & 15) == 0) {
          continue;
        }
        float p0 = 0;
        float p1 = 0;
        float p2 = 0;
        float p3 = 0;
        for (int j = 0; j < slots; j++) {
          float entry = block[j * BLOCK + i % BLOCK];
          p0 += entry * step[j * WIDTH + lane];
          p1 += entry * step[j * WIDTH + lane + 1];
          p2 += entry * step[j * WIDTH + lane + 2];
          p3 += entry * step[j * WIDTH + lane + 3];
        }
        update(i, lane, relaxation * p0, lanes);
        update(i, lane + 1, relaxation * p1, lanes);
        update(i, lane + 2, relaxation * p2, lanes);
        update(i, lane + 3, relaxation * p3, lanes);
      }
    }
  }

  @Override
  public void multiplyFour(double[][] symmetric, double[][] x, double[][] out) {
    for (int c = 0; c < 4; c++) {
      SparseVector nonzero = SparseVector.of(x[c]);
      Arrays.fill(out[c], 0);
      KERNELS.addRows(symmetric, nonzero.indices(), nonzero.values(), 0, nonzero.size(), out[c]);
    }
  }

  @Override
  public int listAbove(double[] x, double bound, int[] positions) {
    return listAbove(x, bound, 0, positions, 0);
  }

  /** Continues a list of {@code listed} positions, from position {@code from}. */
  static int listAbove(double[] x, double bound, int from, int[] positions, int listed) {
    int count = listed;
    for (int i = from; i < x.length; i++) {
      if (!(Math.abs(x[i]) <= bound)) {
        positions[count++] = i;
      }
    }
    return count;
  }

  private static void update(int slot, int lane, float relaxedProduct, Lanes lanes) {
    int at = slot * WIDTH + lane;
    float old = lanes.step()[at];
    float low = old + lanes.lower()[at] - relaxedProduct;
    float high = old + lanes.upper()[at] - relaxedProduct;
    float zero = lanes.toZero()[at];
    float updated = high < zero ? high : low > zero ? low : zero;
    lanes.step()[at] = updated;
    lanes.moved()[lane] = Math.max(lanes.moved()[lane], Math.abs(updated - old));
  }
}
