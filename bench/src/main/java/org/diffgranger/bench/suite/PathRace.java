package org.diffgranger.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.diffgranger.bench.DTracePathBenchmark;
import org.diffgranger.bench.Pair;
import org.diffgranger.bench.PeerBenchmark;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.report.Table;

/** Stage 1 against its peers. */
final class PathRace {
  private static final int PENALTIES = 20;
  private static final Trial OURS = Trial.of(DTracePathBenchmark.class, "path");

  private static final List<Simulated> SIMULATED =
      List.of(
          new Simulated(625, 400, 0.15, 2.3),
          new Simulated(200, 400, 0.1, 2),
          new Simulated(100, 100, 0.3, 3));

  /** {@code admmStep} was the best in pilot runs. Half and twice that are measured too. */
  private record Simulated(int d, int rows, double minRatio, double admmStep) {
    Workload workload() {
      return new Workload(
          "d=" + d + ", n=" + rows + ", to " + minRatio + "·ν_max",
          () -> Pair.simulationThree(d, rows).stage1(1, PENALTIES, minRatio).matrices());
    }
  }

  private PathRace() {}

  static void measure(Suite suite, Page page) {
    Table peers =
        new Table("Workload", "diffgranger", "FISTA", "ADMM, best of 3 steps", "Adaptive FISTA");
    Table builds =
        new Table(
            "Workload",
            "diffgranger",
            "Scalar kernels",
            "First call",
            "First call, scalar kernels");
    for (Simulated size : suite.quick ? SIMULATED.subList(2, 3) : SIMULATED) {
      Workload workload = size.workload();
      Timing ours = suite.time(workload, "diffgranger", OURS);
      peers.row(
          workload.name,
          ours.time(),
          suite.time(workload, "FISTA", peer("fista")).against(ours),
          bestAdmm(suite, workload, size.admmStep).against(ours),
          suite.time(workload, "adaptive FISTA", peer("adaptiveFista").warmUp(3)).against(ours));
      Timing scalar = suite.timeScalar(workload, OURS);

      builds.row(
          workload.name,
          ours.time(),
          scalar.against(ours),
          ours.firstCall().time(),
          scalar.firstCall().against(ours.firstCall()));
    }
    page.section(
        "Stage 1",
        """
        Paths of 20 penalties on the paper's Simulation III, each to a relative violation of 1e-4, on
        every core. **The FISTA and the ADMM are our own implementations** of the published
        algorithms, on the same BLAS. The adaptive FISTA is our own strengthening of the first.
        """);
    page.table("stage1", peers);
    page.table("stage1-builds", builds);
    hardCases(suite, page);
  }

  private static void hardCases(Suite suite, Page page) {
    Table table = new Table("Workload", "diffgranger", "First call", "Reaches");
    List<Workload> workloads = new ArrayList<>();
    int lags = suite.quick ? 1 : 11;
    suite.real.seizure().ifPresent(pair -> workloads.add(eegPath("Seizure EEG", () -> pair, lags)));
    if (workloads.isEmpty()) {
      workloads.add(eegPath("Simulated EEG", () -> Pair.of(Lookalike.EEG_19), lags));
    }
    int d = suite.quick ? 20 : 400;
    workloads.add(
        new Workload(
            "Simulation III, d=" + d + ", n=" + d / 2 + ", at 0.1·ν_max",
            () -> Pair.simulationThree(d, d / 2).stage1(1, 1, 0.1).matrices()));
    if (!suite.quick) {
      workloads.add(
          new Workload(
              "Simulated band-passed fMRI, d=200, p=2, to 0.01·ν_max",
              () ->
                  Pair.of(Lookalike.FMRI_200)
                      .standardised()
                      .stage1(2, PENALTIES, 0.01)
                      .matrices()));
    }
    for (Workload workload : workloads) {
      Timing ours = suite.time(workload, "diffgranger", OURS.warmUp(2));

      table.row(workload.name, ours.time(), ours.firstCall().time(), ours.answer());
    }
    page.text(
        """
        On lagged EEG the path is ill-conditioned, and its supports are large. With fewer independent
        rows than channels × lags, the problem has no minimum below some penalty, and the time
        includes that verdict. Nonzeros are counted in one triangle of the last solution.
        """);
    page.table("stage1-hard", table);
  }

  private static Workload eegPath(String name, Supplier<Pair> pair, int lags) {
    return new Workload(
        name + ", d=19, p=" + lags + ", to 0.01·ν_max",
        () -> pair.get().standardised().stage1(lags, PENALTIES, 0.01).matrices());
  }

  /** A step is stopped once it has clearly lost to the best so far. */
  private static Timing bestAdmm(Suite suite, Workload workload, double pilotStep) {
    Timing best = Timing.FAILED;
    for (double step : new double[] {pilotStep, pilotStep / 2, 2 * pilotStep}) {
      int limit = best.finished() ? (int) Math.ceil(best.first() / 1000) : Suite.LIMIT_SECONDS;
      Timing timing =
          suite.time(
              workload, "ADMM, step " + step, peer("admm").with("admmStep", step).limit(limit));
      if (!best.finished() || (timing.finished() && timing.milliseconds() < best.milliseconds())) {
        best = timing;
      }
    }
    return best;
  }

  /** They spend their time in BLAS, so the compiler has little to do. */
  private static Trial peer(String method) {
    return Trial.of(PeerBenchmark.class, method).warmUp(1);
  }
}
