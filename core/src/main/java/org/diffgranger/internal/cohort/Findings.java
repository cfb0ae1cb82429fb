package org.diffgranger.internal.cohort;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.BandChange;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.Edge;
import org.diffgranger.GainSpectrum;
import org.diffgranger.internal.cohort.RandomCoefficients.Networks;
import org.diffgranger.internal.series.Sources;

/** The edges and the band changes of one order, as the values that a user sees. */
final class Findings {
  private final Hypotheses hypotheses;
  private final List<String> channels;
  private final CohortSettings settings;
  private final Networks networks;
  private final EdgeList allEdges;
  private final Family edges;
  private final Family bands;
  private final int[] foundEdges;
  private final int[] foundBands;

  Findings(
      Hypotheses.Tests tests,
      Hypotheses hypotheses,
      List<String> channels,
      Networks networks,
      CohortSettings settings) {
    this.hypotheses = hypotheses;
    this.channels = channels;
    this.networks = networks;
    this.settings = settings;
    edges = tests.edges();
    bands = tests.bands();
    foundEdges = edges.discover(settings.fdr());
    foundBands = bands.discover(settings.fdr());
    allEdges = new EdgeList(edges, channels, networks.channelUnits());
  }

  List<Edge> edges() {
    return Arrays.stream(foundEdges).mapToObj(allEdges::get).toList();
  }

  List<Edge> allEdges() {
    return allEdges;
  }

  List<BandChange> bandChanges() {
    return Arrays.stream(foundBands).mapToObj(this::bandChange).toList();
  }

  /** The two sides are {@code Â ± Δ/2}, whose gains differ by exactly the band changes. */
  List<GainSpectrum> spectra(double rate) {
    return Arrays.stream(foundBands)
        .map(test -> test % hypotheses.pairs())
        .distinct()
        .mapToObj(
            pair -> new GainSpectrum(from(pair), to(pair), rate, side(pair, 0.5), side(pair, -0.5)))
        .toList();
  }

  double globalPValue() {
    return edges.simes();
  }

  FamilyWise familyWise(Permutations permutations, List<Double> pairs) {
    return new FamilyWise(
        settings.permutations(),
        settings.seed(),
        permutations.ofEdges(edges.greatestStrength()).get(0),
        permutations.ofEdges(Arrays.stream(foundEdges).mapToDouble(edges::chiSquared).toArray()),
        pairs,
        permutations.ofBands(Arrays.stream(foundBands).mapToDouble(bands::chiSquared).toArray()));
  }

  /** Whether people have any values. */
  boolean anyLeading() {
    return settings.leading() > 0 && foundEdges.length + foundBands.length > 0;
  }

  /** A person's coefficients on the leading edges, given {@code θ_s − Â}. */
  List<Double> edgeValues(double[] deviation) {
    int count = hypotheses.pairs();
    return Arrays.stream(foundEdges)
        .limit(settings.leading())
        .mapToObj(e -> allEdges.unit(e) * (networks.shared(e % count, e / count) + deviation[e]))
        .toList();
  }

  /** {@code MᵀQM + 2MᵀQ(θ_s − M)} for the leading band changes. */
  List<Double> bandValues(double[] deviation) {
    int count = hypotheses.pairs();
    List<Double> values = new ArrayList<>();
    for (int test : Arrays.copyOf(foundBands, Math.min(foundBands.length, settings.leading()))) {
      int pair = test % count;
      double[] gradient = hypotheses.gradient(test);
      double gain = 0;
      for (int k = 0; k < gradient.length; k++) {
        gain += gradient[k] * (networks.shared(pair, k) / 2 + deviation[k * count + pair]);
      }
      values.add(gain);
    }
    return values;
  }

  private BandChange bandChange(int test) {
    int pair = test % hypotheses.pairs();
    return new BandChange(
        from(pair),
        to(pair),
        settings.bands().get(test / hypotheses.pairs()),
        bands.estimate(test),
        bands.standardError(test),
        bands.pValue(test),
        bands.qValue(test));
  }

  private List<Double> side(int pair, double share) {
    return IntStream.range(0, hypotheses.lags())
        .mapToObj(
            k -> networks.shared(pair, k) + share * edges.estimate(k * hypotheses.pairs() + pair))
        .toList();
  }

  private String from(int pair) {
    return channels.get(pair / channels.size());
  }

  private String to(int pair) {
    return channels.get(pair % channels.size());
  }

  /** Makes each edge when it is asked for: there may be millions, and an interval is costly. */
  private static final class EdgeList extends AbstractList<Edge> {
    private final Family tests;
    private final List<String> channels;
    private final double[] channelUnits;

    EdgeList(Family tests, List<String> channels, double[] channelUnits) {
      this.tests = tests;
      this.channels = channels;
      this.channelUnits = channelUnits;
    }

    /** Turns a standardised coefficient into the data's units. */
    double unit(int edge) {
      int d = channels.size();
      return channelUnits[edge % d] / channelUnits[new Sources(d).channel(edge / d)];
    }

    @Override
    public Edge get(int edge) {
      int d = channels.size();
      double unit = unit(Objects.checkIndex(edge, size()));
      double delta = unit * tests.estimate(edge);
      double margin = unit * tests.margin(edge);
      Edge.Test test =
          new Edge.Test(
              unit * tests.standardError(edge),
              delta - margin,
              delta + margin,
              tests.pValue(edge),
              tests.qValue(edge));
      return new Edge(
          channels.get(new Sources(d).channel(edge / d)),
          channels.get(edge % d),
          new Sources(d).lag(edge / d),
          delta,
          tests.estimate(edge),
          Optional.of(test),
          Optional.empty());
    }

    @Override
    public int size() {
      return tests.size();
    }
  }
}
