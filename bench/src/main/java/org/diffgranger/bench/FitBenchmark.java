package org.diffgranger.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.diffgranger.ChangeTests;
import org.diffgranger.DiffGranger;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.NoSolutionException;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The whole fit, from two series in memory. */
@State(Scope.Benchmark)
public class FitBenchmark {
  /** A file with the matrices of a {@link Pair}. */
  @Param("")
  public String input;

  @Param("1")
  public int lags;

  @Param("2")
  public int threads;

  /** The penalty of {@link #fixedNu}. */
  @Param("0.02")
  public double nu;

  private Series first;
  private Series second;
  private List<double[][]> changes;

  @Setup
  public void read() throws IOException {
    List<double[][]> matrices = Inputs.read(input);
    first = Series.of(matrices.get(0));
    second = Series.of(matrices.get(1));
    changes = matrices.subList(2, matrices.size());
  }

  @Benchmark
  public void direct() {
    fit(DiffGranger.direct());
  }

  @Benchmark
  public void fixedNu() {
    fit(DiffGranger.direct().nu(nu));
  }

  @Benchmark
  public void joint() {
    fit(DiffGranger.joint());
  }

  @Benchmark
  public void tested() {
    fit(DiffGranger.direct().fdr(0.1));
  }

  /** What the recommended command runs. */
  @Benchmark
  public void recommended() {
    TestResult result = ChangeTests.atRate(0.1).autoLags().threads(threads).run(first, second);
    Answer.give(() -> result.pairs().size() + " pairs at " + result.lags() + " lags");
  }

  private void fit(DiffGranger estimator) {
    try {
      Fit fit = estimator.lags(lags).threads(threads).fit(first, second);
      Answer.give(() -> words(fit));
    } catch (NoSolutionException verdict) {
      Answer.give(() -> Answer.words(verdict));
    }
  }

  private String words(Fit fit) {
    if (!(fit.convergence().worst() <= Referee.TOLERANCE)) {
      throw new IllegalStateException("The fit has a violation of " + fit.convergence().worst());
    }
    int edges = fit.edges().size();
    String words = String.format(Locale.ROOT, edges == 1 ? "%,d edge" : "%,d edges", edges);
    if (!changes.isEmpty()) {
      long found = fit.edges().stream().filter(edge -> isPlanted(edge, fit.channels())).count();
      long planted =
          changes.stream()
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .filter(change -> change != 0)
              .count();
      words += ", with " + found + " of the " + planted + " changes";
    }
    return words + (fit.nu().isPresent() ? "; ν = " + Answer.number(fit.nu().getAsDouble()) : "");
  }

  private boolean isPlanted(Edge edge, List<String> channels) {
    return edge.lag() <= changes.size()
        && changes.get(edge.lag() - 1)[channels.indexOf(edge.from())][channels.indexOf(edge.to())]
            != 0;
  }
}
