package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.ChangeTests;
import org.diffgranger.GainSpectrum;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** The tests of frequency bands: where nothing differs, and where one rhythm's coupling does. */
public record BandFindings(Optional<Recording> recording) implements Experiment {
  private static final int LAGS = 10;
  private static final double HERTZ = 100;
  private static final double[] AMPLITUDES = {0.1, 0.2};
  private static final int MOST_DRAWS = 1000;
  private static final List<int[]> LENGTHS =
      List.of(new int[] {6000, 6000}, new int[] {3000, 9000});

  /** Ten lags span a tenth of a second, which cannot tell the two slowest bands apart. */
  private static final List<Band> PLANTED = Band.eeg().subList(2, 5);

  // Positions in a replicate with a planted coupling. FINDINGS starts a Tally.
  private static final int RIGHT = 0;

  private static final int FINDINGS = 1;
  private static final int BAND = 3;

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 1 : 200;
    Table nulls = new Table("Model", "Rows", "Runs with any finding");
    Table planted =
        new Table(
            "Model",
            "Rows",
            "Amplitude",
            "Right band and sign",
            "Alpha",
            "Beta",
            "Gamma",
            "Findings");
    double mostAlarms = 0;
    double[] leastRight = {1, 1};
    for (EegModels models : EegModels.available(recording, LAGS)) {
      for (int[] rows : run.quick() ? LENGTHS.subList(0, 1) : LENGTHS) {
        String lengths = rows[0] + " and " + rows[1];
        String cell = models.key() + ", " + lengths;
        Design same = new Design(models.model(), models.model(), 0);
        double alarms =
            Shares.of(
                run.replicates(
                    cell + ", null",
                    count,
                    seed -> new double[] {test(same, rows, new SplittableRandom(seed)).size()}),
                r -> r[0] > 0);
        mostAlarms = Math.max(mostAlarms, alarms);
        nulls.row(models.name(), lengths, percent(alarms));
        for (int a = 0; a < AMPLITUDES.length; a++) {
          double amplitude = AMPLITUDES[a];
          List<double[]> runs =
              run.replicates(
                  cell + ", " + amplitude,
                  count,
                  seed -> planted(models.model(), amplitude, rows, seed));
          double right = Mean.of(runs, RIGHT).value();
          leastRight[a] = Math.min(leastRight[a], right);
          planted.row(
              models.name(),
              lengths,
              amplitude,
              percent(right),
              rightIn(runs, 0),
              rightIn(runs, 1),
              rightIn(runs, 2),
              new Tally(runs, FINDINGS).text());
        }
      }
    }
    return page(nulls, planted, mostAlarms, leastRight, count);
  }

  private static Section page(
      Table nulls, Table planted, double mostAlarms, double[] leastRight, int count) {
    return new Section(
            "Changes of gain in frequency bands",
            "The right band and sign in at least "
                + percent(leastRight[1])
                + " of runs for a strong coupling, and "
                + percent(leastRight[0])
                + " for one half as strong",
            "Where nothing differs, at most "
                + percent(mostAlarms)
                + " of runs have a finding, at a nominal 10%.")
        .text(
            "The models are those of the [location experiment](../location/README.md), but with 10"
                + " lags, taken to be sampled at 100 Hz. The five EEG bands are tested at q = 0.1,"
                + " with "
                + count
                + " replicates a row.\n\n### Where nothing differs")
        .table("nulls", nulls)
        .text(
            "### A planted coupling\n\n"
                + "To plant a coupling, one side's coefficients from one channel to another gain a"
                + " cosine of the given amplitude over the lags, at the centre of the alpha, beta"
                + " or gamma band. The pair, the band, the phase and the side are drawn at random,"
                + " until the model is stable and the true gain rises most in that band. A run is"
                + " right if the pair's largest finding has that band and that sign. So few lags"
                + " blur a rhythm into its neighbours, whose gain then truly changes too. The last"
                + " column therefore counts a finding as true if it has the planted pair and the"
                + " sign of the true change in its band, and gives true / false findings with the"
                + " false discovery rate. Gamma is the hardest band, because EEG has little power"
                + " there.")
        .table("planted", planted);
  }

  /** The true and the false changes of gain, where the weaker rhythm is planted. */
  static double[] trueAndFalse(Model base, long seed) {
    return Arrays.copyOfRange(
        planted(base, AMPLITUDES[0], LENGTHS.get(0), seed), FINDINGS, FINDINGS + 2);
  }

  private static double[] planted(Model base, double amplitude, int[] rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = base.noise().length;
    Band band = PLANTED.get(random.nextInt(PLANTED.size()));
    for (int attempt = 0; attempt < MOST_DRAWS; attempt++) {
      int from = random.nextInt(d);
      int to = (from + 1 + random.nextInt(d - 1)) % d;
      double phase = random.nextDouble(2 * Math.PI);
      List<double[][]> changed = base.transitions().stream().map(Dense::copy).toList();
      for (int k = 0; k < LAGS; k++) {
        changed.get(k)[from][to] +=
            amplitude * Math.cos(Math.PI * (band.low() + band.high()) * k / HERTZ + phase);
      }
      GainSpectrum rise =
          new GainSpectrum(
              "x" + (from + 1),
              "x" + (to + 1),
              HERTZ,
              coefficients(changed, from, to),
              coefficients(base.transitions(), from, to));
      Band most =
          Band.eeg().stream()
              .max(Comparator.comparingDouble(b -> Math.abs(change(rise, b))))
              .orElseThrow();
      Optional<Model> coupled =
          most.equals(band) && change(rise, band) > 0
              ? Model.stable(changed, base.noise())
              : Optional.empty();
      if (coupled.isPresent()) {
        boolean first = random.nextBoolean();
        Design design =
            first
                ? new Design(coupled.get(), base, attempt)
                : new Design(base, coupled.get(), attempt);
        double[] figures =
            Arrays.copyOf(judge(test(design, rows, random), rise, band, first ? 1 : -1), BAND + 1);
        figures[BAND] = PLANTED.indexOf(band);
        return figures;
      }
    }
    throw new IllegalStateException("No stable model in " + MOST_DRAWS + " draws.");
  }

  /** {@code sign} is 1 if the first side has the coupling. The findings come largest first. */
  static double[] judge(List<BandChange> findings, GainSpectrum rise, Band band, int sign) {
    List<BandChange> onPair =
        findings.stream()
            .filter(f -> f.from().equals(rise.from()) && f.to().equals(rise.to()))
            .toList();
    double[] figures = new double[FINDINGS + 2];
    figures[RIGHT] =
        !onPair.isEmpty() && onPair.get(0).band().equals(band) && sign * onPair.get(0).change() > 0
            ? 1
            : 0;
    figures[FINDINGS] =
        onPair.stream().filter(f -> sign * f.change() * change(rise, f.band()) > 0).count();
    figures[FINDINGS + 1] = findings.size() - figures[FINDINGS];
    return figures;
  }

  private static String rightIn(List<double[]> runs, int band) {
    List<double[]> planted = runs.stream().filter(r -> r[BAND] == band).toList();
    return planted.isEmpty() ? "not drawn" : percent(Mean.of(planted, RIGHT).value());
  }

  private static List<BandChange> test(Design design, int[] rows, SplittableRandom random) {
    Scenario.Draw draw = EegModels.sample(design, rows[0], rows[1], random);
    return ChangeTests.atRate(TestedCell.RATE)
        .lags(LAGS)
        .bands(Band.eeg())
        .threads(1)
        .run(draw.first().withSamplingRate(HERTZ), draw.second().withSamplingRate(HERTZ))
        .bandChanges();
  }

  /** The band's mean of the first gain minus the second, by the midpoint rule. */
  private static double change(GainSpectrum pair, Band band) {
    return IntStream.range(0, 50)
        .mapToDouble(step -> band.low() + (band.high() - band.low()) * (step + 0.5) / 50)
        .map(frequency -> pair.firstGain(frequency) - pair.secondGain(frequency))
        .average()
        .orElseThrow();
  }

  private static List<Double> coefficients(List<double[][]> transitions, int from, int to) {
    return transitions.stream().map(a -> a[from][to]).toList();
  }
}
