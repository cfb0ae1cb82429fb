package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;

/**
 * Tests all {@code m·d} edges, on the fitted scale. Starting from empty supports, it applies
 * Benjamini–Hochberg to all the statistics, admits new rejections to each target's support,
 * strongest first, and repeats until nothing is admitted. The rejections of the last round are the
 * discoveries. The error control is checked by simulation, not proved.
 */
public final class EdgeTests {

  /** A support that grows for want of single discoveries leaves this many rows for each source. */
  private static final int ROWS_PER_SOURCE = 3;

  private final Workers workers;
  private final Calibration calibration;
  private final List<Target> targets;
  private final Student student;
  private final double[][] absoluteT;
  private final double globalPValue;
  private final Ranking rejections;
  private final EdgeStatistics statistics;
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * Runs the tests.
   *
   * @param rate the false discovery rate
   * @param block the rows in a block, if variances are to be measured on blocks
   */
  public EdgeTests(
      ScaledPair pair, PairMoments moments, double rate, OptionalInt block, Workers workers) {
    int d = moments.channels();
    int m = moments.predictors();
    Optional<Blocks> blocks = block.stream().mapToObj(n -> Blocks.of(pair, m / d, n)).findAny();
    workers.progress("Testing edges", 0, 1);
    Contrast contrast = Contrast.of(moments, workers);
    SharedNetwork shared = SharedNetwork.of(moments, contrast, workers);
    RowScores scores = new RowScores(pair, moments, contrast, shared);
    Noise first = Noise.of(moments.first(), contrast.firstPrior(), workers);
    Noise second = Noise.of(moments.second(), contrast.secondPrior(), workers);
    student =
        blocks.isPresent()
            ? blocks.get().student()
            : Student.welch(scores.rows(0), first.degrees(), scores.rows(1), second.degrees());
    calibration =
        blocks.isPresent()
            ? new BlockCalibration(scores, blocks.get(), workers)
            : new OutlierCalibration(scores, workers);
    this.workers = workers.sizedFor(100.0 * m * d);
    List<Covariance> covariances = Covariance.of(contrast, first, second, shared, workers);
    targets = this.workers.map(d, j -> new Target(j, covariances.get(j)));
    absoluteT = new double[d][];

    measure(targets);
    globalPValue = Ranking.simes(absoluteT, student);
    Ranking rejected;
    List<Target> grown;
    do {
      rejected = Ranking.rejections(absoluteT, student, rate);
      grown = admit(rejected.cutoff(), Math.min(scores.rows(0), scores.rows(1)) / ROWS_PER_SOURCE);
      measure(grown);
    } while (!grown.isEmpty());
    rejections = rejected;
    statistics = new EdgeStatistics(targets, student, rejections);

    blocks.ifPresent(cut -> warnings.addAll(cut.warnings((double) m * d, rate)));
    warnings.addAll(new BlockAdvice(scores, targets, workers).warnings(block));
  }

  /** The estimates of the discovered edges, one column per target. */
  public List<SparseVector> discoveries() {
    List<SparseVector> columns = new ArrayList<>();
    for (Target target : targets) {
      int[] sources =
          Arrays.stream(target.support())
              .filter(source -> absoluteT[target.index()][source] >= rejections.cutoff())
              .sorted()
              .toArray();
      columns.add(
          new SparseVector(
              sources, Arrays.stream(sources).mapToDouble(target::estimate).toArray()));
    }
    return columns;
  }

  public EdgeStatistics statistics() {
    return statistics;
  }

  /** Simes' test on the first round. No edge is discovered at a rate below this p-value. */
  public double globalPValue() {
    return globalPValue;
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private void measure(List<Target> changed) {
    if (!changed.isEmpty()) {
      calibration.calibrate(changed);
      workers.forEach(
          changed.size(), e -> absoluteT[changed.get(e).index()] = changed.get(e).absoluteT());
    }
  }

  /** Returns the targets that admitted a source. */
  private List<Target> admit(double cutoff, int crowdLimit) {
    List<Boolean> grew =
        workers.map(
            targets.size(),
            j -> {
              Target target = targets.get(j);
              int most = calibration.admissionsBetweenPasses(target.support().length);
              int count = 0;
              while (count < most && target.admitStrongest(cutoff, crowdLimit)) {
                count++;
              }
              return count > 0;
            });
    return IntStream.range(0, targets.size()).filter(grew::get).mapToObj(targets::get).toList();
  }
}
