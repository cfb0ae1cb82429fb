package org.diffgranger.bench.suite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.diffgranger.bench.FitBenchmark;
import org.diffgranger.bench.Pair;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.report.Table;

/** Whole fits of real recordings, and of simulated ones that are conditioned like them. */
final class RecordingFits {
  private RecordingFits() {}

  private record Case(Workload workload, int lags) {
    static Case simulated(String kind, Lookalike lookalike, int lags) {
      String name = name(kind, lookalike.channels, lookalike.firstRows, lookalike.secondRows, lags);
      return new Case(new Workload(name, () -> Pair.of(lookalike).matrices()), lags);
    }

    static Optional<Case> real(String kind, Optional<Pair> given, int lags) {
      return given.map(
          pair -> {
            int d = pair.first().channels().size();
            String name = name(kind, d, pair.first().rows(), pair.second().rows(), lags);
            return new Case(new Workload(name, pair::matrices), lags);
          });
    }

    Trial trial(String method) {
      return Trial.of(FitBenchmark.class, method).with("lags", lags);
    }

    private static String name(String kind, int d, int rows, int otherRows, int lags) {
      return "%s, d=%s, p=%s, n=%s%s"
          .formatted(kind, d, lags, rows, rows == otherRows ? "" : " and " + otherRows);
    }
  }

  static void measure(Suite suite, Page page) {
    Table table =
        new Table("Workload", "Default fit", "First call", "Finds", "Joint fit", "Default ÷ joint");
    for (Case fit : cases(suite)) {
      Timing ours = suite.time(fit.workload, "default", fit.trial("direct"));
      Timing joint = suite.time(fit.workload, "joint", fit.trial("joint"));
      table.row(
          fit.workload.name,
          ours.time(),
          ours.firstCall().time(),
          ours.answer(),
          joint.time(),
          ours.ratioTo(joint));
    }
    page.section(
        "Whole fits of recordings",
        """
        Lagged EEG is ill-conditioned, and band-passed fMRI is singular, so these are the hard cases.
        The simulated pairs have the size and the conditioning of real ones, and known changes. The
        joint method has no stage 1, so it shows what that stage costs. All fits use two threads.
        """);
    page.table("recordings", table);
    fixedPenalty(suite, page);
  }

  private static List<Case> cases(Suite suite) {
    if (suite.quick) {
      return List.of(Case.simulated("Simulated EEG", Lookalike.EEG_19, 2));
    }
    List<Case> cases = new ArrayList<>();
    Case.real("Seizure EEG", suite.real.seizure(), 11).ifPresent(cases::add);
    Case.real("Eyes open and closed", suite.real.eyes(), 5).ifPresent(cases::add);
    Case.real("Resting fMRI of two children", suite.real.fmri(), 1).ifPresent(cases::add);
    cases.add(Case.simulated("Simulated EEG", Lookalike.EEG_19, 11));
    cases.add(Case.simulated("Simulated EEG", Lookalike.EEG_64, 5));
    cases.add(Case.simulated("Simulated EEG", Lookalike.EEG_84, 12));
    cases.add(Case.simulated("Simulated band-passed fMRI", Lookalike.FMRI_200, 2));
    return cases;
  }

  private static void fixedPenalty(Suite suite, Page page) {
    Case fit =
        suite.quick
            ? Case.simulated("Simulated EEG", Lookalike.EEG_19, 1)
            : Case.real("Eyes open and closed", suite.real.eyes(), 5)
                .orElse(Case.simulated("Simulated EEG", Lookalike.EEG_64, 5));
    Workload workload = fit.workload.renamed(fit.workload.name + ", ν=0.02");
    Timing ours = suite.time(workload, "diffgranger", fit.trial("fixedNu"));

    page.text("A small fixed ν makes stage 1 solve a problem with thousands of nonzero entries.");
    page.table(
        "fixed-penalty",
        new Table("Workload", "Fit", "First call", "Finds")
            .row(workload.name, ours.time(), ours.firstCall().time(), ours.answer()));
  }
}
