package org.diffgranger.simulations.filtered;

import java.util.List;
import org.diffgranger.ChangeTests;
import org.diffgranger.DiffGranger;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.simulations.run.Mean;

/** The tests and the default fit, as every table here runs them: on one thread, told no filter. */
final class Procedures {
  static final double RATE = 0.1;

  /** Places in the result of {@link #onNull}. */
  static final int TEST_EDGES = 0;

  static final int ANY_FINDING = 1;
  static final int FIT_EDGES = 2;
  static final int SHARE_OF_ROWS = 3;

  private Procedures() {}

  static ChangeTests tests(int lags) {
    return ChangeTests.atRate(RATE).lags(lags).threads(1);
  }

  static DiffGranger fit(int lags) {
    return DiffGranger.direct().lags(lags).threads(1);
  }

  /**
   * What both find in two series that should not differ. Unless {@code fitted}, the fit has NaN.
   */
  static double[] onNull(Series first, Series second, int lags, boolean fitted) {
    TestResult tested = tests(lags).run(first, second);
    int findings = tested.edges().size() + tested.pairs().size() + tested.openChanges().size();
    return new double[] {
      tested.edges().size(),
      findings > 0 ? 1 : 0,
      fitted ? fit(lags).fit(first, second).edges().size() : Double.NaN,
      tested.passband().map(band -> band.firstRows() / (first.rows() - (double) lags)).orElse(1.0)
    };
  }

  static double shareWithAnEdge(List<double[]> replicates) {
    return Mean.of(replicates, r -> r[TEST_EDGES] > 0 ? 1 : 0).value();
  }
}
