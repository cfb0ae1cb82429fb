package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Workers;

/**
 * Finds the changes among all {@code m·d} edges. Starting from empty supports, it applies
 * Benjamini–Hochberg to all the statistics, admits new rejections to each target's support,
 * strongest first, and repeats until nothing is admitted. The rejections of the last round are the
 * discoveries.
 *
 * <p>One change lifts the statistics of all the sources that are like it. If each counted as a
 * rejection, the cut-off would sink and let noise in. So a round ranks the members of the supports
 * and only the strongest other source of each target.
 */
final class Stepwise {

  private final Workers workers;
  private final Calibration calibration;
  private final List<Target> targets;
  private final Student student;
  private final double[][] absoluteT;
  private final double globalPValue;
  private final double rate;
  private final double cutoff;
  private final double likeness;

  /** Runs the search, on blocks if there are any. */
  static Stepwise run(TestModel model, double rate, Optional<Blocks> blocks, Workers workers) {
    RowScores scores = model.scores();
    if (blocks.isEmpty()) {
      return new Stepwise(
          model, rate, model.student(), new OutlierCalibration(scores, workers), workers);
    }
    try (BlockScores sums = new BlockScores(scores, blocks.get(), workers)) {
      return new Stepwise(
          model,
          rate,
          model.student(blocks.get()),
          new BlockCalibration(scores, sums, workers),
          workers);
    }
  }

  private Stepwise(
      TestModel model, double rate, Student student, Calibration calibration, Workers workers) {
    int d = model.contrast().channels();
    this.rate = rate;
    likeness = model.likeness();
    this.student = student;
    this.calibration = calibration;
    this.workers = workers.sizedFor(100 * model.edges());
    targets = this.workers.map(d, j -> new Target(j, model.covariances().get(j), model.echo(j)));
    absoluteT = new double[d][];

    measure(targets);
    globalPValue = Ranking.simes(absoluteT, student);
    Ranking rejected;
    List<Target> grown;
    do {
      rejected = Ranking.rejections(contenders(), model.edges(), student, rate);
      grown = admit(rejected.cutoff());
      measure(grown);
    } while (!grown.isEmpty());
    cutoff = rejected.cutoff();
  }

  List<Target> targets() {
    return targets;
  }

  Student student() {
    return student;
  }

  /** Simes' test on the first round. Nothing is discovered at a rate below this p-value. */
  double globalPValue() {
    return globalPValue;
  }

  EdgeStatistics statistics() {
    return new EdgeStatistics(targets, student, Ranking.rejections(absoluteT, student, rate));
  }

  /** The rejected members of the supports, each with the sources that could stand in for it. */
  List<Discovery> discoveries() {
    return workers.map(targets.size(), j -> discoveries(targets.get(j))).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Discovery> discoveries(Target target) {
    double[] t = absoluteT[target.index()];
    return Arrays.stream(target.support())
        .filter(source -> t[source] >= cutoff)
        .sorted()
        .mapToObj(source -> Discovery.of(target, source, student.pValue(t[source])))
        .toList();
  }

  private double[][] contenders() {
    return targets.stream()
        .map(target -> target.contenders(absoluteT[target.index()]))
        .toArray(double[][]::new);
  }

  private void measure(List<Target> changed) {
    if (!changed.isEmpty()) {
      calibration.calibrate(changed);
      workers.forEach(
          changed.size(), e -> absoluteT[changed.get(e).index()] = changed.get(e).absoluteT());
    }
  }

  /** Returns the targets that admitted a source. */
  private List<Target> admit(double cutoff) {
    List<Boolean> grew =
        workers.map(
            targets.size(),
            j -> {
              Target target = targets.get(j);
              int most = calibration.admissionsBetweenPasses(target.support().length);
              int count = 0;
              while (count < most && target.admitStrongest(cutoff, likeness)) {
                count++;
              }
              return count > 0;
            });
    return IntStream.range(0, targets.size()).filter(grew::get).mapToObj(targets::get).toList();
  }
}
