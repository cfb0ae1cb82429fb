package org.diffgranger.io;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Backend;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Evoked;
import org.diffgranger.GainSpectrum;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Passband;
import org.diffgranger.Procedure;
import org.diffgranger.Tuning;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.fit.FitResult;
import org.diffgranger.internal.fit.FitSettings;
import org.diffgranger.internal.fit.Sampling;
import org.diffgranger.internal.fit.Scope;
import org.diffgranger.internal.fit.TestOutcome;
import org.diffgranger.internal.fit.Tester;

/** Made-up results of any shape, for testing what is written. */
final class SampleResults {
  static final List<String> TEN_TWENTY =
      List.of("Fp1 Fp2 F3 F4 C3 C4 P3 P4 O1 O2 F7 F8 T3 T4 T5 T6 Fz Cz Pz".split(" "));

  static final List<String> TEN_TEN =
      List.of(
          ("Fc5. Fc3. Fc1. Fcz. Fc2. Fc4. Fc6. C5.. C3.. C1.. Cz.. C2.. C4.. C6.. Cp5. Cp3. Cp1."
               + " Cpz. Cp2. Cp4. Cp6. Fp1. Fpz. Fp2. Af7. Af3. Afz. Af4. Af8. F7.. F5.. F3.. F1.."
               + " Fz.. F2.. F4.. F6.. F8.. Ft7. Ft8. T7.. T8.. T9.. T10. Tp7. Tp8. P7.. P5.. P3.."
               + " P1.. Pz.. P2.. P4.. P6.. P8.. Po7. Po3. Poz. Po4. Po8. O1.. Oz.. O2.. Iz..")
              .split(" "));

  static final List<String> HOSTILE =
      List.of(
          "<script>document.title='run'</script>",
          "\"><img src=x onerror=\"document.title='run'\">",
          "=1+1",
          "@SUM(A1)",
          "-2+3",
          "a,b;\"c\"",
          "line\nbreak",
          "]]>&amp;<!--",
          "\u001b[31mred\u202e",
          "脳波 😀",
          "a name that goes on ".repeat(12).strip());

  private SampleResults() {}

  static List<String> numbered(int channels) {
    return IntStream.rangeClosed(1, channels).mapToObj(i -> "x" + i).toList();
  }

  /** A direct fit with everything that is optional left out. */
  static Analysis plain(List<String> channels, int lags, int edges) {
    return Analysis.of(fit(channels, lags, edges, false, 1));
  }

  /** A joint fit with votes, warnings and provenance. */
  static Analysis full(List<String> channels, int lags, int edges, long seed) {
    return Analysis.of(fit(channels, lags, edges, true, seed))
        .withInputs(
            new Input("open", "my data/eyes.csv", "rows where class is open", 8257, 12),
            new Input(channels.get(0), "my data/eyes.csv", "rows where class is closed", 6723, 1))
        .withNotes(List.of("The column \"time\" holds the time."))
        .withDataWarnings(
            List.of(
                Warning.of(
                    "flat-channel",
                    channels.get(0) + " is stuck.",
                    Map.of("channels", 1.0),
                    new Advice("To leave it out", "exclude", channels.get(0)))))
        .withSeconds(0.25, 1.5)
        .withCommand(
            List.of("diffgranger", "fit", "my data/eyes.csv", "--exclude", channels.get(0)));
  }

  /** Tests of filtered series at 160 Hz, with pairs, one open change, and two bands. */
  static Analysis tested(List<String> channels, int lags, int count, long seed) {
    Random random = new Random(seed);
    List<Edge> edges = edges(channels, lags, count, Procedure.TESTS, random);
    List<Band> bands = List.of(new Band("alpha", 8, 13), new Band("../<b>", 13, 30));
    List<PairChange> pairs = new ArrayList<>();
    List<BandChange> changes = new ArrayList<>();
    List<GainSpectrum> spectra = new ArrayList<>();
    Set<List<String>> taken = new HashSet<>();
    for (Edge edge : edges) {
      if (taken.add(List.of(edge.from(), edge.to()))) {
        Band band = bands.get(pairs.size() % 2);
        pairs.add(new PairChange(edge.from(), edge.to(), edge.lag(), edge.deltaStd(), 1e-5, 0.01));
        changes.add(
            new BandChange(edge.from(), edge.to(), band, edge.deltaStd(), 0.01, 1e-4, 0.02));
        spectra.add(
            new GainSpectrum(
                edge.from(),
                edge.to(),
                160,
                random.doubles(lags).boxed().toList(),
                random.doubles(lags).boxed().toList()));
      }
    }
    OpenChange open =
        new OpenChange(
            channels.get(1),
            List.of(
                new OpenChange.Candidate(channels.get(0), 1, 0.25, 0.6),
                new OpenChange.Candidate(channels.get(2), lags, -0.125, 0.375)),
            0.001,
            0.05);
    FitSettings settings =
        FitSettings.of(
            Sampling.DEFAULTS.withLags(OptionalInt.of(lags)),
            Estimation.of(Method.DIRECT),
            OptionalInt.empty(),
            Optional.of(new Tester(0.1, OptionalInt.empty(), true, bands)));
    Passband passband = new Passband(List.of(new Band("passband", 0.5, 40)), 410, 325);
    Scope scope =
        new Scope(
            channels,
            lags,
            820,
            650,
            OptionalDouble.of(160),
            Optional.of(passband),
            settings,
            new Backend("1.0.0", "scalar", "OpenBLAS"));
    return Analysis.of(
            new TestOutcome(
                    scope,
                    pairs,
                    edges,
                    List.of(open),
                    changes,
                    spectra,
                    List.of(),
                    3e-12,
                    OptionalInt.of(64),
                    List.of(),
                    List.of(),
                    Optional.empty(),
                    Optional.empty())
                .toFit())
        .withInputs(
            new Input("open", "", "all rows", 822, 1), new Input("closed", "", "all rows", 652, 1));
  }

  private static FitResult fit(
      List<String> channels, int lags, int edges, boolean full, long seed) {
    Random random = new Random(seed);
    int size = channels.size() * lags;
    double[][] omega = new double[size][size];
    for (int k = 0; k < size; k++) {
      int j = random.nextInt(size);
      omega[k][j] = random.nextGaussian();
      omega[j][k] = omega[k][j];
    }
    List<TuningCurve> curves = new ArrayList<>();
    curves.add(
        new TuningCurve(
            "nu",
            "extended BIC",
            List.of(0.9, 0.3, 0.1, 0.03, 0.01, 0.0),
            List.of(-10.0, -250.0, -410.0, -380.0, Double.POSITIVE_INFINITY, -300.0),
            2));
    if (full) {
      curves.add(
          new TuningCurve(
              "lags",
              "evidence",
              List.of(1.0, 2.0, 3.0),
              List.of(120500.5, 120100.0, 120180.0),
              1));
    }
    return new FitResult(
        new Scope(
            channels,
            lags,
            820,
            650,
            OptionalDouble.empty(),
            Optional.empty(),
            settings(lags, full),
            new Backend("1.0.0", "scalar", "OpenBLAS")),
        edges(channels, lags, edges, full ? Procedure.STABILITY : Procedure.ESTIMATOR, random),
        full ? Optional.empty() : Optional.of(Matrix.of(omega)),
        full ? OptionalDouble.empty() : OptionalDouble.of(0.1),
        channels.stream().map(channel -> random.nextDouble()).toList(),
        full ? List.of(0.5, 0.25) : List.of(),
        OptionalDouble.empty(),
        new Convergence(full ? Map.of("stage2", 1e-7) : Map.of("stage1", 5e-5, "stage2", 0.0)),
        curves,
        full ? List.of(new Warning("few-blocks", "There are only 9 blocks.")) : List.of(),
        Optional.empty());
  }

  private static FitSettings settings(int lags, boolean full) {
    return new FitSettings(
        full ? Method.JOINT : Method.DIRECT,
        full ? Tuning.ABIC : Tuning.EBIC,
        full ? OptionalInt.empty() : OptionalInt.of(lags),
        full ? OptionalDouble.of(0.2) : OptionalDouble.empty(),
        full ? OptionalDouble.of(0.3) : OptionalDouble.empty(),
        full ? OptionalDouble.of(0.4) : OptionalDouble.empty(),
        full,
        full ? 0.01 : 0,
        1e-4,
        full ? Long.MIN_VALUE + 1 : 0,
        full ? OptionalInt.of(10) : OptionalInt.empty(),
        OptionalDouble.empty(),
        OptionalInt.empty(),
        true,
        Optional.empty(),
        false,
        List.of(),
        full ? Evoked.REMOVE : Evoked.AUTO);
  }

  private static List<Edge> edges(
      List<String> channels, int lags, int count, Procedure procedure, Random random) {
    List<Edge> edges = new ArrayList<>();
    Set<List<Object>> taken = new HashSet<>();
    while (edges.size() < count) {
      String from = channels.get(random.nextInt(channels.size()));
      String to = channels.get(random.nextInt(channels.size()));
      int lag = 1 + random.nextInt(lags);
      double standardised = 0.2 * random.nextGaussian();
      double delta = standardised * Math.pow(10, random.nextInt(13) - 6);
      double error = Math.abs(delta) / 4;
      double p = Math.pow(10, -20 * random.nextDouble());
      Edge.Test test = new Edge.Test(error, delta - 1.96 * error, delta + 1.96 * error, p / 9, p);
      Edge.Votes votes = delta > 0 ? new Edge.Votes(0.8, 0.1) : new Edge.Votes(0, 0.7);
      if (taken.add(List.of(from, to, lag))) {
        edges.add(
            new Edge(
                from,
                to,
                lag,
                delta,
                standardised,
                Optional.of(test).filter(it -> procedure == Procedure.TESTS),
                Optional.of(votes).filter(it -> procedure == Procedure.STABILITY)));
      }
    }
    edges.sort(Comparator.comparingDouble(edge -> -Math.abs(edge.deltaStd())));
    return edges;
  }
}
