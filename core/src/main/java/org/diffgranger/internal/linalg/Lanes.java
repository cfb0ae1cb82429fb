package org.diffgranger.internal.linalg;

/**
 * The variables of {@link #WIDTH} lassos side by side, in single precision. Entry {@code slot·WIDTH
 * + lane} of each array belongs to one variable of one lasso.
 *
 * <p>The unknown is the step δ from a point {@code x} with gradient {@code g}. With a Hessian
 * {@code Q} of unit diagonal, a penalty {@code t} and a relaxation ω, one update is the
 * soft-threshold
 *
 * <pre>δ_i ← clamp(−x_i, v − ω(g_i + t), v − ω(g_i − t)),    v = δ_i − ω(Qδ)_i.</pre>
 *
 * <p>Near a solution {@code g_i ≈ ±t}. The caller takes that difference in double precision, so
 * that single precision has only the small step to resolve.
 *
 * @param step δ
 * @param toZero {@code −x}
 * @param lower {@code −ω(g + t)}
 * @param upper {@code −ω(g − t)}
 * @param moved each lane's largest change in the last sweep
 */
public record Lanes(float[] step, float[] toZero, float[] lower, float[] upper, float[] moved) {
  /** Two of the widest registers, so that each entry of a shared Hessian is used twice. */
  public static final int WIDTH = 32;

  /** A shared Hessian is packed and swept in blocks of this many rows. */
  public static final int BLOCK = 4;

  /** Room for this many variables in each lane. */
  public static Lanes of(int variables) {
    int length = padded(variables) * WIDTH;
    return new Lanes(
        new float[length],
        new float[length],
        new float[length],
        new float[length],
        new float[WIDTH]);
  }

  /** The slots that whole blocks take. */
  public static int padded(int variables) {
    return (variables + BLOCK - 1) & -BLOCK;
  }

  /** Keeps these slots of a lane at a step of zero, whatever the Hessian holds for them. */
  public void idle(int lane, int from, int to) {
    for (int at = from * WIDTH + lane; at < to * WIDTH; at += WIDTH) {
      step[at] = 0;
      toZero[at] = 0;
      lower[at] = Float.NEGATIVE_INFINITY;
      upper[at] = Float.POSITIVE_INFINITY;
    }
  }
}
