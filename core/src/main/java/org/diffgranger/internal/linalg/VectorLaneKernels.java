package org.diffgranger.internal.linalg;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;
import static org.diffgranger.internal.linalg.Lanes.BLOCK;
import static org.diffgranger.internal.linalg.Lanes.WIDTH;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweeps on the Vector API. Registers narrower than a panel take its lanes in turn. No vector
 * passes from one large method to another, because the JIT would box it.
 */
final class VectorLaneKernels implements LaneKernels {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

  /** As many powers of two as fill whole registers, and add up exactly in a double. */
  private static final double[] POWERS =
      IntStream.range(0, 48).mapToDouble(i -> (double) (1L << i)).toArray();

  private VectorLaneKernels() {}

  static LaneKernels create() {
    return new VectorLaneKernels();
  }

  private static FloatVector load(float[] x, int i) {
    return FloatVector.fromArray(SPECIES, x, i);
  }

  private static FloatVector all(float value) {
    return FloatVector.broadcast(SPECIES, value);
  }

  @Override
  public double slowdown() {
    return WIDTH / (2.0 * LANES);
  }

  @Override
  public void sweepOwn(float[][] hessian, int slots, int open, float relaxation, Lanes lanes) {
    Arrays.fill(lanes.moved(), 0);
    for (int i = 0; i < slots; i++) {
      for (int lane = 0; lane < WIDTH; lane += LANES) {
        if (hasAny(open, lane, LANES)) {
          updateOwn(hessian[i], i, slots, lane, relaxation, lanes);
        }
      }
    }
  }

  @Override
  public void sweepShared(float[][] hessian, int slots, int open, float relaxation, Lanes lanes) {
    Arrays.fill(lanes.moved(), 0);
    float[] products = new float[2 * BLOCK * LANES];
    for (int first = 0; first < slots; first += BLOCK) {
      float[] block = hessian[first / BLOCK];
      for (int lane = 0; lane < WIDTH; lane += 2 * LANES) {
        if (hasAny(open, lane, 2 * LANES)) {
          multiplyBlock(block, slots, lanes.step(), lane, products);
          updateBlock(block, first, lane, products, 0, relaxation, lanes);
          updateBlock(block, first, lane + LANES, products, BLOCK * LANES, relaxation, lanes);
        }
      }
    }
  }

  @Override
  public void multiplyFour(double[][] symmetric, double[][] x, double[][] out) {
    int strip = 2 * DOUBLES.length();
    if (symmetric.length < strip) {
      new ScalarLaneKernels().multiplyFour(symmetric, x, out);
      return;
    }
    for (int next = 0; next < symmetric.length; next += strip) {
      // The last strip overlaps the one before, in place of a scalar tail.
      multiplyStrip(symmetric, Math.min(next, symmetric.length - strip), x, out);
    }
  }

  @Override
  public int listAbove(double[] x, double bound, int[] positions) {
    int whole = DOUBLES.loopBound(x.length);
    int count = 0;
    for (int from = 0; from < whole; from += POWERS.length) {
      long bits = bitsAbove(x, bound, from, Math.min(POWERS.length, whole - from));
      for (; bits != 0; bits &= bits - 1) {
        positions[count++] = from + Long.numberOfTrailingZeros(bits);
      }
    }
    return ScalarLaneKernels.listAbove(x, bound, whole, positions, count);
  }

  /** A bit for each entry, as a sum of powers of two: JDK 17 turns a mask into bits slowly. */
  private static long bitsAbove(double[] x, double bound, int from, int length) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector limit = DoubleVector.broadcast(DOUBLES, bound);
    DoubleVector sum = zero;
    for (int i = 0; i < length; i += DOUBLES.length()) {
      DoubleVector size = DoubleVector.fromArray(DOUBLES, x, from + i).abs();
      sum =
          sum.add(DoubleVector.fromArray(DOUBLES, POWERS, i).blend(zero, size.compare(LE, limit)));
    }
    return (long) sum.reduceLanes(ADD);
  }

  private static void multiplyStrip(double[][] symmetric, int left, double[][] x, double[][] out) {
    int right = left + DOUBLES.length();
    double[] x0 = x[0];
    double[] x1 = x[1];
    double[] x2 = x[2];
    double[] x3 = x[3];
    DoubleVector p0 = DoubleVector.zero(DOUBLES);
    DoubleVector p1 = p0;
    DoubleVector p2 = p0;
    DoubleVector p3 = p0;
    DoubleVector q0 = p0;
    DoubleVector q1 = p0;
    DoubleVector q2 = p0;
    DoubleVector q3 = p0;
    for (int j = 0; j < symmetric.length; j++) {
      DoubleVector a = DoubleVector.fromArray(DOUBLES, symmetric[j], left);
      DoubleVector b = DoubleVector.fromArray(DOUBLES, symmetric[j], right);
      DoubleVector entry = DoubleVector.broadcast(DOUBLES, x0[j]);
      p0 = a.fma(entry, p0);
      q0 = b.fma(entry, q0);
      entry = DoubleVector.broadcast(DOUBLES, x1[j]);
      p1 = a.fma(entry, p1);
      q1 = b.fma(entry, q1);
      entry = DoubleVector.broadcast(DOUBLES, x2[j]);
      p2 = a.fma(entry, p2);
      q2 = b.fma(entry, q2);
      entry = DoubleVector.broadcast(DOUBLES, x3[j]);
      p3 = a.fma(entry, p3);
      q3 = b.fma(entry, q3);
    }
    p0.intoArray(out[0], left);
    q0.intoArray(out[0], right);
    p1.intoArray(out[1], left);
    q1.intoArray(out[1], right);
    p2.intoArray(out[2], left);
    q2.intoArray(out[2], right);
    p3.intoArray(out[3], left);
    q3.intoArray(out[3], right);
  }

  private static boolean hasAny(int mask, int first, int count) {
    return mask >>> first << (Integer.SIZE - count) != 0;
  }

  private static void updateOwn(
      float[] row, int slot, int slots, int lane, float relaxation, Lanes lanes) {
    float[] step = lanes.step();
    FloatVector p0 = all(0);
    FloatVector p1 = p0;
    FloatVector p2 = p0;
    FloatVector p3 = p0;
    for (int at = lane; at < slots * WIDTH; at += BLOCK * WIDTH) {
      p0 = load(row, at).fma(load(step, at), p0);
      p1 = load(row, at + WIDTH).fma(load(step, at + WIDTH), p1);
      p2 = load(row, at + 2 * WIDTH).fma(load(step, at + 2 * WIDTH), p2);
      p3 = load(row, at + 3 * WIDTH).fma(load(step, at + 3 * WIDTH), p3);
    }
    FloatVector product = p0.add(p1).add(p2.add(p3));
    int at = slot * WIDTH + lane;
    FloatVector old = load(step, at);
    FloatVector low = product.fma(all(-relaxation), old.add(load(lanes.lower(), at)));
    FloatVector high = product.fma(all(-relaxation), old.add(load(lanes.upper(), at)));
    FloatVector zero = load(lanes.toZero(), at);
    FloatVector updated =
        zero.blend(low, low.compare(GT, zero)).blend(high, high.compare(LT, zero));
    updated.intoArray(step, at);
    load(lanes.moved(), lane).max(updated.sub(old).abs()).intoArray(lanes.moved(), lane);
  }

  /** The four rows of {@code Qδ} that belong to a block, for one register and then the next. */
  private static void multiplyBlock(float[] block, int slots, float[] step, int lane, float[] out) {
    FloatVector p0 = all(0);
    FloatVector p1 = p0;
    FloatVector p2 = p0;
    FloatVector p3 = p0;
    FloatVector q0 = p0;
    FloatVector q1 = p0;
    FloatVector q2 = p0;
    FloatVector q3 = p0;
    for (int j = 0; j < slots; j++) {
      FloatVector x = load(step, j * WIDTH + lane);
      FloatVector y = load(step, j * WIDTH + lane + LANES);
      FloatVector entry = all(block[j * BLOCK]);
      p0 = x.fma(entry, p0);
      q0 = y.fma(entry, q0);
      entry = all(block[j * BLOCK + 1]);
      p1 = x.fma(entry, p1);
      q1 = y.fma(entry, q1);
      entry = all(block[j * BLOCK + 2]);
      p2 = x.fma(entry, p2);
      q2 = y.fma(entry, q2);
      entry = all(block[j * BLOCK + 3]);
      p3 = x.fma(entry, p3);
      q3 = y.fma(entry, q3);
    }
    p0.intoArray(out, 0);
    p1.intoArray(out, LANES);
    p2.intoArray(out, 2 * LANES);
    p3.intoArray(out, 3 * LANES);
    q0.intoArray(out, 4 * LANES);
    q1.intoArray(out, 5 * LANES);
    q2.intoArray(out, 6 * LANES);
    q3.intoArray(out, 7 * LANES);
  }

  /**
   * Updates a block's variables in turn. {@code p0} is the product of the one at hand, and each
   * change corrects the products after it as they move up. Those past the block are never read.
   */
  private static void updateBlock(
      float[] block,
      int first,
      int lane,
      float[] products,
      int from,
      float relaxation,
      Lanes lanes) {
    FloatVector p0 = load(products, from);
    FloatVector p1 = load(products, from + LANES);
    FloatVector p2 = load(products, from + 2 * LANES);
    FloatVector p3 = load(products, from + 3 * LANES);
    FloatVector moved = load(lanes.moved(), lane);
    FloatVector factor = all(-relaxation);
    for (int r = 0; r < BLOCK; r++) {
      int at = (first + r) * WIDTH + lane;
      FloatVector old = load(lanes.step(), at);
      FloatVector low = p0.fma(factor, old.add(load(lanes.lower(), at)));
      FloatVector high = p0.fma(factor, old.add(load(lanes.upper(), at)));
      FloatVector zero = load(lanes.toZero(), at);
      FloatVector updated =
          zero.blend(low, low.compare(GT, zero)).blend(high, high.compare(LT, zero));
      updated.intoArray(lanes.step(), at);
      FloatVector change = updated.sub(old);
      moved = moved.max(change.abs());
      int diagonal = (first + r) * BLOCK + r;
      p0 = change.fma(all(block[diagonal + 1]), p1);
      p1 = change.fma(all(block[diagonal + 2]), p2);
      p2 = change.fma(all(block[diagonal + 3]), p3);
    }
    moved.intoArray(lanes.moved(), lane);
  }
}
