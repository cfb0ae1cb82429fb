package org.diffgranger.simulations.noise;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Result;
import org.diffgranger.Warning;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;

/** What the tests said over the replicates of one setting. */
record Verdicts(List<double[]> replicates) {
  // Positions in a replicate.
  private static final int PAIRS = 0;
  private static final int BETWEEN = 1;
  private static final int CONFIRMED = 2;
  private static final int MAY_BE_NOISE = 3;
  private static final int CAUSE = 4;
  static final int FIGURES = 5;

  private static final List<String> CAUSES = List.of("broadband-noise", "hum", "few-channels");

  static double[] figures(Result result) {
    List<String> codes = result.warnings().stream().map(Warning::code).toList();
    return new double[] {
      result.pairs().size(),
      between(result).count(),
      between(result).filter(pair -> isConfirmed(result, pair)).count(),
      codes.contains("may-be-noise") ? 1 : 0,
      CAUSES.stream().anyMatch(codes::contains) ? 1 : 0
    };
  }

  /** The pairs of different channels. */
  static Stream<PairChange> between(Result result) {
    return result.pairs().stream().filter(pair -> !pair.from().equals(pair.to()));
  }

  static boolean isConfirmed(Result result, PairChange pair) {
    return result
        .leadLag()
        .filter((LeadLag test) -> test.confirms(pair.from(), pair.to()))
        .isPresent();
  }

  static Table table() {
    return new Table(
        "What differs",
        "Mean pairs",
        "Any pair",
        "A confirmed pair",
        "may-be-noise",
        "Over two influences, no caveat",
        "A cause is named");
  }

  void addTo(Table table, String name) {
    table.row(
        name,
        Table.fixed(Mean.of(replicates, PAIRS).value(), 1),
        percent(anyPair()),
        percent(confirmed()),
        percent(mayBeNoise()),
        percent(announced()),
        percent(share(r -> r[CAUSE] > 0)));
  }

  double anyPair() {
    return share(r -> r[PAIRS] > 0);
  }

  double confirmed() {
    return share(r -> r[CONFIRMED] > 0);
  }

  /** Among the runs that found a pair of different channels. */
  double confirmedOfFound() {
    return confirmed() / Math.max(Double.MIN_NORMAL, share(r -> r[BETWEEN] > 0));
  }

  double mayBeNoise() {
    return share(r -> r[MAY_BE_NOISE] > 0);
  }

  /** An upper bound on the headlines without a caveat, since other warnings can add one too. */
  double announced() {
    return share(r -> r[BETWEEN] > 2 && r[MAY_BE_NOISE] == 0);
  }

  private double share(Predicate<double[]> holds) {
    return Mean.of(replicates, replicate -> holds.test(replicate) ? 1 : 0).value();
  }
}
