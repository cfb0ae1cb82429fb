package org.diffgranger;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceTest {
  @ParameterizedTest
  @MethodSource("org.diffgranger.ReferenceCase#all")
  void directFitMatches(ReferenceCase reference) {
    Fit fit =
        DiffGranger.direct()
            .raw()
            .lags((int) reference.setting("lags"))
            .nu(reference.setting("nu"))
            .lambda(reference.setting("lambda"))
            .tolerance(1e-9)
            .fit(reference.first(), reference.second());
    Naive.assertClose(
        fit.deltaOmega().orElseThrow().toArray(), reference.answer("delta_omega.csv"), 1e-6);
    Naive.assertClose(Naive.stacked(fit), reference.answer("delta_direct.csv"), 1e-6);
  }

  @ParameterizedTest
  @MethodSource("org.diffgranger.ReferenceCase#all")
  void stagesAloneMatch(ReferenceCase reference) {
    Moments first = Moments.of(reference.first(), (int) reference.setting("lags"));
    Moments second = Moments.of(reference.second(), (int) reference.setting("lags"));
    Matrix deltaOmega =
        DTrace.of(first.sigma(), second.sigma())
            .tolerance(1e-9)
            .solve(reference.setting("nu"))
            .estimate();
    Matrix delta =
        ColumnLasso.yuleWalker(first, second, Matrix.of(deltaOmega.toArray()))
            .tolerance(1e-9)
            .solve(reference.setting("lambda"))
            .estimate();
    Naive.assertClose(delta.toArray(), reference.answer("delta_direct.csv"), 1e-6);
  }
}
