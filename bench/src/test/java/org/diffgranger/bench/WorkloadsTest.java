package org.diffgranger.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.TuningCurve;
import org.diffgranger.simulations.design.Lookalike;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadsTest {
  @TempDir Path folder;

  @Test
  void aFitSaysHowManyOfItsChangesItFound() throws IOException {
    FitBenchmark benchmark = new FitBenchmark();
    benchmark.input = saved(Pair.dense(12, 3000).matrices());
    benchmark.lags = 1;
    benchmark.threads = 1;
    benchmark.read();
    benchmark.joint();
    assertThat(Answer.take()).matches("[67] edges, with 6 of the 6 changes");
  }

  @Test
  void aPathSaysWhereAndWhyItEnds() throws IOException {
    assertThat(path(Pair.simulationThree(20, 200).stage1(1, 5, 0.1)))
        .startsWith("5 of 5 penalties");
    assertThat(path(Pair.simulationThree(20, 10).stage1(1, 5, 0.01)))
        .matches("[1-4] of 5 penalties, \\d+ nonzeros \\(no minimum\\)");
  }

  private String path(PathProblem problem) throws IOException {
    DTracePathBenchmark benchmark = new DTracePathBenchmark();
    benchmark.input = saved(problem.matrices());
    benchmark.read();
    benchmark.path();
    return Answer.take();
  }

  private String saved(List<double[][]> matrices) {
    return Inputs.write(folder.resolve("input"), matrices).toString();
  }

  @Test
  void aLeadingZeroEndsTheWalkWhereItTurnsIllConditioned() {
    Pair pair = Pair.of(Lookalike.EEG_64);
    Fit fit = DiffGranger.direct().lags(5).fit(pair.first(), pair.second());
    TuningCurve walk = fit.tuningCurves().get(0);
    assertThat(walk.values()).hasSizeBetween(3, 10).endsWith(0.0);
    assertThat(fit.nu()).hasValue(0);
    assertThat(fit.warnings()).noneMatch(warning -> warning.code().equals("path-ended"));
  }
}
