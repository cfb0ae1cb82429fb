package org.diffgranger.internal.lasso;

import static org.diffgranger.internal.linalg.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Lanes;
import org.diffgranger.internal.run.Workers;

/**
 * Coordinate descent on a panel of targets, one in each vector lane. For each target it minimises
 * equation (11) of the paper,
 *
 * <pre>½ βᵀQβ − βᵀw + λ|β|₁.</pre>
 *
 * <pre>
 * while a lane's search wants another λ:
 *   start each lane on the line through its last two solutions
 *   repeat
 *     admit the variables whose gradient is near λ                  (WorkingSets)
 *     sweep all lanes at once, in single precision, until they rest (Lanes)
 *     end a search whose support has outgrown it
 *     check the optimality conditions in double precision           (Column)
 *   until every lane passes, or the sweeps have cost what Newton's method would
 *   drop the lanes that did not pass: Newton's method continues their paths
 * </pre>
 *
 * <p>Sets of lanes are bit masks. One instance serves one thread, for any number of panels.
 */
final class PanelDescent {
  /**
   * A lane rests when no change exceeds this many units. A change shows the violation before the
   * sweep, and what the sweep leaves is a fraction of that.
   */
  private static final double AT_REST = 2.5;

  /** Single precision resolves about this share of the first sweep's changes. */
  private static final double RESOLUTION = 1e-5;

  /** The fewest sweeps in which a solve can be expected to end. */
  private static final int FEWEST_SWEEPS = 4;

  private final GramMatrix gram;
  private final Workers workers;
  private final Column[] columns = new Column[WIDTH];
  private final WorkingSets sets;
  private final Lanes lanes;

  /** Each lane's solution before the last, as a dense vector and as a point. */
  private final double[][] earlier;

  private final ColumnPoint[] earlierPoints = new ColumnPoint[WIDTH];
  private final int[] mostVariables = new int[WIDTH];
  private final double[] restsBelow = new double[WIDTH];

  /** The sweeps that the last step took in its first round. */
  private int lastSweeps;

  PanelDescent(GramMatrix gram, double tolerance, Workers workers) {
    this.gram = gram;
    this.workers = workers;
    Arrays.setAll(columns, lane -> new Column(gram, tolerance));
    sets = new WorkingSets(gram);
    lanes = Lanes.of(gram.order());
    earlier = new double[WIDTH][gram.order()];
  }

  /** Puts the linear term of a target into a lane, and returns its λ_max. */
  double start(int lane, double[] w) {
    Arrays.fill(earlier[lane], 0);
    double lambdaMax = columns[lane].start(w);
    earlierPoints[lane] = columns[lane].last();
    return lambdaMax;
  }

  /** The last solution that a lane reached. */
  ColumnPoint reached(int lane) {
    return columns[lane].last();
  }

  /** Advances the search of each started lane, until it is done or Newton's method is cheaper. */
  void run(List<? extends PathSearch> searches) {
    sets.clear();
    lastSweeps = FEWEST_SWEEPS;
    int live = (int) ((1L << searches.size()) - 1);
    while (live != 0) {
      for (int lane = 0; lane < WIDTH; lane++) {
        if (has(live, lane) && !columns[lane].aim(searches.get(lane))) {
          live &= ~(1 << lane);
        }
      }
      live &= ~solve(live, searches);
    }
  }

  /** Solves each lane at its next penalty, and returns those that did not get there. */
  private int solve(int live, List<? extends PathSearch> searches) {
    double budget = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      budget += has(live, lane) ? newtonCost(lane) : 0;
    }
    // Over-relaxation pays the more, the more sweeps a solve takes.
    float relaxation = (float) (1 + 0.45 * lastSweeps / (lastSweeps + 11));
    int open = live;
    for (boolean first = true; open != 0; first = false) {
      for (int lane = 0; lane < WIDTH; lane++) {
        if (has(open, lane)) {
          budget -= Costs.check(gram.order(), reached(lane).beta().size());
          mostVariables[lane] = first ? enoughToOutgrow(searches.get(lane)) : gram.order();
        }
      }
      sets.extend(open, columns, mostVariables);
      double affordable = budget / Math.max(1, sets.sweepCost());
      if (affordable < (first ? lastSweeps : 1)) {
        break;
      }
      for (int lane = 0; lane < WIDTH; lane++) {
        int count = has(open, lane) ? load(lane, first, relaxation) : 0;
        lanes.idle(lane, count, sets.slots());
      }
      int sweeps = sweepUntilRest(open, relaxation, (int) affordable);
      budget -= sweeps * sets.sweepCost();
      lastSweeps = first ? Math.max(FEWEST_SWEEPS, sweeps) : lastSweeps;
      open = takeSteps(open, searches);
    }
    return open;
  }

  /** Moves each column by its lane's step, and returns the lanes that are not yet converged. */
  private int takeSteps(int open, List<? extends PathSearch> searches) {
    List<Column> moved = new ArrayList<>(WIDTH);
    int toCheck = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      if (has(open, lane)) {
        int nonzeros = takeStep(lane);
        if (nonzeros > searches.get(lane).largestSupport() && rests(lane)) {
          searches.get(lane).outgrown();
        } else {
          moved.add(columns[lane]);
          toCheck |= 1 << lane;
        }
      }
    }
    Column.updateGradients(moved);
    int unconverged = 0;
    for (int lane = 0; lane < WIDTH; lane++) {
      if (has(toCheck, lane) && !columns[lane].verify()) {
        unconverged |= 1 << lane;
      }
    }
    return unconverged;
  }

  private int sweepUntilRest(int open, float relaxation, int most) {
    int sweeps = 0;
    boolean moving = true;
    while (moving && sweeps < most) {
      workers.checkInterrupt();
      sets.sweep(open, relaxation, lanes);
      moving = false;
      for (int lane = 0; sweeps == 0 && lane < WIDTH; lane++) {
        restsBelow[lane] = Math.max(AT_REST, RESOLUTION * lanes.moved()[lane]);
      }
      for (int lane = 0; !moving && lane < WIDTH; lane++) {
        moving = has(open, lane) && !rests(lane);
      }
      sweeps++;
    }
    return sweeps;
  }

  private boolean rests(int lane) {
    return lanes.moved()[lane] <= restsBelow[lane];
  }

  /**
   * The step at which a support grows too large for its search would be the dearest by far. A few
   * variables more than the limit are enough to show that, and then the step is never finished.
   */
  private int enoughToOutgrow(PathSearch search) {
    return (int) Math.min(gram.order(), 1.2 * search.largestSupport() + 4);
  }

  /** Writes a column into its lane, and returns the number of slots that it takes. */
  private int load(int lane, boolean extrapolate, double relaxation) {
    sets.gather(lane);
    Column column = columns[lane];
    double lambda = column.lambda();
    double perUnit = 1 / unit(column);
    double reach = extrapolate ? reach(lane) : 0;
    double[] before = earlier[lane];
    int[] variables = sets.variables(lane);
    int count = sets.count(lane);
    double[] beta = column.beta;
    double[] gradient = column.gradient;
    float[] toZero = lanes.toZero();
    float[] step = lanes.step();
    float[] lower = lanes.lower();
    float[] upper = lanes.upper();
    for (int slot = 0; slot < count; slot++) {
      int i = variables[slot];
      int at = slot * WIDTH + lane;
      double ofBeta = gram.root[i] * perUnit;
      double ofGradient = gram.inverseRoot[i] * -perUnit * relaxation;
      toZero[at] = (float) (-beta[i] * ofBeta);
      step[at] = (float) ((beta[i] - before[i]) * reach * ofBeta);
      lower[at] = (float) ((gradient[i] + lambda) * ofGradient);
      upper[at] = (float) ((gradient[i] - lambda) * ofGradient);
    }
    if (extrapolate) {
      System.arraycopy(column.beta, 0, before, 0, before.length);
      earlierPoints[lane] = column.last();
    }
    return count;
  }

  /** Returns the number of nonzeros after the step. */
  private int takeStep(int lane) {
    double[] beta = columns[lane].beta;
    double unit = unit(columns[lane]);
    int[] variables = sets.variables(lane);
    int count = sets.count(lane);
    int nonzeros = count;
    float[] toZero = lanes.toZero();
    float[] step = lanes.step();
    for (int slot = 0; slot < count; slot++) {
      int i = variables[slot];
      int at = slot * WIDTH + lane;
      if (step[at] == toZero[at]) {
        beta[i] = 0;
        nonzeros--;
      } else {
        beta[i] += step[at] * unit * gram.inverseRoot[i];
      }
    }
    return nonzeros;
  }

  /**
   * The lanes count in units in which a change of 1 answers a violation of at most the one allowed.
   * That keeps data of any scale within the range of a float.
   */
  private double unit(Column column) {
    return column.allowed() / gram.largestRoot;
  }

  /** The next step in λ as a multiple of the last. While the support stays, β is linear in λ. */
  private double reach(int lane) {
    double last = reached(lane).penalty();
    double lastStep = earlierPoints[lane].penalty() - last;
    return lastStep > 0 ? Math.min(2, (last - columns[lane].lambda()) / lastStep) : 0;
  }

  private double newtonCost(int lane) {
    int nonzeros = reached(lane).beta().size();
    int growth = Math.abs(nonzeros - earlierPoints[lane].beta().size());
    return Costs.newton(gram.order(), nonzeros, 2 * growth + 1);
  }

  private static boolean has(int mask, int lane) {
    return (mask >> lane & 1) != 0;
  }
}
