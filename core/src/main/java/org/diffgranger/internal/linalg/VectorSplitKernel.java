package org.diffgranger.internal.linalg;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector twins of {@link SplitKernel}'s loops. The lanes are added by hand: the order of the
 * Vector API's own sum changes when a method is compiled, and so would the result.
 */
final class VectorSplitKernel {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorSplitKernel() {}

  static void advance(
      float[] block, float[] sum, float[] squares, float base, float slope, float[] out) {
    FloatVector bases = FloatVector.broadcast(SPECIES, base);
    FloatVector slopes = FloatVector.broadcast(SPECIES, slope);
    FloatVector all = FloatVector.zero(SPECIES);
    FloatVector overTwo = all;
    FloatVector overThree = all;
    for (int e = 0; e < block.length; e += LANES) {
      FloatVector s = FloatVector.fromArray(SPECIES, block, e);
      FloatVector c = s.add(FloatVector.fromArray(SPECIES, sum, e));
      FloatVector q = s.fma(s, FloatVector.fromArray(SPECIES, squares, e));
      c.intoArray(sum, e);
      q.intoArray(squares, e);
      FloatVector z = c.mul(c).div(q.fma(slopes, bases));
      all = all.add(z);
      overTwo = overTwo.add(positivePart(z.sub(SplitKernel.TWO_SIGMA)));
      overThree = overThree.add(positivePart(z.sub(SplitKernel.THREE_SIGMA)));
    }
    all.intoArray(out, 0);
    overTwo.intoArray(out, LANES);
    overThree.intoArray(out, 2 * LANES);
    for (int kind = 0; kind < SplitKernel.KINDS; kind++) {
      out[kind] = total(out, kind * LANES);
    }
  }

  static float dot(float[] x, float[] y) {
    FloatVector sum = FloatVector.zero(SPECIES);
    for (int e = 0; e < x.length; e += LANES) {
      sum = FloatVector.fromArray(SPECIES, x, e).fma(FloatVector.fromArray(SPECIES, y, e), sum);
    }
    return total(sum.toArray(), 0);
  }

  /** The maximum of floats takes several instructions, to respect NaN. That of their bits, one. */
  private static FloatVector positivePart(FloatVector x) {
    return x.reinterpretAsInts().lanewise(VectorOperators.MAX, 0).reinterpretAsFloats();
  }

  private static float total(float[] lanes, int from) {
    float total = 0;
    for (int at = from; at < from + LANES; at += 4) {
      total += (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
    }
    return total;
  }
}
